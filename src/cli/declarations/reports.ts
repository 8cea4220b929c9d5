import { Option, type Command } from 'commander';
import { add, forGame, ranged, sized, type Loader } from './declare';
import { TAB_NAMES } from './names';

export function declareReports(program: Command): void {
  const report = (usage: string, summary: string, load: Loader): Command => ranged(add(program, usage, summary, load));

  report('stats', 'totals, streak and each day', () => import('../commands/stats'));
  report('games', 'each game, with progress and time left', () => import('../commands/games'));
  forGame(report('kanji', 'kanji by how often they were read', () => import('../commands/kanji')))
    .option('--missing', 'only those on no Anki card')
    .option('--new', 'only those first seen in the range')
    .option('--limit <n>', 'at most this many');
  forGame(report('search <text>', 'find lines, newest first', () => import('../commands/search')))
    .option('--regex', 'the text is a regular expression')
    .option('--limit <n>', 'at most this many', '50');
  report('goals', "each goal, and today's quota", () => import('../commands/goals'));
  report('afk', 'compare the AFK strategies on your own reading', () => import('../commands/afk')).option(
    '--reset',
    'put every AFK parameter back to its default first',
  );
  sized(report('screenshot [file]', 'save a tab as an SVG picture', () => import('../commands/screenshot')))
    .addOption(new Option('--tab <name>', 'the tab').choices(TAB_NAMES).default('overview'))
    .option('--search <text>', 'what the search tab looks for');
}
