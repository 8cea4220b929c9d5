import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import type { GsmDatabase } from '../data/gsm/database';
import { removeFile } from '../data/remove';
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

/** For each row of an edit, whether gsm.db shows the change. More `witnesses` make an update or insert harder to mistake. */
function* rowsShowing(gsm: GsmDatabase, entry: Entry, witnesses: number): Generator<boolean> {
  const sqlite = new Database(entry.path, { fileMustExist: true });
  try {
    for (const [position, { table, kind, key, columns, derived }] of entry.steps.entries()) {
      const compared = kind === 'delete' ? [] : columns.slice(0, witnesses).map(quoted);
      if (derived || !gsm.has(table) || !columns.every((column) => gsm.has(table, column))) continue;
      const find = gsm.prepare(
        `SELECT 1 FROM main.${table} WHERE ${[quoted(key), ...compared].map((column) => `${column} IS ?`).join(' AND ')}`,
      );
      for (const values of sqlite
        .prepare(`SELECT ${['_key', ...compared].join(', ')} FROM step_${position}`)
        .raw()
        .iterate()) {
        yield Boolean(find.get(values)) !== (kind === 'delete');
      }
    }
  } finally {
    sqlite.close();
  }
}

/** An edit is all or nothing, but GSM may have touched a few of its rows since, so the majority decides. */
function survivedCrash(gsm: GsmDatabase, entry: Entry): boolean {
  let votes = 0;
  for (const shows of rowsShowing(gsm, entry, 2)) votes += shows ? 1 : -1;
  return votes > 0;
}

/** False once the database has been put back from a backup. */
function leftTrace(gsm: GsmDatabase, entry: Entry): boolean {
  for (const shows of rowsShowing(gsm, entry, 1)) if (shows) return true;
  return false;
}

function* newestFirst(storeFolder: string): Generator<Entry> {
  for (const name of entryNames(storeFolder).reverse()) yield readEntry(join(journalFolder(storeFolder), name));
}

/** The edits that can be undone, newest first. Reads only. */
export function* undoableEntries(gsm: GsmDatabase, storeFolder: string): Generator<Entry> {
  // An older edit may be hidden by a newer one, so only those on top can be checked against the rows.
  let covered = false;
  for (const entry of newestFirst(storeFolder)) {
    covered ||= entry.inDoubt ? survivedCrash(gsm, entry) : leftTrace(gsm, entry);
    if (covered) yield entry;
  }
}

/** Decides what a crash left in doubt. Every write does this first, so no edit lies on top of one in doubt. */
export function settleJournal(gsm: GsmDatabase, storeFolder: string): void {
  for (const entry of newestFirst(storeFolder)) {
    if (entry.inDoubt && survivedCrash(gsm, entry)) return setInDoubt(entry.path, false);
    if (entry.inDoubt) removeFile(entry.path);
    else if (leftTrace(gsm, entry)) return;
  }
}
