import type { GsmDatabase } from '../../../../data/gsm/database';
import type { GameRef } from '../../../../data/gsm/line-fields';
import { thirdPartyResolver } from '../../../../data/rollup/imported-games';
import { numberOrNull, textOrNull } from '../../../../core/json';
import { joinSource, parseSource, UNTITLED_ENTRY, type RowSource } from '../../third-party-source';
import { UserError } from '../../../../core/errors';
import { parseIsoDate, type Day } from '../../../../core/calendar';
import { foldTitle } from '../../../../core/fold-title';
import type { History } from '../../../../core/history';
import type { Figures } from '../entry';

export const THIRD_PARTY_TABLE = 'third_party_stats';

/** A third-party row that the database has. */
export interface StoredRow extends Figures {
  id: unknown;
  day: Day;
  label: string;
  game: string;
  source: RowSource;
}

/** Returns the rule for a title's game, by which the figures go too. Rows that are in no game are one title here. */
export function gameFinder(games: History['games']): (label: string, gameId?: string | null) => string {
  const resolve = thirdPartyResolver(games.values());
  return (label, gameId) => resolve({ label, gameId }) ?? UNTITLED_ENTRY;
}

export function readStoredRows(gsm: GsmDatabase, games: History['games']): StoredRow[] {
  if (!gsm.has(THIRD_PARTY_TABLE)) {
    throw new UserError(
      `${gsm.path} is too old to hold daily statistics; open it once in GSM 2026.3 or later, or use a new database with --db.`,
    );
  }
  const gameOfTitle = gameFinder(games);
  // Many rows share a few sources.
  const sources = new Map<string, RowSource>();
  const figures = ['characters_read', 'time_read_seconds'] as const;
  const columns = ['id', 'date', 'label', 'source', 'source_id', 'game_id', ...figures] as const;
  return gsm.rows(THIRD_PARTY_TABLE, columns).flatMap((row) => {
    const day = parseIsoDate(textOrNull(row.date) ?? '');
    if (day === null) return [];
    const label = textOrNull(row.label) ?? '';
    const source = joinSource(textOrNull(row.source) ?? '', textOrNull(row.source_id) ?? '');
    if (!sources.has(source)) sources.set(source, parseSource(source));
    return {
      id: row.id,
      day,
      label,
      game: gameOfTitle(label, textOrNull(row.game_id)),
      source: sources.get(source)!,
      characters: numberOrNull(row.characters_read) ?? 0,
      seconds: numberOrNull(row.time_read_seconds) ?? 0,
    };
  });
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return groups;
}

/** Whether two records are of the same reading. Another program may round the time to minutes, or have none. */
export function haveSameFigures(one: Figures & { source: RowSource }, other: Figures & { source: RowSource }): boolean {
  if (one.characters !== other.characters) return false;
  const difference = Math.abs(one.seconds - other.seconds);
  if (one.source.program === other.source.program) return difference < 1;
  return difference < 60 || (one.characters > 0 && Math.min(one.seconds, other.seconds) === 0);
}

/** The games that merges have moved lines into, by the folded name that the lines were recorded under. */
export function mergedNames(gsm: GsmDatabase, gameOf: (ref: GameRef) => string): Map<string, string> {
  if (!gsm.has('game_lines', 'original_game_name')) return new Map();
  const query = `SELECT DISTINCT CAST(original_game_name AS TEXT), ifnull(${gsm.column('game_lines', 'game_id')}, ''),
    ifnull(game_name, '') FROM game_lines WHERE original_game_name <> ''`;
  const rows = gsm.read(() => gsm.prepare(query).raw().all() as [string, ...GameRef][]);
  return new Map(rows.map(([name, ...ref]) => [foldTitle(name), gameOf(ref)]));
}
