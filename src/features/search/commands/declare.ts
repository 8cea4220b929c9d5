import { Option, type Command } from 'commander';
import { addReport, forGame } from '../../../command/declare';

export function declareSearch(program: Command): void {
  forGame(addReport(program, 'search <text>', 'find lines, newest first', () => import('./search')))
    .option('--regex', 'the text is a regular expression')
    .addOption(new Option('--word', 'the text is a word: 食べる also finds 食べた').conflicts('regex'))
    .option('--limit <n>', 'at most this many', '50');
}
