import { Argument, Command, Option } from 'commander';
import { description, version } from '../../package.json';
import { STRATEGY_NAMES } from '../afk/strategies';
import { UsageError } from '../errors';
import { printable } from '../text/cells';
import type { Invocation } from './invocation';
import { checkSqliteVersion } from './native-check';

/** Each command is loaded when it runs, so that none pays for another's imports. */
type Loader = () => Promise<{ run(invocation: Invocation<never>, program: Command): Promise<void> }>;

export const TAB_NAMES = ['overview', 'heatmap', 'kanji', 'games', 'search', 'tools', 'goals'];
export const RANGE_NAMES = ['today', 'week', 'month', 'year', 'all', '30d'];
const SHELLS = ['bash', 'zsh', 'fish', 'powershell'];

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

function runs(command: Command, load: Loader): Command {
  return command.action(async () => {
    const [stray] = command.parent ? [] : command.args;
    if (stray !== undefined) throw new UsageError(`There is no command "${stray}"; see \`gsm-tui --help\`.`);
    checkSqliteVersion();
    const args = (command.processedArgs as (string | string[] | undefined)[]).flat().filter((arg) => arg !== undefined);
    let program = command;
    while (program.parent) program = program.parent;
    await (await load()).run({ name: command.name(), args, options: command.optsWithGlobals() as never }, program);
  });
}

function add(parent: Command, usage: string, summary: string, load: Loader, isDefault = false): Command {
  return runs(parent.command(usage, { isDefault }).description(summary), load);
}

const forGame = (command: Command): Command => command.option('--game <game>', 'only this game, by title or id');

const confirmable = (command: Command): Command =>
  command
    .option('--yes', 'make the change; without it, only preview')
    .option('--limit <n>', 'lines to list in the preview', '20');

function addReports(program: Command): void {
  add(program, 'stats', 'totals, streak and each day', () => import('./commands/stats'));
  add(program, 'games', 'each game, with progress and time left', () => import('./commands/games'));
  forGame(add(program, 'kanji', 'kanji by how often they were read', () => import('./commands/kanji')))
    .option('--missing', 'only those on no Anki card')
    .option('--new', 'only those first seen in the range')
    .option('--limit <n>', 'at most this many');
  forGame(add(program, 'search <text>', 'find lines, newest first', () => import('./commands/search')))
    .option('--regex', 'the text is a regular expression')
    .option('--limit <n>', 'at most this many', '50');
  add(program, 'goals', "each goal, and today's quota", () => import('./commands/goals'));
  add(program, 'afk', 'compare the AFK strategies on your own reading', () => import('./commands/afk')).option(
    '--reset',
    'put every AFK parameter back to its default first',
  );
  forGame(
    add(program, 'export [file]', "write lines in exSTATic's CSV format", () => import('./commands/export')),
  ).option('--force', 'replace the file if it exists');
  add(program, 'screenshot [file]', 'save a tab as an SVG picture', () => import('./commands/screenshot'))
    .addOption(new Option('--tab <name>', 'the tab').choices(TAB_NAMES).default('overview'))
    .option('--search <text>', 'what the search tab looks for');
}

function addJiten(program: Command): void {
  const load: Loader = () => import('./commands/jiten');
  const jiten = program.command('jiten').description('look up how long a title would take, and link games');
  add(jiten, 'search <title...>', 'length, difficulty and your time for a title', load, true).option(
    '--page <n>',
    'page of results',
    '1',
  );
  add(jiten, 'link <game> <deck>', 'link a game to a deck id from a search', load);
  add(jiten, 'unlink <game>', "drop a game's link", load);
  add(jiten, 'length <game> <characters>', "type a game's length; 0 removes it", load);
  add(jiten, 'sync', 'refresh linked games now', load).option('--force', 'finished games too');
  add(jiten, 'difficulty', 'your speed at each difficulty', load);
}

