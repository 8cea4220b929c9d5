import { allLines } from '../../afk/timed-lines';
import type { Day } from '../../core/calendar';
import type { DayLines } from '../../core/day-summary';
import type { GameRef } from '../gsm/line-fields';
import { LINE_FIELDS, PackedLines, type Piece } from './piece';

/** What turns a piece's references into the facts a strategy needs. */
export interface Lookups {
  gameOf(ref: GameRef): string;
  audioSeconds: ReadonlyMap<string, number>;
}

const NO_VOICE: ReadonlyMap<number, number> = new Map();

function isAscending(time: Float64Array): boolean {
  for (let line = 1; line < time.length; line++) if (time[line]! <= time[line - 1]!) return false;
  return true;
}

function renumber(game: Uint16Array, from: number, to: number, numbers: readonly number[]): void {
  for (let line = from; line < to; line++) game[line] = numbers[game[line]!]!;
}

/** All pieces as one, with `game` indexing `games`. */
function concatenate(pieces: readonly Piece[], games: readonly string[], lookups: Lookups): PackedLines {
  const joined = PackedLines.allocate(pieces.reduce((count, piece) => count + piece.lines.count, 0));
  let offset = 0;
  for (const { lines, games: refs } of pieces) {
    for (const field of LINE_FIELDS) joined[field].set(lines[field], offset);
    const numbers = refs.map((ref) => games.indexOf(lookups.gameOf(ref)));
    renumber(joined.game, offset, offset + lines.count, numbers);
    offset += lines.count;
  }
  return joined;
}

/** The lines' indices, oldest first. Ties are broken by content, never by rowid, which GSM changes at will. */
function timeOrder({ count, time, characters, game, cards, flags }: PackedLines): number[] {
  return Array.from(allLines(count)).sort(
    (a, b) =>
      time[a]! - time[b]! ||
      characters[a]! - characters[b]! ||
      game[a]! - game[b]! ||
      cards[a]! - cards[b]! ||
      flags[a]! - flags[b]!,
  );
}

function reorder(lines: PackedLines, order: readonly number[]): PackedLines {
  const sorted = PackedLines.allocate(lines.count);
  for (const field of LINE_FIELDS) sorted[field].set(order.map((from) => lines[field][from]!));
  return sorted;
}

function linesOfGame(game: Uint16Array, number: number): Uint32Array {
  const lines = new Uint32Array(game.length);
  let count = 0;
  for (let line = 0; line < game.length; line++) if (game[line] === number) lines[count++] = line;
  return lines.slice(0, count);
}

function linesByGame(lines: PackedLines, games: readonly string[]): Map<string, Uint32Array> {
  if (games.length === 1) return new Map([[games[0]!, allLines(lines.count)]]);
  const groups = games.map((game, number) => [game, linesOfGame(lines.game, number)] as const);
  return new Map(groups.filter(([, ofGame]) => ofGame.length > 0));
}

function voiceOf(
  pieces: readonly Piece[],
  order: readonly number[] | null,
  lookups: Lookups,
): ReadonlyMap<number, number> {
  if (lookups.audioSeconds.size === 0) return NO_VOICE;
  const lengths = new Map<number, number>();
  let offset = 0;
  for (const { lines, audioFiles } of pieces) {
    for (const [line, path] of audioFiles) lengths.set(offset + line, lookups.audioSeconds.get(path) ?? 0);
    offset += lines.count;
  }
  return order
    ? new Map(order.flatMap((from, line) => (lengths.has(from) ? [[line, lengths.get(from)!]] : [])))
    : lengths;
}

/** Joins a day's pieces into time order. The result is the same however the rows were spread over chunks. */
export function assembleDay(day: Day, unordered: readonly Piece[], lookups: Lookups): DayLines {
  const pieces = unordered.toSorted((a, b) => a.lines.time[0]! - b.lines.time[0]!);
  const games = [...new Set(pieces.flatMap((piece) => piece.games.map(lookups.gameOf)))].sort();
  const joined = pieces.length === 1 && games.length === 1 ? pieces[0]!.lines : concatenate(pieces, games, lookups);
  const order = isAscending(joined.time) ? null : timeOrder(joined);
  const lines = order ? reorder(joined, order) : joined;
  const { time, characters, cards, hour, flags } = lines;
  return {
    day,
    time,
    characters,
    cards,
    hour,
    flags,
    byGame: linesByGame(lines, games),
    voiceSeconds: voiceOf(pieces, order, lookups),
  };
}
