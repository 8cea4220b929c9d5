import { LineFlag } from '../../afk/ruling';
import { dayOf, QUARTER_HOUR, type Day } from '../../stats/calendar';
import { hashOf, interpretChunk, repeatedValues, startsOf, timesOf, valueAt, type Chunk } from '../gsm/chunks';
import type { GsmDatabase } from '../gsm/database';
import { cardsOf, isFilled, type GameRef } from '../gsm/line-fields';
import { MOST_CARDS, PackedLines, type Piece, type ScannedChunk } from './piece';
import type { TextCounter } from './text-counter';

export const CHUNK_FIELDS = ['text', 'time', 'gameId', 'gameName', 'marks'] as const;
type Fields = Chunk<(typeof CHUNK_FIELDS)[number]>;

/** Names a chunk's content, whatever the time zone and rules. */
export const hashOfChunk = (fields: Fields): string => CHUNK_FIELDS.map((name) => hashOf(fields[name])).join('');

/** Row numbers by day, then by an index into `games`. */
interface Grouping {
  days: Map<Day, Map<number, number[]>>;
  games: GameRef[];
  hours: Uint8Array;
  /** Each row's place among the rows of its day, and how many each day has. */
  places: Uint16Array;
  sizes: Map<Day, number>;
  undated: number;
  newest: number;
}

function groupRows(fields: Fields, times: Float64Array, rollover: number): Grouping {
  const ids = repeatedValues(fields.gameId, fields.rows);
  const names = repeatedValues(fields.gameName, fields.rows);
  const grouping: Grouping = {
    days: new Map(),
    games: [],
    hours: new Uint8Array(fields.rows),
    places: new Uint16Array(fields.rows),
    sizes: new Map(),
    undated: 0,
    newest: 0,
  };
  const gameNumbers = new Map<string, number>();
  let [quarter, day, hour, previous, place] = [NaN, NaN, 0, -1, 0];
  let group: number[] = [];
  for (let row = 0; row < fields.rows; row++) {
    const time = times[row]!;
    if (Number.isNaN(time)) {
      grouping.undated++;
      continue;
    }
    const previousDay = day;
    if (Math.floor(time / QUARTER_HOUR) !== quarter) {
      quarter = Math.floor(time / QUARTER_HOUR);
      day = dayOf(time, rollover);
      hour = new Date(time * 1000).getHours();
    }
    if (day !== previousDay) {
      grouping.sizes.set(previousDay, place);
      place = grouping.sizes.get(day) ?? 0;
    }
    if (day !== previousDay || ids[row] !== ids[previous] || names[row] !== names[previous]) {
      const ref: GameRef = [ids[row]!, names[row]!];
      const key = JSON.stringify(ref);
      if (!gameNumbers.has(key)) gameNumbers.set(key, grouping.games.push(ref) - 1);
      const ofDay = grouping.days.get(day) ?? new Map<number, number[]>();
      group = ofDay.get(gameNumbers.get(key)!) ?? [];
      grouping.days.set(day, ofDay.set(gameNumbers.get(key)!, group));
    }
    group.push(row);
    grouping.places[row] = place++;
    grouping.hours[row] = hour;
    if (time > grouping.newest) grouping.newest = time;
    previous = row;
  }
  grouping.sizes.set(day, place);
  return grouping;
}

function applyMarks(piece: Piece, line: number, marks: string): void {
  const [noteIds, screenshot, audio, audioPath, translation] = JSON.parse(marks) as unknown[];
  piece.lines.cards[line] = Math.min(MOST_CARDS, cardsOf(noteIds, screenshot, audio));
  if (isFilled(screenshot)) piece.lines.flags[line]! |= LineFlag.Screenshot;
  if (isFilled(audio)) piece.lines.flags[line]! |= LineFlag.Audio;
  if (isFilled(translation)) piece.lines.flags[line]! |= LineFlag.Translation;
  // `audio_in_anki` is a whole path in some versions of GSM and a bare file name in others.
  if (isFilled(audioPath)) piece.audioFiles.push([line, audioPath]);
  else if (isFilled(audio) && /[\\/]/.test(audio)) piece.audioFiles.push([line, audio]);
}

function pack(fields: Fields, hash: string, counter: TextCounter, rollover: number): ScannedChunk {
  const times = timesOf(fields.time, fields.rows);
  const textStarts = startsOf(fields.text, fields.rows);
  const markStarts = startsOf(fields.marks, fields.rows);
  const { days, games, hours, places, sizes, undated, newest } = groupRows(fields, times, rollover);
  const record = {
    hash,
    textHash: hashOf(fields.text),
    days: [...days.keys()],
    games,
    lines: fields.rows - undated,
    undated,
    newest,
  };
  const scanned: ScannedChunk = { record, pieces: [], kanji: [] };
  for (const [day, groups] of days) {
    // In rowid order, which is nearly always time order, so that loading the day needs no sort.
    const lines = PackedLines.allocate(sizes.get(day)!);
    const piece: Piece = { day, games: [], lines, audioFiles: [] };
    for (const [game, rows] of groups) {
      const number = piece.games.push(games[game]!) - 1;
      for (let index = 0; index < rows.length; index++) {
        const row = rows[index]!;
        const line = places[row]!;
        lines.game[line] = number;
        lines.time[line] = times[row]!;
        lines.hour[line] = hours[row]!;
        lines.characters[line] = counter.count(fields.text, textStarts[row]!, textStarts[row + 1]! - 1);
        if (counter.sawChoices) lines.flags[line] = LineFlag.Choices;
        if (markStarts[row + 1]! - markStarts[row]! > 1)
          applyMarks(piece, line, valueAt(fields.marks, markStarts, row));
      }
      scanned.kanji.push({ day, game: games[game]!, entries: counter.kanji.drain() });
    }
    scanned.pieces.push(piece);
  }
  return scanned;
}

/** Reads a chunk and counts its text, unless its content still has the known hash. */
export function scanChunk(
  gsm: GsmDatabase,
  chunk: number,
  knownHash: string | undefined,
  counter: TextCounter,
  rollover: number,
): ScannedChunk | null {
  return interpretChunk(gsm, chunk, CHUNK_FIELDS, (fields) => {
    const hash = hashOfChunk(fields);
    return hash === knownHash ? null : pack(fields, hash, counter, rollover);
  });
}
