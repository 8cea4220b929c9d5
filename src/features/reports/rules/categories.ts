import { foldTitle } from '../../../core/fold-title';
import { gameRecords, readingIn } from '../../../core/games';
import type { Game, History } from '../../../core/history';
import type { Span } from '../../../core/range';
import { sumReading, type Reading } from '../../../core/speed';

export type CategoryKind = 'genre' | 'type';

export interface Category {
  /** Null for the games that have none. */
  name: string | null;
  games: number;
  reading: Reading;
  /** Of the characters in all games. A game counts in each of its genres, so those add up to more than 1. */
  share: number;
}

const namesOf = (game: Game, grouping: CategoryKind): string[] =>
  (grouping === 'genre' ? game.genres : [game.type ?? '']).map((name) => name.trim()).filter((name) => name !== '');

/** Reading by genre or by type, most characters first and the games without one last. */
export function byCategory(history: History, span: Span, grouping: CategoryKind): Category[] {
  // Keyed by the folded name, since GSM and Jiten differ over "Visual Novel" and "VisualNovel".
  const groups = new Map<string, { name: string | null; readings: Map<string, Reading> }>();
  let allCharacters = 0;
  for (const record of gameRecords(history)) {
    const reading = readingIn(record, span);
    if (reading.characters === 0) continue;
    allCharacters += reading.characters;
    const names = namesOf(record.game, grouping);
    for (const name of names.length > 0 ? names : [null]) {
      const key = foldTitle(name ?? '');
      if (!groups.has(key)) groups.set(key, { name, readings: new Map() });
      groups.get(key)!.readings.set(record.game.id, reading);
    }
  }
  return [...groups.values()]
    .map(({ name, readings }) => {
      const reading = sumReading([...readings.values()]);
      return { name, games: readings.size, reading, share: reading.characters / allCharacters };
    })
    .sort((a, b) => Number(a.name === null) - Number(b.name === null) || b.share - a.share);
}
