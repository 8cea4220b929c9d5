import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import Database from 'better-sqlite3';
import { dayOf, isoDate } from '../core/calendar';
import { digest } from '../data/digest';
import { pathsIn, type KeptFolder } from '../data/folders';
import { removeDatabase, removeFile } from '../data/remove';
import type { ArchiveChange } from './archives';
import type { Preview } from './preview';
import type { Step } from './step';

/** The `user_version` of a journal file. A later release must read every earlier one. */
const JOURNAL_VERSION = 3;

/** The name of a journal file. It ends in the edit's id, so that a damaged one is still known; it once was a number. */
const FILE_NAME = /^(?:[\d-]{11}(?<id>[\da-f]{16})|(?:\d+-)?\d{8})\.db$/;

/** What the undo journal stores about one edit, as JSON. The optional fields came with versions 2 and 3. */
export interface EditRecord {
  preview: Preview;
  steps: Step[];
  changed: number;
  madeAt: number;
  /** The path of the database when the edit was made. */
  database?: string;
  archiveChange?: ArchiveChange | null;
  /** Whether the steps have the column `_group`. */
  hasGroups?: boolean;
  /** Whether `games_before` has the games that the changed lines belonged to. */
  hasSavedGames?: boolean;
  /** Whether `game_ids` has every game that there was. */
  hasGameIds?: boolean;
}

/** One edit: a SQLite file with its steps and the rows they replaced. */
export interface JournalEntry extends EditRecord {
  id: string;
  path: string;
  /** Set for an edit that is not on offer in this database. Its undo takes no row out, and marks nothing. */
  putsBackOnly?: boolean;
}

export interface JournalFile {
  id: string;
  path: string;
  madeAt: number;
  /** Whether an earlier release took it out of its history. */
  retired: boolean;
  entry: JournalEntry | 'damaged' | 'newer';
}

export const journalFolder = (folder: string): string => join(folder, 'undo');

export const entryPath = (folder: string, id: string, now: number): string =>
  join(journalFolder(folder), `${isoDate(dayOf(now, 0))}-${id}.db`);

/** The file beside an entry that has what it changed in other tables, if it changed any. */
export const sideEffectsPath = (path: string): string => path.replace(/(\.db)?$/, '.effects.db');

const sizeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

export const entryBytes = (path: string): number => sizeOf(path) + sizeOf(sideEffectsPath(path));

export function writeRecord(sqlite: Database.Database, record: EditRecord): void {
  sqlite.exec(`CREATE TABLE main.edit (json TEXT); PRAGMA main.user_version = ${JOURNAL_VERSION}`);
  sqlite.prepare('INSERT INTO main.edit VALUES (?)').run(JSON.stringify(record));
}

function readRecord(path: string): EditRecord | 'damaged' | 'newer' {
  let sqlite: Database.Database | undefined;
  try {
    // Not read-only: an earlier release wrote to these, and a crash may have left it a journal to roll back.
    sqlite = new Database(path, { fileMustExist: true });
    if (Number(sqlite.pragma('user_version', { simple: true })) > JOURNAL_VERSION) return 'newer';
    const record = JSON.parse(sqlite.prepare('SELECT json FROM edit').pluck().get() as string) as EditRecord;
    return record.preview && record.steps ? record : 'damaged';
  } catch {
    return 'damaged';
  } finally {
    sqlite?.close();
  }
}

/** An earlier release's edit has no id, so it goes by a digest of its record. */
export function readJournalFile(path: string, retired = false): JournalFile {
  const record = readRecord(path);
  const named = FILE_NAME.exec(basename(path))?.groups?.id;
  if (typeof record === 'string') {
    const madeAt = (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) / 1000;
    return { id: named ?? digest(path), path, madeAt, retired, entry: record };
  }
  const id = named ?? digest(JSON.stringify([record.madeAt, record.preview, record.steps]));
  return { id, path, madeAt: record.madeAt, retired, entry: { ...record, id, path } };
}

/** In order of name, which for an earlier release's is the order in which they were made. */
export function journalFilesIn({ folder }: KeptFolder): JournalFile[] {
  const filesIn = (within: string, retired: boolean): JournalFile[] =>
    pathsIn(within)
      .filter((path) => FILE_NAME.test(basename(path)))
      .map((path) => readJournalFile(path, retired));
  return [...filesIn(journalFolder(folder), false), ...filesIn(join(journalFolder(folder), 'retired'), true)];
}

export function removeEntry(path: string): void {
  removeDatabase(path);
  removeFile(sideEffectsPath(path));
}
