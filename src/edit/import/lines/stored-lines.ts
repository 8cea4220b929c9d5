import { archiveRows, decodeEvents } from '../../../data/gsm/archives';
import type { GsmDatabase } from '../../../data/gsm/database';
import { lineTime, type GameRef } from '../../../data/gsm/line-fields';
import { numberOrNull } from '../../../data/json';
import type { Task } from '../../../data/progress';
import { indexLines, positionOf, timeIndex, type TimeIndex } from '../../../data/time-index';

/** A line that the database has, live or archived. */
export interface StoredLine {
  time: number;
  ref: GameRef;
  /** Whether a merge has taken it out of the game that it was recorded in. */
  wasMoved: boolean;
  /** Null once it is archived, when only its length in code points is left. */
  text: string | null;
  length: number | null;
}

/** How far a time may be from the true one. exSTATic keeps milliseconds, and a spreadsheet may round or cut them off. */
function slackOf(time: number): number {
  const milliseconds = Math.round(time * 1000);
  const unit = [1000, 100, 10].find(
    (size) => milliseconds % size === 0 && Math.abs(time * 1000 - milliseconds) < 0.001,
  );
  return unit ? unit / 1000 - 0.0005 : SAME_INSTANT;
}

export const SAME_INSTANT = 0.00051;

/** The lines of an index that may be at a time. `lineAt` reads one by its key. */
function near(
  index: TimeIndex,
  time: number,
  lineAt: (key: number) => Omit<StoredLine, 'time'> | undefined,
): StoredLine[] {
  const lines: StoredLine[] = [];
  for (let position = positionOf(index, time - 1); index.times[position]! < time + 1; position++) {
    const other = index.times[position]!;
    if (Math.abs(other - time) > Math.max(slackOf(time), slackOf(other))) continue;
    const line = lineAt(index.keys[position]!);
    if (line) lines.push({ ...line, time: other });
  }
  return lines;
}

async function liveLines(gsm: GsmDatabase, task: Task): Promise<(time: number) => StoredLine[]> {
  const index = await indexLines(gsm, task);
  const columns = ['line_text', 'game_id', 'game_name', 'original_game_name'].map(
    (name) => `CAST(ifnull(${gsm.column('game_lines', name)}, '') AS TEXT)`,
  );
  const select = gsm.prepare(`SELECT ${columns.join(', ')} FROM game_lines WHERE rowid = ?`).raw();
  return (time) =>
    near(index, time, (rowid) => {
      const row = gsm.read(() => select.get(rowid) as [string, string, string, string] | undefined);
      return row && { text: row[0], length: null, ref: [row[1], row[2]], wasMoved: row[3] !== '' };
    });
}

function archivedLines(gsm: GsmDatabase): (time: number) => StoredLine[] {
  const times: number[] = [];
  const lengths: (number | null)[] = [];
  const refs: GameRef[] = [];
  for (const { gameId, gameName, events } of archiveRows(gsm)) {
    const ref: GameRef = [gameId, gameName];
    for (const event of decodeEvents(events) ?? []) {
      times.push(lineTime(event[0]));
      lengths.push(numberOrNull(event[4]));
      refs.push(ref);
    }
  }
  const index = timeIndex(times, Uint32Array.from(times.keys()));
  // An archive does not say whether it was merged.
  return (time) => near(index, time, (key) => ({ text: null, length: lengths[key]!, ref: refs[key]!, wasMoved: true }));
}

/** Returns a look-up of the lines that may be at a time, to the precision written. No text is held in memory. */
export async function storedLines(gsm: GsmDatabase, task: Task): Promise<(time: number) => StoredLine[]> {
  const live = await liveLines(gsm, task);
  const archived = archivedLines(gsm);
  return (time) => [...live(time), ...archived(time)];
}
