import type { GsmDatabase } from '../data/gsm/database';
import { lineTime } from '../data/gsm/line-fields';
import { UserError } from '../core/errors';
import type { Step } from './step';

/** Rewriting or deleting more lines than this can hold the write lock for half of the 30 s that GSM waits. */
export const MOST_LINES_WHILE_RECORDING = 200_000;
const RECORDING_SECONDS = 600;

export function isRecording(gsm: GsmDatabase, now: number): boolean {
  const query = `SELECT ${gsm.column('game_lines', 'timestamp')} FROM game_lines ORDER BY rowid DESC LIMIT 100`;
  const latest = gsm.prepare(query).pluck().all();
  return latest.some((time) => Math.abs(now - lineTime(time)) < RECORDING_SECONDS);
}

/** Refuses an edit or undo so long that a GSM which is recording would give up on a line. Imports are quick enough. */
export function refuseLongEditWhileRecording(
  gsm: GsmDatabase,
  steps: readonly Step[],
  rows: number,
  now: number,
): void {
  if (
    rows <= MOST_LINES_WHILE_RECORDING ||
    !steps.some(({ table, kind }) => table === 'game_lines' && kind !== 'insert')
  )
    return;
  if (!isRecording(gsm, now)) return;
  throw new UserError(
    'Nothing was changed: GSM is recording, and so large an edit could make it drop a line; try again ten minutes after your last line.',
  );
}
