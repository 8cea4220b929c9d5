import { LineFlag } from '../../afk/ruling';
import { QUARTER_HOUR, type Day } from '../../core/calendar';
import { hashOf, interpretChunk, repeatedValues, startsOf, timesOf, valueAt, type Chunk } from '../gsm/chunks';
import type { GsmDatabase } from '../gsm/database';
import { cardsOf, isFilled, type GameRef } from '../gsm/line-fields';
import { DayClock } from './day-clock';
import { MOST_CARDS, PackedLines, type Piece, type PieceKanji, type ScannedChunk } from './piece';
import type { TextCounter } from './text-counter';

export const CHUNK_FIELDS = ['text', 'time', 'gameId', 'gameName', 'marks'] as const;
type Fields = Chunk<(typeof CHUNK_FIELDS)[number]>;

/** Names a chunk's content, whatever the time zone and rules. */
export const hashOfChunk = (fields: Fields): string => CHUNK_FIELDS.map((name) => hashOf(fields[name])).join('/');

/** A chunk's fields, with where each row's value starts. */
interface Rows {
  fields: Fields;
  times: Float64Array;
  textStarts: Int32Array;
  markStarts: Int32Array;
}

/** Consecutive rows of one game in one quarter of an hour, which therefore share their day and hour. */
interface Run {
  first: number;
  count: number;
  day: Day;
  hour: number;
  game: GameRef;
}

/** A row without a usable time is in no quarter, not even its own. */
function endOfRun(times: Float64Array, ids: readonly string[], names: readonly string[], first: number): number {
  const quarter = Math.floor(times[first]! / QUARTER_HOUR);
  let end = first + 1;
  while (
    end < times.length &&
    Math.floor(times[end]! / QUARTER_HOUR) === quarter &&
    ids[end] === ids[first] &&
    names[end] === names[first]
  )
    end++;
  return end;
}

/** Rows without a usable time are in no run. Runs of one game share its `GameRef`. */
function runsOf({ fields, times }: Rows, rollover: number): Run[] {
  const ids = repeatedValues(fields.gameId, fields.rows);
  const names = repeatedValues(fields.gameName, fields.rows);
  const clock = new DayClock(rollover);
  const games: GameRef[] = [];
  const runs: Run[] = [];
  let end = 0;
  while (end < fields.rows) {
    const first = end;
    end = endOfRun(times, ids, names, first);
    if (Number.isNaN(times[first])) continue;
    let game = games.findLast((known) => known[0] === ids[first] && known[1] === names[first]);
    if (!game) {
      game = [ids[first]!, names[first]!];
      games.push(game);
    }
    const { day, hour } = clock.at(times[first]!);
    runs.push({ first, count: end - first, day, hour, game });
  }
  return runs;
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

/** Fills in a run's lines, the first of which is line `offset` of the piece. */
function packRun(rows: Rows, run: Run, piece: Piece, offset: number, counter: TextCounter): void {
  const { fields, times, textStarts, markStarts } = rows;
  const { lines } = piece;
  const end = offset + run.count;
  lines.game.fill(piece.games.indexOf(run.game), offset, end);
  lines.hour.fill(run.hour, offset, end);
  for (let line = offset, row = run.first; line < end; line++, row++) {
    lines.time[line] = times[row]!;
    lines.characters[line] = counter.count(fields.text, textStarts[row]!, textStarts[row + 1]! - 1);
    lines.flags[line] = counter.sawChoices ? LineFlag.Choices : 0;
    if (markStarts[row + 1]! - markStarts[row]! > 1) applyMarks(piece, line, valueAt(fields.marks, markStarts, row));
  }
}

/** Lines stay in rowid order, which is nearly always time order, so that loading the day needs no sort. */
function packDay(
  rows: Rows,
  day: Day,
  runs: readonly Run[],
  counter: TextCounter,
): { piece: Piece; kanji: PieceKanji[] } {
  const lines = PackedLines.allocate(runs.reduce((sum, run) => sum + run.count, 0));
  const piece: Piece = { day, games: [...new Set(runs.map((run) => run.game))], lines, audioFiles: [] };
  const kanji = piece.games.map((game) => {
    let offset = 0;
    for (const run of runs) {
      if (run.game === game) packRun(rows, run, piece, offset, counter);
      offset += run.count;
    }
    return { day, game, entries: counter.kanji.drain() };
  });
  return { piece, kanji };
}

function pack(fields: Fields, hash: string, counter: TextCounter, rollover: number): ScannedChunk {
  const rows: Rows = {
    fields,
    times: timesOf(fields.time, fields.rows),
    textStarts: startsOf(fields.text, fields.rows),
    markStarts: startsOf(fields.marks, fields.rows),
  };
  const runs = runsOf(rows, rollover);
  const runsByDay = new Map(runs.map((run): [Day, Run[]] => [run.day, []]));
  for (const run of runs) runsByDay.get(run.day)!.push(run);
  const days = Array.from(runsByDay, ([day, ofDay]) => packDay(rows, day, ofDay, counter));
  const lines = runs.reduce((sum, run) => sum + run.count, 0);
  return {
    record: {
      hash,
      textHash: hash.split('/')[CHUNK_FIELDS.indexOf('text')]!,
      days: [...runsByDay.keys()],
      games: [...new Set(runs.map((run) => run.game))],
      lines,
      undated: fields.rows - lines,
      newest: newestOf(rows.times),
    },
    pieces: days.map(({ piece }) => piece),
    kanji: days.flatMap(({ kanji }) => kanji),
  };
}

function newestOf(times: Float64Array): number {
  let newest = 0;
  for (let row = 0; row < times.length; row++) if (times[row]! > newest) newest = times[row]!;
  return newest;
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
