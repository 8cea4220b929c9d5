// Every file that an undo could use, and what each is to one database. Looking at them changes nothing.
import { keptFolders, type KeptFolder } from '../../data/folders';
import { withDatabase } from '../../data/gsm/database';
import type { Source } from '../../data/home';
import { plural } from '../../text/format';
import { entryBytes, journalFilesIn, type JournalEntry, type JournalFile } from '../journal';
import { isSound, type Backup } from './backup-files';
import { allBackups } from './backups';
import { ledgerOf } from './earlier-edits';
import type { LedgerRow } from './ledger';

export type Standing = 'offered' | 'undone' | 'copy' | 'absent' | 'elsewhere' | 'retired' | 'damaged' | 'newer';

/** An edit's undo file, or the file that a restore replaced. */
export interface UndoFile {
  id: string;
  path: string;
  kind: 'edit' | 'restore';
  description: string;
  /** How many rows the edit changed, and that in words. A restore changes one file. */
  changed: number;
  extent: string;
  madeAt: number;
  /** The path of the database that it was made for, where that is known, and whether that is the path in use. */
  madeIn: string | null;
  isHere: boolean;
  bytes: number;
  standing: Standing;
}

export interface ShelvedFile extends UndoFile {
  /** Where its id is among the database's edits, the oldest being 0; -1 if it is not. */
  position: number;
  entry?: JournalEntry;
  backup?: Backup;
}

export interface Shelf {
  ledger: LedgerRow[];
  /** What `undo` takes back, in the order in which it does. */
  offered: ShelvedFile[];
  /** All the rest, newest first. */
  apart: ShelvedFile[];
}

interface Facts {
  /** What is wrong with the file itself, if anything. */
  flaw?: 'retired' | 'damaged' | 'newer';
  /** The database's row for its id. */
  row: LedgerRow | undefined;
  isHere: boolean;
}

/**
 * | flaw | row                     | made at this path | standing  |
 * | ---- | ----------------------- | ----------------- | --------- |
 * | any  |                         |                   | the flaw  |
 * |      | none                    | yes               | absent    |
 * |      | none                    | no                | elsewhere |
 * |      | a backup                |                   | copy      |
 * |      | an edit, undone         |                   | undone    |
 * |      | an edit, not yet undone |                   | offered   |
 */
function standingOf({ flaw, row, isHere }: Facts): Standing {
  if (flaw) return flaw;
  if (!row) return isHere ? 'absent' : 'elsewhere';
  if (row.kind === 'backup') return 'copy';
  return row.undoneAt ? 'undone' : 'offered';
}

type Found = Omit<ShelvedFile, 'standing' | 'position'> & Pick<Facts, 'flaw'>;

function ofJournal({ id, path, madeAt, retired, entry }: JournalFile, { isHere, earlier }: KeptFolder): Found {
  const file = { id, path, kind: 'edit' as const, madeAt, isHere, bytes: entryBytes(path) };
  const madeIn = earlier?.database ?? null;
  if (typeof entry === 'string')
    return { ...file, madeIn, description: 'An edit', changed: 0, extent: '', flaw: entry };
  const { preview, changed, database } = entry;
  const summary = { description: preview.description, changed, extent: plural(changed, preview.noun) };
  return { ...file, ...summary, madeIn: database ?? madeIn, entry, flaw: retired ? 'retired' : undefined };
}

export function ofBackup(backup: Backup): Found {
  const { id, path, name, takenAt: madeAt, takenFrom: madeIn, isHere, bytes, replaced } = backup;
  const summary = { description: replaced ? 'A restore' : name, changed: 1, extent: 'whole file' };
  return { id, path, kind: 'restore', ...summary, madeAt, madeIn, isHere, bytes, backup };
}

export function shelfFor(ledger: LedgerRow[], source: Source): Shelf {
  const found = [
    ...keptFolders(source).flatMap((within) => journalFilesIn(within).map((file) => ofJournal(file, within))),
    ...allBackups(source)
      .filter(({ replaced }) => replaced)
      .map(ofBackup),
  ];
  const positions = new Map(ledger.map(({ id }, position) => [id, position]));
  const files = found.map(({ flaw, ...file }): ShelvedFile => {
    const position = positions.get(file.id) ?? -1;
    // The second release copied undo files from one store to another. The first found stands for them all.
    positions.delete(file.id);
    const standing = standingOf({ flaw, row: ledger[position], isHere: file.isHere });
    const isLost = standing === 'offered' && file.backup && !isSound(file.backup);
    return { ...file, position, standing: isLost ? 'damaged' : standing };
  });
  return {
    ledger,
    offered: files.filter(({ standing }) => standing === 'offered').sort((a, b) => b.position - a.position),
    apart: files.filter(({ standing }) => standing !== 'offered').sort((a, b) => b.madeAt - a.madeAt),
  };
}

export const readShelf = (source: Source): Promise<Shelf> =>
  withDatabase(source.database, (gsm) => shelfFor(ledgerOf(gsm, source), source));

/** The files that are this database's to prune unnamed. A copy has the same ids, so the path must agree as well. */
export const prunableFiles = ({ offered, apart }: Shelf): ShelvedFile[] =>
  [...offered, ...apart].filter(({ isHere, position }) => isHere && position >= 0);

export const bytesOf = (files: readonly UndoFile[]): number => files.reduce((sum, { bytes }) => sum + bytes, 0);

/** A file as it is shown, without its record. */
export function shown(file: ShelvedFile): UndoFile {
  const { id, path, kind, description, changed, extent, madeAt, madeIn, isHere, bytes, standing } = file;
  return { id, path, kind, description, changed, extent, madeAt, madeIn, isHere, bytes, standing };
}
