import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import type { GsmDatabase } from '../data/gsm/database';
import { codeOf, UserError } from '../errors';
import type { Preview } from './plan';
import { quoted, type Step } from './step';

/** The `user_version` of a journal file. A later release must read every earlier one. */
const JOURNAL_VERSION = 1;

export interface EditRecord {
  preview: Preview;
  steps: Step[];
  changed: number;
  madeAt: number;
  /** Set while gsm.db is being written. Found set, it means a crash, and only the rows can tell how far that got. */
  inDoubt: boolean;
}

/** One edit: a SQLite file with its steps and the rows they replaced. */
export interface Entry extends EditRecord {
  path: string;
}

export const journalFolder = (storeFolder: string): string => join(storeFolder, 'undo');

/** Oldest first. */
function entryNames(storeFolder: string): string[] {
  const folder = journalFolder(storeFolder);
  return existsSync(folder)
    ? readdirSync(folder)
        .filter((name) => /^\d{8}\.db$/.test(name))
        .sort()
    : [];
}

export function nextEntryPath(storeFolder: string): string {
  const number = parseInt(entryNames(storeFolder).at(-1) ?? '0', 10) + 1;
  return join(journalFolder(storeFolder), `${String(number).padStart(8, '0')}.db`);
}

export function writeRecord(sqlite: Database.Database, record: EditRecord): void {
  sqlite.exec(`CREATE TABLE main.edit (json TEXT); PRAGMA main.user_version = ${JOURNAL_VERSION}`);
  sqlite.prepare('INSERT INTO main.edit VALUES (?)').run(JSON.stringify(record));
}

function withEntry<T>(path: string, work: (sqlite: Database.Database) => T): T {
  const sqlite = new Database(path, { fileMustExist: true });
  try {
    return work(sqlite);
  } finally {
    sqlite.close();
  }
}

export function setInDoubt(path: string, inDoubt: boolean): void {
  withEntry(path, (sqlite) =>
    sqlite.prepare("UPDATE edit SET json = json_set(json, '$.inDoubt', json(?))").run(String(inDoubt)),
  );
}

function readEntry(path: string): Entry {
  try {
    return withEntry(path, (sqlite) => {
      if (Number(sqlite.pragma('user_version', { simple: true })) > JOURNAL_VERSION) {
        throw new UserError(`The undo record ${path} is from a newer gsm-tui; update to undo or edit.`);
      }
      return { path, ...(JSON.parse(sqlite.prepare('SELECT json FROM edit').pluck().get() as string) as EditRecord) };
    });
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(
      `The undo record ${path} cannot be read (${codeOf(error) || 'damaged'}); move it away to go on without it.`,
    );
  }
}

/** An edit is all or nothing, but GSM may have touched a few of its rows since, so the majority decides. */
function isInEffect(gsm: GsmDatabase, entry: Entry): boolean {
  let votes = 0;
  withEntry(entry.path, (sqlite) => {
    entry.steps.forEach(({ table, kind, key, columns, derived }, position) => {
      if (derived) return;
      const witnesses = kind === 'delete' ? [] : columns.slice(0, 2).map(quoted);
      const matching = [quoted(key), ...witnesses].map((column) => `${column} IS ?`).join(' AND ');
      const find = gsm.prepare(`SELECT 1 FROM main.${table} WHERE ${matching}`);
      for (const values of sqlite
        .prepare(`SELECT ${['_key', ...witnesses].join(', ')} FROM step_${position}`)
        .raw()
        .iterate()) {
        votes += Boolean(find.get(values)) === (kind === 'delete') ? -1 : 1;
      }
    });
  });
  return votes > 0;
}

/** The edits that can be undone, newest first. Reads only. */
export function* undoableEntries(gsm: GsmDatabase, storeFolder: string): Generator<Entry> {
  for (const name of entryNames(storeFolder).reverse()) {
    const entry = readEntry(join(journalFolder(storeFolder), name));
    if (!entry.inDoubt || isInEffect(gsm, entry)) yield entry;
  }
}

/** Decides what a crash left in doubt. Every write does this first, so only the newest entry can be. */
export function settleJournal(gsm: GsmDatabase, storeFolder: string): void {
  const newest = entryNames(storeFolder).at(-1);
  const entry = newest && readEntry(join(journalFolder(storeFolder), newest));
  if (!entry || !entry.inDoubt) return;
  if (isInEffect(gsm, entry)) setInDoubt(entry.path, false);
  else rmSync(entry.path);
}