function addEdits(program: Command): void {
  const clean = program.command('clean').description('remove or repair lines, after a preview');
  const operation = (usage: string, summary: string): Command =>
    confirmable(add(clean, usage, summary, () => import('./commands/clean')));
  forGame(operation('duplicates', 'delete repeats of a line in the same game')).option(
    '--window <minutes>',
    'how close a repeat must be, or "all"',
    '5',
  );
  forGame(operation('regex <pattern>', 'delete lines that match')).option(
    '--case-sensitive',
    'do not ignore letter case',
  );
  forGame(operation('strip <pattern>', 'remove what matches from lines')).option(
    '--case-sensitive',
    'do not ignore letter case',
  );
  forGame(operation('suspects', 'delete giant pastes, skipped passages and growing OCR prefixes'))
    .addArgument(new Argument('[kinds...]', 'only these').choices(['giant', 'skipped', 'prefixes']))
    .option('--length <n>', 'from how many characters a line is a giant paste', '1000');
  operation('game <game>', 'delete a game and its lines');
  operation('session <time>', 'delete the session running at a time such as "2026-10-17 21:30"');
  operation('lines <id...>', 'delete lines by id');
  operation('merge <game> <into>', "move one game's lines into another");
  operation('finish <game>', 'mark a game finished');
  confirmable(
    add(
      program,
      'import <file>',
      "import exSTATic's lines or stats CSV, after a preview",
      () => import('./commands/import'),
    ),
  )
    .option('--encoding <name>', 'if it is not UTF-8, UTF-16 or Shift_JIS')
    .addOption(new Option('--date-order <order>', 'how to read 01/02/2024').choices(['dmy', 'mdy', 'ymd']));
  confirmable(add(program, 'undo', 'take back the newest edit, after a preview', () => import('./commands/undo')))
    .option('--list', 'list the edits that can be undone')
    .option('--recover', 'only roll back a write that a crash cut short');
}

function addUpkeep(program: Command): void {
  const loadCron: Loader = () => import('./commands/cron');
  const cron = program.command('cron').description('the scheduled jobs');
  add(cron, 'list', 'each job and its state', loadCron, true);
  add(cron, 'run [job]', 'run the due jobs, or one job even if it is not due', loadCron);
  add(cron, 'enable <job>', 'let a job run when due', loadCron);
  add(cron, 'disable <job>', 'keep a job from running by itself', loadCron);
  const loadConfig: Loader = () => import('./commands/config');
  const config = program.command('config').description('show and change settings');
  add(config, 'list', 'every setting', loadConfig, true);
  add(config, 'get <key>', 'one setting', loadConfig);
  add(config, 'set <key> <value>', 'change a setting', loadConfig);
  add(config, 'reset <key>', 'put a setting back to its default', loadConfig);
  add(config, 'path', 'where the settings file is', loadConfig);
  add(program, 'doctor', 'paths, versions and job states, for bug reports', () => import('./commands/doctor'));
  add(program, 'completions', 'print a completion script', () => import('./commands/completions')).addArgument(
    new Argument('<shell>', 'the shell').choices(SHELLS),
  );
}

/** The one description of the command line. Parsing, help, completions and docs/commands.md all come from it. */
export function buildProgram(): Command {
  const program = new Command('gsm-tui')
    .description(`${description}\nWithout a command it opens the dashboard.`)
    .exitOverride()
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      outputError: (text, write) => write(`gsm-tui: ${printable(text.replace(/^error: /, '').trim())}; see --help.\n`),
    })
    .option('--db <path>', "gsm.db or its folder; the default is GSM's own")
    .addOption(new Option('--demo', 'use a generated library').conflicts('db'))
    .option('--range <range>', RANGE_NAMES.join(', '))
    .option('--from <date>', 'the first day')
    .option('--to <date>', 'the last day')
    .option('--afk <name>', STRATEGY_NAMES.join(', '))
    .option('--rollover <hour>', 'the hour at which a day starts')
    .option('--offline', 'use no network')
    .option('--ascii', 'draw without box and block characters')
    .option('--size <size>', 'columns and rows of the dashboard or a screenshot, as 100x30')
    .addOption(new Option('--json', 'print JSON').conflicts('csv'))
    .option('--csv', 'print CSV')
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print help')
    .helpCommand('help [command]', 'print help for a command')
    .addHelpText('after', epilogue);
  addReports(program);
  addJiten(program);
  addEdits(program);
  addUpkeep(program);
  return runs(program.allowExcessArguments(), () => import('./commands/dashboard'));
}
