import { Option, type Command } from 'commander';
import { addReport, forGame } from '../../../command/declare';

export function declareSearch(program: Command): void {
  forGame(
    addReport(program, 'search <text...>', 'find lines that hold every text, newest first', () => import('./search')),
  )
    .option('--regex', 'the text is a regular expression')
    .addOption(new Option('--word', 'the text is a word: 食べる also finds 食べた').conflicts('regex'))
    .addOption(
      new Option('--loose', 'also match in either kana, and by reading or romaji').conflicts(['regex', 'word']),
    )
    .option('--limit <n>', 'at most this many', '50');
}
