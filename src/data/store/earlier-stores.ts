import { copyFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { codeOf } from '../../core/errors';
import { numberOrNull, objectOr, parseJson, textOrNull } from '../../core/json';
import { earlierStoresAt, unlessUnusable } from '../folders';
import type { Source } from '../home';
import { removeTree } from '../remove';

/** The folder in which an earlier release kept all that it knew of one database. It is only ever read. */
export interface EarlierStore {
  name: string;
  folder: string;
  /** Changes whenever its store.db does. */
  stamp: string;
  modifiedAt: number;
}

/** The rows of a store.db, in the columns of `QUERIES`. */
export type EarlierRows = Record<keyof typeof QUERIES, unknown[][]>;

export interface EarlierContent extends EarlierStore {
  /** Where its database was last seen. The first release did not record that. */
  database: string | null;
  usedAt: number;
  rows: EarlierRows;
  /** Why some of its rows could not be read. */
  failure: string | null;
}

const QUERIES = {
  word_marks: 'word, mark, marked_at',
  game_lengths: 'game, characters',
  jiten_links: 'game, deck_id',
  jiten_decks: 'deck_id, json, fetched_at',
  cron: 'name, enabled, last_run, next_run, last_error',
  anki: 'json',
};
/** A label is written at the time that it states. Further apart than this, the file has been copied since. */
const WRITE_SECONDS = 60;

export function earlierStores({ readerFolder }: Source): EarlierStore[] {
  const root = join(dirname(readerFolder), 'stores');
  return (unlessUnusable(() => readdirSync(root)) ?? []).flatMap((name) => {
    const folder = join(root, name);
    const file = unlessUnusable(() => statSync(join(folder, 'store.db')));
    if (!file) return [];
    return { name, folder, stamp: [file.size, file.mtimeMs, file.ctimeMs].join(), modifiedAt: file.mtimeMs / 1000 };
  });
}

/** Copies a SQLite file with the journal of any write that was cut short, so that the copy can roll it back. */
export function copyWithJournal(from: string, to: string): void {
  copyFileSync(from, `${to}.part`);
  if (existsSync(`${from}-journal`)) copyFileSync(`${from}-journal`, `${to}-journal`);
  renameSync(`${to}.part`, to);
}

/** Reads a copy, since SQLite would write to a file whose last write was cut short. */
function withCopyOf(path: string, read: (sqlite: Database.Database) => void): void {
  const folder = mkdtempSync(join(tmpdir(), 'gsm-tui-'));
  let sqlite: Database.Database | undefined;
  try {
    copyWithJournal(path, join(folder, 'store.db'));
    read((sqlite = new Database(join(folder, 'store.db'))));
  } finally {
    sqlite?.close();
    removeTree(folder);
  }
}

/** Of a damaged file, each table is read as far as it goes. */
function readRows(folder: string): Pick<EarlierContent, 'rows' | 'failure'> {
  const rows: EarlierRows = { word_marks: [], game_lengths: [], jiten_links: [], jiten_decks: [], cron: [], anki: [] };
  let failure: string | null = null;
  const attempt = (read: () => void): void => {
    try {
      read();
    } catch (error) {
      if (!codeOf(error)) throw error;
      failure = codeOf(error);
    }
  };
  const readTable = (sqlite: Database.Database, table: keyof EarlierRows): void => {
    if (sqlite.prepare('SELECT 1 FROM sqlite_master WHERE name = ?').get(table) === undefined) return;
    for (const row of sqlite.prepare(`SELECT ${QUERIES[table]} FROM ${table}`).raw().iterate())
      rows[table].push(row as unknown[]);
  };
  attempt(() =>
    withCopyOf(join(folder, 'store.db'), (sqlite) => {
      for (const table of Object.keys(rows) as (keyof EarlierRows)[]) attempt(() => readTable(sqlite, table));
    }),
  );
  return { rows, failure };
}

function readLabel(folder: string): { database: string | null; seenAt: number; wasCopied: boolean } {
  const file = join(folder, 'identity.json');
  const label = objectOr(unlessUnusable(() => parseJson(readFileSync(file, 'utf8'))));
  const seenAt = numberOrNull(label.seenAt) ?? 0;
  const wasCopied = seenAt > 0 && Math.abs(statSync(file).mtimeMs / 1000 - seenAt) > WRITE_SECONDS;
  return { database: textOrNull(label.path), seenAt, wasCopied };
}

const latestTimeIn = ({ word_marks, jiten_decks, cron }: EarlierRows): number =>
  [...word_marks, ...jiten_decks, ...cron].reduce((latest, row) => Math.max(latest, numberOrNull(row[2]) ?? 0), 0);

/** Reads stores, the most recently used first. Files' times say nothing of that once the folders have been copied. */
export function readEarlierStores(stores: readonly EarlierStore[]): EarlierContent[] {
  const read = stores.map((store) => ({ ...store, ...readLabel(store.folder), ...readRows(store.folder) }));
  const timesHold = !read.some(({ wasCopied }) => wasCopied);
  return read
    .map((store) => ({
      ...store,
      usedAt: Math.max(store.seenAt, latestTimeIn(store.rows), timesHold ? store.modifiedAt : 0),
    }))
    .sort((a, b) => b.usedAt - a.usedAt);
}

/** The most recently used store of the databases that were at this one's path. */
export function earlierStoreAt(source: Source): EarlierContent | undefined {
  const here = earlierStoresAt(source).map(({ folder }) => folder);
  return readEarlierStores(earlierStores(source).filter(({ folder }) => here.includes(folder)))[0];
}
