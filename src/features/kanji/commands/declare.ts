import type { Command } from 'commander';
import { addReport, forGame, lastMetOrder } from '../../../command/declare';

export function declareKanji(program: Command): void {
  forGame(addReport(program, 'kanji', 'kanji by how often they were read', () => import('./kanji')))
    .option('--missing', 'only those on no Anki card')
    .option('--new', 'only those first seen in the range')
    .option('--words', 'with the words that each was most often read in, and their meanings')
    .addOption(lastMetOrder())
    .option('--limit <n>', 'at most this many');
}
