import { Option, type Command } from 'commander';
import { add, forGame, lastMetOrder, ranged, type Loader } from '../../../command/declare';

export function declareWords(program: Command): void {
  const words = ranged(add(program, 'words', 'words by how often they were read', () => import('./words')));
  forGame(words)
    .option('--new', 'only those first seen in the range or the game')
    .option('--missing', 'words to mine: on no Anki card and not marked, each with its best sentence')
    .addOption(new Option('--marked', 'only those marked known or ignored').conflicts('missing'))
    .option('--all', 'also particles, auxiliaries, symbols and numbers')
    .option('--no-names', 'leave out names of people and places')
    .option('--no-kana', 'leave out words that were only read in kana')
    .addOption(lastMetOrder())
    .option('--limit <n>', 'at most this many; 50 unless --json or --csv is given');

  const marking: Loader = () => import('./mark-words');
  add(words, 'known [words...]', 'mark words as known, though they are on no card', marking)
    .option('--file <file>', 'the words of a list, or of the first column of a CSV')
    .option('--seen <n>', 'every word that was read in at least this many lines');
  add(words, 'ignore <words...>', 'leave words out of every list and figure', marking);
  add(words, 'unmark [words...]', 'take the marks off words', marking).option(
    '--batch <id>',
    'take back what one --file, --seen or quick start marked; `last` is the newest',
  );
  add(words, 'batches', 'the batches of known words that can be taken back', () => import('./batches'));
}
