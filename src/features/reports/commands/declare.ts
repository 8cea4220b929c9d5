import { Option, type Command } from 'commander';
import { METRICS } from '../../../core/totals';
import { addReport, forGame } from '../../../command/declare';

export const reviewOptions = (): Option[] => [
  new Option('--month [month]', 'review a month, as 2026-11; alone, the latest'),
  new Option('--game <game>', 'review a game, by title or id'),
];

export function declareReports(program: Command): void {
  forGame(addReport(program, 'stats', 'totals, streak and each day', () => import('./stats')));
  addReport(program, 'compare', 'a period beside the last, and the same one a year before', () => import('./compare'));
  forGame(addReport(program, 'sessions', 'each sitting, newest first', () => import('./sessions'))).option(
    '--limit <n>',
    'at most this many; text lists 50 unless told',
  );
  addReport(program, 'hours', 'characters and speed by hour of day', () => import('./hours'));
  addReport(program, 'genres', 'characters and speed by genre', () => import('./categories'));
  addReport(program, 'types', 'characters and speed by type of game', () => import('./categories'));
  addReport(program, 'top', 'your best days', () => import('./top'))
    .addOption(new Option('--by <figure>', 'what makes a day best').choices(METRICS).default('characters'))
    .option('--limit <n>', 'at most this many', '10');
  addReport(
    program,
    'trend',
    'whether you are getting faster, apart from how hard the titles were',
    () => import('./trend'),
  );
  const review = addReport(program, 'review', 'a year, a month or a game in review', () => import('./review'));
  for (const option of reviewOptions()) review.addOption(option);
  addReport(
    program,
    'exclude [from] [to]',
    'leave a stretch of time out of every figure, deleting nothing',
    () => import('./exclude'),
  )
    .option('--list', 'list the stretches that are left out')
    .addOption(new Option('--remove <id>', 'put a stretch back').conflicts('list'))
    // Scripts add it to every fix that `health` suggests.
    .addOption(new Option('--yes').hideHelp());
  addReport(program, 'afk', 'compare the AFK strategies on your own reading', () => import('./afk')).option(
    '--reset',
    'put every AFK parameter back to its default first',
  );
}
