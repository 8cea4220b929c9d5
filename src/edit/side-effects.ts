import { writeFileSync } from 'node:fs';
import type { GsmDatabase } from '../data/gsm/database';
import { renameDurably } from './connection';
import { quoted } from './step';

/**
 * A table that an edit changed other than by its steps. The rows that went are in `gone_<position>` and those that came
 * in `came_<position>`; a changed row is in both. This is stored in the undo journal, so it may grow but not change.
 */
export interface SideTable {
  table: string;
  columns: string[];
  /** The primary key; empty if the rowid is all that it has. */
  key: string[];
  hasRowid: boolean;
}

export function describeTable(gsm: GsmDatabase, table: string): SideTable {
  const ask = (query: string): unknown[] => gsm.sqlite.prepare(query).pluck().all(table);
  return {
    table,
    columns: [...gsm.columnsOf(table)],
    key: ask("SELECT name FROM pragma_table_info(?, 'main') WHERE pk ORDER BY pk") as string[],
    hasRowid: ask("SELECT wr FROM pragma_table_list(?) WHERE schema = 'main'")[0] === 0,
  };
}

/** SQL that copies rows to a new table. Its columns have no types, so they keep every value and compare by bytes. */
const copySql = (name: string, { columns }: SideTable, rows: string): string =>
  `CREATE TABLE ${name} (_rowid, ${columns.map(quoted).join(', ')}); INSERT INTO ${name} ${rows}`;

function liveRows({ table, columns, hasRowid }: SideTable): string {
  const values = columns.map((column) => `+${quoted(column)} COLLATE BINARY`);
  return `SELECT ${hasRowid ? '_rowid_' : 'NULL'}, ${values.join(', ')} FROM main.${quoted(table)} WHERE in_time()`;
}

/**
 * Runs `write`, and saves at `path` whatever it changed in `tables`. They are compared before and after, so it does not
 * matter what made the change. No file is written if there was none.
 */
export function recordSideEffects(gsm: GsmDatabase, tables: readonly string[], path: string, write: () => void): void {
  const { sqlite } = gsm;
  const watched = tables.map((table) => describeTable(gsm, table));
  watched.forEach((side, index) => sqlite.exec(copySql(`temp.snapshot_${index}`, side, liveRows(side))));
  write();
  if (watched.length === 0) return;

  sqlite.exec("ATTACH '' AS effects");
  const changed = watched.flatMap((side, position) => {
    const snapshot = `SELECT * FROM temp.snapshot_${position} WHERE in_time()`;
    sqlite.exec(copySql(`effects.gone_${position}`, side, `${snapshot} EXCEPT ${liveRows(side)}`));
    sqlite.exec(copySql(`effects.came_${position}`, side, `${liveRows(side)} EXCEPT ${snapshot}`));
    const key = side.key.map(quoted).join(', ') || '_rowid';
    for (const rows of [`gone_${position}`, `came_${position}`])
      sqlite.exec(`CREATE INDEX effects.${rows}_key ON ${rows} (${key})`);
    const any = `SELECT 1 FROM effects.gone_${position} UNION ALL SELECT 1 FROM effects.came_${position}`;
    return sqlite.prepare(any).get() ? [{ position, side }] : [];
  });
  if (changed.length === 0) return;
  sqlite.exec('CREATE TABLE effects.tables (position, json)');
  for (const { position, side } of changed)
    sqlite.prepare('INSERT INTO effects.tables VALUES (?, ?)').run(position, JSON.stringify(side));
  // The record must be on disk before gsm.db commits, and only this connection can see it until then.
  writeFileSync(`${path}.unfinished`, sqlite.serialize({ attached: 'effects' }));
  renameDurably(`${path}.unfinished`, path);
}
