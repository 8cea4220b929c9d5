import type { Command } from 'commander';
import { description, version } from '../../package.json';
import { declareAnki } from '../features/anki/commands/declare';
import { ranged, runs, sized, type Loader } from '../command/declare';
import { declareBacklog } from '../features/backlog/commands/declare';
import { declareClean } from '../features/clean/commands/declare';
import { declareGames } from '../features/games/commands/declare';
import { declareGoals } from '../features/goals/commands/declare';
import { declareKanji } from '../features/kanji/commands/declare';
import { declareSearch } from '../features/search/commands/declare';
import { declareHealth } from '../features/health/commands/declare';
import { declareJiten } from '../features/jiten/commands/declare';
import { declareNow } from '../features/now/commands/declare';
import { withGlobalOptions } from './global-options';
import { declareReports } from '../features/reports/commands/declare';
import { declareTransfer } from '../features/transfer/commands/declare';
import { declareUpkeep } from './declare';
import { declareWords } from '../features/words/commands/declare';

const loadDashboard: Loader = () => import('./commands/dashboard');

const DECLARATIONS = [
  (program: Command) => declareNow(program, loadDashboard),
  declareReports,
  declareGames,
  declareBacklog,
  declareKanji,
  declareGoals,
  declareSearch,
  declareWords,
  declareAnki,
  (program: Command) => declareJiten(program, async () => (await import('../worker/jobs')).JOBS),
  declareClean,
  declareHealth,
  declareTransfer,
  declareUpkeep,
];

export const ENVIRONMENT = {
  GSM_TUI_DB: 'the database, unless --db is given',
  GSM_TUI_HOME: 'where settings and the store are kept',
  GSM_TUI_JITEN_URL: "replaces Jiten's address, up to /api/media-deck",
  GSM_TUI_ANKI_URL: "replaces AnkiConnect's address",
  NO_COLOR: 'draw without colour',
};

function epilogue(): string {
  const variables = Object.entries(ENVIRONMENT).map(([name, meaning]) => `  ${name.padEnd(19)}${meaning}`);
  return ['', 'Environment:', ...variables, '', 'Exit codes: 0 done, 1 failed, 2 bad usage.'].join('\n');
}

/** The one description of the command line. Parsing, help, completions and docs/commands.md all come from it. */
export function buildProgram(): Command {
  const program = withGlobalOptions()
    .description(`${description}\nWithout a command it opens the dashboard.`)
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print help')
    .helpCommand('help [command]', 'print help for a command')
    .addHelpText('after', epilogue);
  for (const declare of DECLARATIONS) declare(program);
  return runs(ranged(sized(program.allowExcessArguments())), loadDashboard);
}
