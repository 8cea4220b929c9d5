import { interpretChunk, listChunks, startsOf, timesOf, valueAt } from '../../data/gsm/chunks';
import type { GsmDatabase } from '../../data/gsm/database';

/** How far a time may be from the true one. exSTATic keeps milliseconds, and a spreadsheet may round or cut them off. */
function slackOf(time: number): number {
  const milliseconds = Math.round(time * 1000);
  const unit = [1000, 100, 10].find(
    (size) => milliseconds % size === 0 && Math.abs(time * 1000 - milliseconds) < 0.001,
  );
  return unit ? unit / 1000 - 0.0005 : 0.00051;
}

/** Returns a test for whether the database has a text at a time, under whatever id. Only times are held in memory. */
export function knownLines(gsm: GsmDatabase): (time: number, text: string) => boolean {
  const times: number[] = [];
  const rowids: number[] = [];
  for (const chunk of listChunks(gsm)) {
    interpretChunk(gsm, chunk, ['time', 'rowid'], (fields) => {
      const starts = startsOf(fields.rowid, fields.rows);
      timesOf(fields.time, fields.rows).forEach((time, row) => {
        if (Number.isNaN(time)) return;
        times.push(time);
        rowids.push(Number(valueAt(fields.rowid, starts, row)));
      });
    });
  }
  const order = Uint32Array.from(times.keys()).sort((a, b) => times[a]! - times[b]!);
  const textAt = gsm.prepare("SELECT CAST(ifnull(line_text, '') AS TEXT) FROM game_lines WHERE rowid = ?").pluck();

  return (time, text) => {
    let position = 0;
    for (let end = order.length; position < end;) {
      const middle = (position + end) >>> 1;
      if (times[order[middle]!]! <= time - 1) position = middle + 1;
      else end = middle;
    }
    for (; position < order.length && times[order[position]!]! < time + 1; position++) {
      const other = times[order[position]!]!;
      if (Math.abs(other - time) > Math.max(slackOf(time), slackOf(other))) continue;
      const stored = gsm.read(() => textAt.get(rowids[order[position]!]) as string | undefined);
      if (stored?.trim() === text.trim()) return true;
    }
    return false;
  };
}
