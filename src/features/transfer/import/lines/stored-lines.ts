import { archiveRows, decodeEvents } from '../../../../data/gsm/archives';
import type { GsmDatabase } from '../../../../data/gsm/database';
import { lineTime, type GameRef } from '../../../../data/gsm/line-fields';
import { numberOrNull } from '../../../../core/json';
import type { Task } from '../../../../data/progress';
import { indexLines, TimeIndex, type IndexEntry } from '../../../../data/gsm/time-index';
import type { FileLine } from '../formats/format';

/** Times this many seconds apart are the same: half a millisecond, and a little for rounding. */
export const SAME_INSTANT = 0.00051;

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

/** Whether a line's time alone identifies it. One in whole seconds may be another line's too. */
export const hasExactTime = ({ isOwn, time }: FileLine): boolean => isOwn || !Number.isInteger(time);

/** The entries that may be at a time. */
export function near(index: TimeIndex, time: number): IndexEntry[] {
  return index
    .slice(index.positionOf(time - 1), index.positionOf(time + 1))
    .filter((entry) => Math.abs(entry.time - time) <= Math.max(slackOf(time), slackOf(entry.time)));
}

export type LiveLine = Omit<StoredLine, 'time'>;

/** Returns a reader of the first line that meets a condition. */
export function lineReader(gsm: GsmDatabase, condition: string): (...parameters: unknown[]) => LiveLine | undefined {
  const columns = ['line_text', 'game_id', 'game_name', 'original_game_name'].map(
    (name) => `CAST(ifnull(${gsm.column('game_lines', name)}, '') AS TEXT)`,
  );
  const select = gsm.prepare(`SELECT ${columns.join(', ')} FROM game_lines WHERE ${condition} LIMIT 1`).raw();
  return (...parameters) => {
    const row = gsm.read(() => select.get(parameters) as [string, string, string, string] | undefined);
    return row && { text: row[0], length: null, ref: [row[1], row[2]], wasMoved: row[3] !== '' };
  };
}

/** Indexes archived lines by time, with each one's length as its key. */
function indexArchives(gsm: GsmDatabase): TimeIndex {
  const index = new TimeIndex();
  for (const { gameId, gameName, events } of archiveRows(gsm)) {
    const ref: GameRef = [gameId, gameName];
    for (const event of decodeEvents(events) ?? []) index.add(lineTime(event[0]), ref, numberOrNull(event[4]) ?? NaN);
  }
  return index;
}

/** Returns a look-up of the lines that may be at a time, to the precision written. No text is held in memory. */
export async function storedLines(gsm: GsmDatabase, task: Task): Promise<(time: number) => StoredLine[]> {
  const live = await indexLines(gsm, task);
  const archived = indexArchives(gsm);
  const lineAtRowid = lineReader(gsm, 'rowid = ?');
  const liveLine = ({ time, key }: IndexEntry): StoredLine[] => {
    const line = lineAtRowid(key);
    return line ? [{ ...line, time }] : [];
  };
  // An archive does not say whether it was merged.
  const archivedLine = ({ time, ref, key }: IndexEntry): StoredLine => ({
    time,
    ref,
    text: null,
    length: key,
    wasMoved: true,
  });
  return (time) => [...near(live, time).flatMap(liveLine), ...near(archived, time).map(archivedLine)];
}
