import { crc32 } from 'node:zlib';
import Database from 'better-sqlite3';
import { lineTime, type GameRef } from '../../../../data/gsm/line-fields';
import { TimeIndex } from '../../../../data/gsm/time-index';
import type { JournalEntry } from '../../../../edit/journal';
import type { FileLine } from '../formats/format';
import { hasExactTime, near, SAME_INSTANT } from './stored-lines';

const ANY_GAME: GameRef = ['', ''];

const checksumOf = (text: unknown): number => crc32(String(text ?? '').trim());

function addDeletedLines(index: TimeIndex, { path, steps }: JournalEntry): void {
  const record = new Database(path, { readonly: true, fileMustExist: true });
  try {
    for (const [position, { table, kind }] of steps.entries()) {
      if (table !== 'game_lines' || kind !== 'delete') continue;
      const query = `SELECT _time, line_text FROM before_${position} JOIN step_${position} ON _key = id`;
      for (const [time, text] of record.prepare(query).raw().iterate() as Iterable<unknown[]>)
        index.add(lineTime(time), ANY_GAME, checksumOf(text));
    }
  } finally {
    record.close();
  }
}

/**
 * Returns a test for whether one of these edits deleted a line. Importing it again would undo a cleanup unasked, and
 * double the text of pieces that a repair has joined.
 */
export function cleanedLines(edits: readonly JournalEntry[]): (line: FileLine) => boolean {
  const index = new TimeIndex();
  for (const edit of edits) addDeletedLines(index, edit);
  return (line) =>
    near(index, line.time).some(
      ({ time, key }) =>
        key === checksumOf(line.text) || (hasExactTime(line) && Math.abs(time - line.time) <= SAME_INSTANT),
    );
}
