import { existsSync, mkdirSync, readdirSync, renameSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { removeDatabase, removeFile } from '../data/remove';
import { codeOf, UserError } from '../core/errors';
import type { ArchiveChange } from './archives';
import type { Preview } from './preview';
import type { Step } from './step';

/** The `user_version` of a journal file. A later release must read every earlier one. */
const JOURNAL_VERSION = 2;

/** What the undo journal stores about one edit, as JSON. The optional fields came with version 2. */
export interface EditRecord {
  preview: Preview;
  steps: Step[];
  changed: number;
  madeAt: number;
  /** Set while gsm.db is being written. Found set, it means a crash, and only the rows can tell how far that got. */
  inDoubt: boolean;
  archiveChange?: ArchiveChange | null;
  /** Whether the steps have the column `_group`. */
  hasGroups?: boolean;
  /** Whether `games_before` has the games that the changed lines belonged to. */
  hasSavedGames?: boolean;
  /** Whether the database had GSM's sync log, which notes every deleted line. */
  hadSyncLog?: boolean;
}

/** One edit: a SQLite file with its steps and the rows they replaced. */
export interface JournalEntry extends EditRecord {
  path: string;
}

export const journalFolder = (storeFolder: string): string => join(storeFolder, 'undo');

/** Where records go that can no longer be undone, but hold rows that are nowhere else. */
export const retiredFolder = (storeFolder: string): string => join(journalFolder(storeFolder), 'retired');

/** The file beside an entry that has what it changed in other tables, if it changed any. */
export const sideEffectsPath = (entryPath: string): string => entryPath.replace(/\.db$/, '.effects.db');

/** Newest first. */
export function entryPaths(storeFolder: string): string[] {
  const folder = journalFolder(storeFolder);
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => /^\d{8}\.db$/.test(name)) : [];
  return names
    .sort()
    .reverse()
    .map((name) => join(folder, name));
}

export function nextEntryPath(storeFolder: string): string {
  const number = parseInt(basename(entryPaths(storeFolder)[0] ?? '0'), 10) + 1;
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

function readEntry(path: string): JournalEntry {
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

export function* newestFirst(storeFolder: string): Generator<JournalEntry> {
  for (const path of entryPaths(storeFolder)) yield readEntry(path);
}

export function removeEntry(path: string): void {
  removeDatabase(path);
  removeFile(sideEffectsPath(path));
}

/** Takes an entry out of the history without deleting it, and returns where it is now. */
export function retireEntry({ path, madeAt }: JournalEntry): string {
  const folder = retiredFolder(dirname(dirname(path)));
  const retired = join(folder, `${Math.round(madeAt * 1000)}-${basename(path)}`);
  mkdirSync(folder, { recursive: true });
  renameSync(path, retired);
  if (existsSync(sideEffectsPath(path))) renameSync(sideEffectsPath(path), sideEffectsPath(retired));
  return retired;
}
