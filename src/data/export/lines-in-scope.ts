import { toLocalDate } from '../../stats/calendar';
import { openReadOnly, type GsmDatabase } from '../gsm/database';
import { checkpoint } from '../progress';
import { indexLines, positionOf } from '../time-index';
import type { Exporting } from './format';

const BATCH_LINES = 2048;

export interface ExportedLine {
  /** Empty unless it was asked for. */
  id: string;
  text: string;
  time: number;
  game: string;
}

type Row = [position: number, text: string, gameId: string, gameName: string, id?: string];

/** Reads the lines at a JSON array of rowids, in its order. */
function selectLines(gsm: GsmDatabase, withIds: boolean): (rowids: string) => Row[] {
  const text = (name: string): string => `CAST(ifnull(${gsm.column('game_lines', name)}, '') AS TEXT)`;
  const columns = ['wanted.key', text('line_text'), text('game_id'), text('game_name')];
  if (withIds) columns.push('CAST(ifnull(line.id, line.rowid) AS TEXT)');
  const query = `SELECT ${columns.join(', ')} FROM json_each(?) AS wanted CROSS JOIN game_lines AS line ON line.rowid = wanted.value`;
  return (rowids) => gsm.read(() => gsm.prepare(query).raw().all(rowids) as Row[]);
}

/** The lines of an export, oldest first. Only their times are held in memory, however the table is ordered. */
export async function* linesInScope(exporting: Exporting, withIds: boolean): AsyncGenerator<ExportedLine[]> {
  const { database, span, game, gameOf, rollover, task } = exporting;
  const gsm = openReadOnly(database);
  try {
    // Mining a card moves its line to a new rowid. Only under WAL can one view be kept without holding GSM up.
    if (gsm.sqlite.pragma('journal_mode', { simple: true }) === 'wal') gsm.sqlite.exec('BEGIN');
    const index = await indexLines(gsm, task);
    const first = positionOf(index, toLocalDate(span.from, rollover).getTime() / 1000);
    const end = positionOf(index, toLocalDate(span.to + 1, rollover).getTime() / 1000);
    const select = selectLines(gsm, withIds);
    for (let start = first; start < end; start += BATCH_LINES) {
      const rowids = index.keys.subarray(start, Math.min(end, start + BATCH_LINES));
      const lines = select(`[${rowids.join()}]`).map(([position, text, gameId, gameName, id = '']) => ({
        id,
        text,
        time: index.times[start + position]!,
        game: gameOf([gameId, gameName]),
      }));
      yield game === undefined ? lines : lines.filter((line) => line.game === game);
      await checkpoint(task, (start + rowids.length - first) / (end - first));
    }
  } finally {
    gsm.close();
  }
}
