import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { codeOf } from '../../core/errors';
import { openReadOnly } from '../gsm/database';
import { objectOr, parseJson } from '../../core/json';
import { NO_MARKS, rowMark, takeMarks, type Marks } from './marks';

const LABEL_VERSION = 1;

/** Says which database a store belongs to. */
export interface Label {
  /** Where it was last seen, and when. */
  path: string;
  seenAt: number;
  /** The state of the file then. While that stays, the file need not be opened to know it. */
  fingerprint: string;
  /** Whether GSM has recorded into it at that path. */
  usedByGsm: boolean;
  marks: Marks;
}

const labelFile = (folder: string): string => join(folder, 'identity.json');

/** Null for a store that has none, or one that is damaged. */
export function readLabel(folder: string): Label | null {
  try {
    const label = objectOr(parseJson(readFileSync(labelFile(folder), 'utf8')));
    const { lines, rows, formerRows } = objectOr(label.marks);
    const isWhole = typeof label.path === 'string' && [lines, rows, formerRows].every(Array.isArray);
    return isWhole ? (label as unknown as Label) : null;
  } catch {
    return null;
  }
}

export function writeLabel(folder: string, label: Label): void {
  const unfinished = `${labelFile(folder)}.${process.pid}`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(unfinished, JSON.stringify({ ...label, version: LABEL_VERSION }));
  renameSync(unfinished, labelFile(folder));
}

function marksOfNewestBackup(folder: string): Marks | null {
  const backups = join(folder, 'backups');
  const names = existsSync(backups) ? readdirSync(backups).filter((name) => /^gsm-[\d-]+\.db$/.test(name)) : [];
  if (names.length === 0) return null;
  const backup = openReadOnly(join(backups, names.sort().at(-1)!));
  try {
    return takeMarks(backup, NO_MARKS, 0);
  } finally {
    backup.close();
  }
}

/** A store without a label can still be known by the backup that its last edit took. Null if it has none. */
export function inferredMarks(folder: string): Marks | null {
  try {
    const marks = marksOfNewestBackup(folder);
    return marks?.lines.length ? marks : null;
  } catch {
    return null;
  }
}

/** The games that a store has links or lengths for, as marks. */
export function marksOfLinks(folder: string): Marks {
  let store: Database.Database | undefined;
  try {
    store = new Database(join(folder, 'store.db'), { readonly: true, fileMustExist: true });
    const games = store.prepare('SELECT game FROM jiten_links UNION SELECT game FROM game_lengths').pluck().all();
    return { ...NO_MARKS, rows: games.map((game) => rowMark('games', [game])) };
  } catch (error) {
    if (!codeOf(error)) throw error;
    return NO_MARKS;
  } finally {
    store?.close();
  }
}
