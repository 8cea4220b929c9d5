// Our table in gsm.db. It is written in each edit's own transaction, so it is true wherever the database goes.
import { randomBytes } from 'node:crypto';
import type Database from 'better-sqlite3';
import type { GsmDatabase } from '../../data/gsm/database';
import { LEDGER_TABLE } from '../../data/gsm/schema';

/** An edit that a database has had, or a backup that was taken for one. Its file is found by the id. */
export interface LedgerRow {
  id: string;
  kind: 'edit' | 'restore' | 'backup';
  madeAt: number;
  undoneAt?: number | null;
}

export const newId = (): string => randomBytes(8).toString('hex');

/** Oldest first; null for a database that has no such table yet. */
export function readLedger(gsm: GsmDatabase): LedgerRow[] | null {
  const query = `SELECT id, kind, made_at AS madeAt, undone_at AS undoneAt FROM main.${LEDGER_TABLE} ORDER BY position`;
  return gsm.read(() => (gsm.has(LEDGER_TABLE) ? (gsm.sqlite.prepare(query).all() as LedgerRow[]) : null));
}

/** Adds the rows that are new. Of one that is there, all that can change is that it becomes undone. */
export function enterInLedger(sqlite: Database.Database, rows: readonly LedgerRow[]): void {
  sqlite.exec(`CREATE TABLE IF NOT EXISTS main.${LEDGER_TABLE} (
    position INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, kind TEXT NOT NULL, made_at REAL NOT NULL, undone_at REAL)`);
  const enter = sqlite.prepare(`INSERT INTO main.${LEDGER_TABLE} (id, kind, made_at, undone_at) VALUES (?, ?, ?, ?)
    ON CONFLICT (id) DO UPDATE SET undone_at = excluded.undone_at WHERE undone_at IS NULL AND excluded.undone_at NOT NULL`);
  for (const { id, kind, madeAt, undoneAt } of rows) enter.run(id, kind, madeAt, undoneAt ?? null);
}

/** What a preview says of the table, while the write would be the one to make it. */
export const ledgerNotes = (gsm: GsmDatabase): string[] =>
  gsm.has(LEDGER_TABLE) ? [] : [`This adds a small table, ${LEDGER_TABLE}, in which the database notes its edits.`];
