// The lines and imported rows that a file holds, by names that are the same in every file.
import type Database from 'better-sqlite3';
import { ARCHIVE_TABLE, archivedLinesOf } from '../../data/gsm/archives';

/** SQL for what names a row. SQLite gives an imported row's id to another, so that goes by its content. */
export const ROW_NAMES = {
  game_lines: 'id',
  third_party_stats: 'quote(date) || quote(label) || quote(characters_read) || quote(created_at)',
};

export type NamedTable = keyof typeof ROW_NAMES;

/** A table in an open file, and the table of gsm.db whose rows it has. */
export interface RowSource {
  table: string;
  from: string;
}

export const HISTORY_TABLES = [...Object.keys(ROW_NAMES), ARCHIVE_TABLE];

/** A set of rows in a temporary table, so that millions of them cost no memory. */
export class RowSet {
  private readonly table = 'temp.row_set';

  constructor(private readonly sqlite: Database.Database) {
    sqlite.exec(`CREATE TABLE ${this.table} (kind, name, PRIMARY KEY (kind, name)) WITHOUT ROWID`);
  }

  add(rows: RowSource): void {
    this.eachPart(rows, (kind, names) => `INSERT OR IGNORE INTO ${this.table} SELECT '${kind}', * FROM (${names})`);
  }

  remove(rows: RowSource): void {
    if (this.sqlite.prepare(`SELECT 1 FROM ${this.table}`).get())
      this.eachPart(rows, (kind, names) => `DELETE FROM ${this.table} WHERE kind = '${kind}' AND name IN (${names})`);
  }

  count(kind: NamedTable): number {
    return this.sqlite.prepare(`SELECT count(*) FROM ${this.table} WHERE kind = ?`).pluck().get(kind) as number;
  }

  /** SQL for whether a row of a table is in the set. */
  has(kind: NamedTable): string {
    return `${ROW_NAMES[kind]} IN (SELECT name FROM ${this.table} WHERE kind = '${kind}')`;
  }

  private eachPart({ table, from }: RowSource, statement: (kind: string, names: string) => string): void {
    const { sqlite } = this;
    if (table !== ARCHIVE_TABLE)
      return void sqlite.exec(statement(table, `SELECT ${ROW_NAMES[table as NamedTable]} FROM ${from}`));
    const ofDay = sqlite.prepare(statement('game_lines', 'SELECT value FROM json_each(?)'));
    for (const events of sqlite.prepare(`SELECT events FROM ${from}`).pluck().all() as Buffer[])
      ofDay.run(JSON.stringify((archivedLinesOf({ events }) ?? []).map(({ id, time }) => id || `at ${time}`)));
  }
}

/** The tables of an attached GSM database that hold reading. */
export function historyIn(sqlite: Database.Database, schema: string): RowSource[] {
  const tables = sqlite.prepare(`SELECT name FROM ${schema}.sqlite_master`).pluck().all();
  return HISTORY_TABLES.filter((table) => tables.includes(table)).map((table) => ({
    table,
    from: `${schema}.${table}`,
  }));
}

/** The rows that the database attached as `schema` has and that `other` lacks. */
export function rowsOnlyIn(sqlite: Database.Database, schema: string, other: string): RowSet {
  const rows = new RowSet(sqlite);
  const others = historyIn(sqlite, other);
  // Nearly all lines are live in both, and need never be copied.
  const unshared = `${schema}.game_lines AS line WHERE NOT EXISTS (SELECT 1 FROM ${other}.game_lines WHERE id = line.id)`;
  const own = historyIn(sqlite, schema);
  for (const source of own) rows.add(source.table === 'game_lines' ? { ...source, from: unshared } : source);
  const hasArchive = own.some(({ table }) => table === ARCHIVE_TABLE);
  for (const source of others) if (hasArchive || source.table !== 'game_lines') rows.remove(source);
  return rows;
}
