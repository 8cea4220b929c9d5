import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from './scratch';

export function file(content, name = 'export.csv') {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

/** Each third-party row as `date title characters seconds`. */
export const loggedRows = (gsm) =>
  gsm.column(
    "SELECT concat_ws(' ', date, label, characters_read, time_read_seconds) FROM third_party_stats ORDER BY date, label, id",
  );

export const skipReasons = ({ rows }) => rows.map(({ row, reason }) => `${row} ${reason}`);
