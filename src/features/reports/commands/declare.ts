import { Option, type Command } from 'commander';
import { GOAL_KINDS } from '../../../core/goal-kinds';
import { METRICS } from '../../../core/totals';
import { add, forGame, ranged, sized, type Loader } from '../../../command/declare';
import { TAB_NAMES } from '../../../cli/names';

function declareGoals(goals: Command): void {
  const edit = (usage: string, summary: string): Command =>
    add(goals, usage, summary, () => import('../../goals/commands/goal-edit')).option(
      '--yes',
      'make the change; without it, only preview',
    );
  const withTerms = (command: Command): Command =>
    ranged(command)
      .option('--name <name>', "the goal's name")
      .option('--game <game>', 'count only this game, or "none"')
      .option('--type <type>', 'count only this type of game, such as Manga, or "all"');
  const kinds = GOAL_KINDS.map(({ word }) => word).join(', ');

  withTerms(edit('add', 'add a goal to GSM, lasting for --range, or from --from (or today) to --to'))
    .argument('<kind>', kinds)
    .argument('[target]', "how many, such as 1M, 41万 or 1h30m; for finish, the game's length unless given");
  withTerms(edit('change <goal>', 'change a goal, by name or id; --range, --from and --to move its dates'))
    .option('--kind <kind>', kinds)
    .option('--target <target>', 'how many');
  edit('remove <goal>', 'remove a goal, by name or id');
}

export function declareReports(program: Command): void {
  const report = (usage: string, summary: string, load: Loader): Command => ranged(add(program, usage, summary, load));

  report('stats', 'totals, streak and each day', () => import('./stats'));
  report('games', 'each game, with progress and time left', () => import('../../games/commands/games')).option(
    '--status <status>',
    'only those that are in_progress, completed, planned, on_hold or dropped',
  );
  forGame(report('kanji', 'kanji by how often they were read', () => import('../../kanji/commands/kanji')))
    .option('--missing', 'only those on no Anki card')
    .option('--new', 'only those first seen in the range')
    .option('--limit <n>', 'at most this many');
  forGame(report('search <text>', 'find lines, newest first', () => import('../../search/commands/search')))
    .option('--regex', 'the text is a regular expression')
    .addOption(new Option('--word', 'the text is a word: 食べる also finds 食べた').conflicts('regex'))
    .option('--limit <n>', 'at most this many', '50');
  forGame(report('sessions', 'each sitting, newest first', () => import('./sessions'))).option(
    '--limit <n>',
    'at most this many; text lists 50 unless told',
  );
  report('hours', 'characters and speed by hour of day', () => import('./hours'));
  report('genres', 'characters and speed by genre', () => import('./categories'));
  report('types', 'characters and speed by type of game', () => import('./categories'));
  report('top', 'your best days', () => import('./top'))
    .addOption(new Option('--by <figure>', 'what makes a day best').choices(METRICS).default('characters'))
    .option('--limit <n>', 'at most this many', '10');
  report('review', 'a year in review', () => import('./review'));
  declareGoals(report('goals', "each goal, and today's quota", () => import('../../goals/commands/goals')));
  report('afk', 'compare the AFK strategies on your own reading', () => import('./afk')).option(
    '--reset',
    'put every AFK parameter back to its default first',
  );
  sized(report('screenshot [file]', 'save a tab as an SVG picture', () => import('../../../cli/commands/screenshot')))
    .addOption(
      new Option('--tab <name>', 'the tab, or the year in review')
        .choices([...TAB_NAMES, 'review'])
        .default('overview'),
    )
    .option('--search <text>', 'what the search tab looks for');
}
