import type { Command } from 'commander';
import { add, forGame, ranged } from '../../../command/declare';

export function declareAnki(program: Command): void {
  forGame(ranged(add(program, 'anki', 'reviews, retention and mature words, by game', () => import('./anki'))))
    .option('--sync', 'first fetch what has changed in Anki')
    .option('--force', 'first fetch everything from Anki again');
}
