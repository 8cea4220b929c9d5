import { Argument, Option, type Command } from 'commander';
import { add, addReport, sized, type Loader } from '../command/declare';
import { reviewOptions } from '../features/reports/commands/declare';
import { TAB_NAMES } from './names';

const SHELLS = ['bash', 'zsh', 'fish', 'powershell'];

const loadCron: Loader = () => import('./commands/cron');
const loadConfig: Loader = () => import('./commands/config');

export function declareUpkeep(program: Command): void {
  const screenshot = sized(
    addReport(
      program,
      'screenshot [file]',
      'save a picture: PNG if the name ends in .png, or else SVG',
      () => import('./commands/screenshot'),
    ),
  )
    .addOption(
      new Option('--tab <name>', 'the tab, the running session, or the review')
        .choices([...TAB_NAMES, 'now', 'review'])
        .default('overview'),
    )
    .option('--search <text>', 'what the search tab looks for')
    .option('--png', 'write a PNG, as to standard output when the file is -');
  for (const option of reviewOptions()) screenshot.addOption(option.implies({ tab: 'review' }));

  const cron = program.command('cron').description('the scheduled jobs');
  add(cron, 'list', 'each job and its state', loadCron, true);
  add(cron, 'run [job]', 'run the due jobs, or one job even if it is not due', loadCron);
  add(cron, 'enable <job>', 'let a job run when due', loadCron);
  add(cron, 'disable <job>', 'keep a job from running by itself', loadCron);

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
