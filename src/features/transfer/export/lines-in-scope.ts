import { toLocalDate } from '../../../core/calendar';
import { openReadOnly, type GsmDatabase } from '../../../data/gsm/database';
import { checkpoint } from '../../../data/progress';
import { indexLines, type IndexEntry } from '../../../data/gsm/time-index';
import type { ExportInput } from './format';

const BATCH_LINES = 512;

export interface ExportedLine {
  /** Empty unless it was asked for. */
  id: string;
  text: string;
  time: number;
  game: string;
}

/** One column of some lines, in their order; null for a line that has gone. A single column is read twice as fast as rows. */
function columnOf(gsm: GsmDatabase, value: string, lines: IndexEntry[]): (string | null)[] {
  const query = `SELECT iif(line.rowid IS NULL, NULL, CAST(${value} AS TEXT))
    FROM json_each(?) AS wanted LEFT JOIN game_lines AS line ON line.rowid = wanted.value`;
  const rowids = JSON.stringify(lines.map(({ key }) => key));
  return gsm.read(() => gsm.prepare(query).pluck().all(rowids) as (string | null)[]);
}

/** The lines of an export, oldest first. Only their times are held in memory, however the table is ordered. */
export async function* linesInScope(input: ExportInput, withIds: boolean): AsyncGenerator<ExportedLine[]> {
  const { database, span, game, gameOf, rollover, task } = input;
  const gsm = openReadOnly(database);
  try {
    // Mining a card moves its line to a new rowid. Only under WAL can one view be kept without holding GSM up.
    if (gsm.sqlite.pragma('journal_mode', { simple: true }) === 'wal') gsm.sqlite.exec('BEGIN');
    const index = await indexLines(gsm, task);
    const first = index.positionOf(toLocalDate(span.from, rollover).getTime() / 1000);
    const end = index.positionOf(toLocalDate(span.to + 1, rollover).getTime() / 1000);
    for (let start = first; start < end; start += BATCH_LINES) {
      const batch = index.slice(start, Math.min(end, start + BATCH_LINES));
      const wanted = game === null ? batch : batch.filter(({ ref }) => gameOf(ref) === game);
      const texts = columnOf(gsm, "ifnull(line_text, '')", wanted);
      const ids = withIds ? columnOf(gsm, 'ifnull(line.id, line.rowid)', wanted) : [];
      const lines = wanted.map(({ time, ref }, at) => ({
        id: ids[at] ?? '',
        text: texts[at],
        time,
        game: gameOf(ref),
      }));
      yield lines.filter((line): line is ExportedLine => line.text !== null);
      await checkpoint(task, (start + batch.length - first) / (end - first));
    }
  } finally {
    gsm.close();
  }
}
