import { LineFlag } from '../../afk/timed-lines';
import { QUARTER_HOUR, type Day } from '../../core/calendar';
import { COUNTED_COLUMNS, withChunk, type Chunk, type LineAttachments, type RowidRange } from '../gsm/chunks';
import type { GsmDatabase } from '../gsm/database';
import type { GameRef } from '../gsm/line-fields';
import { DayClock, MOST_CARDS, PackedLines, type Piece, type PieceKanji, type ScannedChunk } from './piece';
import type { TextCounter } from './text-counter';

/** Consecutive rows of one game in one quarter of an hour, which therefore share their day and hour. */
interface Run {
  first: number;
  count: number;
  day: Day;
  hour: number;
  game: GameRef;
}

/** The row after the run that starts at `first`. A row without a usable time stands alone. */
function endOfRun(times: Float64Array, refs: readonly GameRef[], first: number): number {
  const quarter = Math.floor(times[first]! / QUARTER_HOUR);
  let end = first + 1;
  while (end < times.length && Math.floor(times[end]! / QUARTER_HOUR) === quarter && refs[end] === refs[first]) end++;
  return end;
}

/** Cuts a chunk into runs. Rows without a usable time are in none. */
function runsOf({ rows, times, refs }: Chunk, rollover: number): Run[] {
  const clock = new DayClock(rollover);
  const runs: Run[] = [];
  let end = 0;
  while (end < rows) {
    const first = end;
    end = endOfRun(times, refs, first);
    if (Number.isNaN(times[first])) continue;
    const { day, hour } = clock.at(times[first]!);
    runs.push({ first, count: end - first, day, hour, game: refs[first]! });
  }
  return runs;
}

function packAttachments({ lines, audioFiles }: Piece, line: number, attachments: LineAttachments): void {
  lines.cards[line] = Math.min(MOST_CARDS, attachments.cards);
  if (attachments.hasScreenshot) lines.flags[line]! |= LineFlag.Screenshot;
  if (attachments.hasAudio) lines.flags[line]! |= LineFlag.Audio;
  if (attachments.hasTranslation) lines.flags[line]! |= LineFlag.Translation;
  if (attachments.audioFile !== null) audioFiles.push([line, attachments.audioFile]);
}

/** Fills in a run's lines, the first of which is line `offset` of the piece. */
function packRun(chunk: Chunk, run: Run, piece: Piece, offset: number, counter: TextCounter): void {
  const { text, times } = chunk;
  const { lines } = piece;
  const end = offset + run.count;
  lines.game.fill(piece.games.indexOf(run.game), offset, end);
  lines.hour.fill(run.hour, offset, end);
  for (let line = offset, row = run.first; line < end; line++, row++) {
    lines.time[line] = times[row]!;
    lines.characters[line] = counter.count(text.bytes, text.starts[row]!, text.endOf(row));
    lines.flags[line] = counter.sawChoices ? LineFlag.Choices : 0;
    const attachments = chunk.attachmentsAt(row);
    if (attachments) packAttachments(piece, line, attachments);
  }
}

/** Packs a chunk's lines of one day in rowid order, which is nearly always time order, so loading needs no sort. */
function packDay(
  chunk: Chunk,
  day: Day,
  runs: readonly Run[],
  counter: TextCounter,
): { piece: Piece; kanji: PieceKanji[] } {
  const lines = PackedLines.allocate(runs.reduce((sum, run) => sum + run.count, 0));
  const piece: Piece = { day, games: [...new Set(runs.map((run) => run.game))], lines, audioFiles: [] };
  const kanji = piece.games.map((game) => {
    let offset = 0;
    for (const run of runs) {
      if (run.game === game) packRun(chunk, run, piece, offset, counter);
      offset += run.count;
    }
    return { day, game, entries: counter.kanji.drain() };
  });
  return { piece, kanji };
}

function pack(chunk: Chunk, hash: string, counter: TextCounter, rollover: number): ScannedChunk {
  const runs = runsOf(chunk, rollover);
  const runsByDay = new Map(runs.map((run): [Day, Run[]] => [run.day, []]));
  for (const run of runs) runsByDay.get(run.day)!.push(run);
  const days = Array.from(runsByDay, ([day, ofDay]) => packDay(chunk, day, ofDay, counter));
  const lines = runs.reduce((sum, run) => sum + run.count, 0);
  return {
    record: {
      hash,
      textHash: chunk.textHash,
      days: [...runsByDay.keys()],
      games: [...new Set(runs.map((run) => run.game))],
      lines,
      undated: chunk.rows - lines,
      newest: newestOf(chunk.times),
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
  which: number | RowidRange,
  knownHash: string | undefined,
  counter: TextCounter,
  rollover: number,
): ScannedChunk | null {
  return withChunk(gsm, which, COUNTED_COLUMNS, (chunk) => {
    const { hash } = chunk;
    return hash === knownHash ? null : pack(chunk, hash, counter, rollover);
  });
}
