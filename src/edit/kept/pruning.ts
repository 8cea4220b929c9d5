import { existsSync } from 'node:fs';
import type Database from 'better-sqlite3';
import { codeOf, isDiskFailure, UserError } from '../../core/errors';
import { ARCHIVE_TABLE } from '../../data/gsm/archives';
import { withDatabase } from '../../data/gsm/database';
import { samePath } from '../../data/gsm/locate';
import type { Source } from '../../data/home';
import { typedPath } from '../../data/typed-path';
import { explainWriteFailure, lockForEditing } from '../connection';
import { removeEntry, sideEffectsPath } from '../journal';
import { attach } from '../step';
import { removeBackup } from './backup-files';
import { allBackups } from './backups';
import { historyIn, HISTORY_TABLES, RowSet, type RowSource } from './row-sets';
import { bytesOf, ofBackup, prunableFiles, readShelf, shown } from './shelf';
import type { Shelf, ShelvedFile, UndoFile } from './shelf';

/** What pruning would remove. */
export interface Pruning {
  files: UndoFile[];
  /** What those files hold that is neither in the database nor in an undo that stays on offer. */
  linesLost: number;
  importedRowsLost: number;
  /** How many of the files cannot be read, so that what they hold is not counted. */
  uncounted: number;
  bytes: number;
  bytesKept: number;
}

/** Passes each table of rows that a file could bring back to `use`. False if the file cannot be read. */
function eachHolding(sqlite: Database.Database, file: ShelvedFile, use: (rows: RowSource) => void): boolean {
  const within = (path: string, holdings: () => RowSource[]): void => {
    try {
      attach(sqlite, path, 'kept');
      holdings().forEach(use);
    } finally {
      if (sqlite.prepare("SELECT 1 FROM pragma_database_list WHERE name = 'kept'").get()) sqlite.exec('DETACH kept');
    }
  };
  const archives = `SELECT 'kept.gone_' || position AS "from", json ->> 'table' AS "table" FROM kept.tables
    WHERE json ->> 'table' = '${ARCHIVE_TABLE}'`;
  const { path, entry, backup } = file;
  const deletions = (entry?.steps ?? []).flatMap(({ table, kind }, position) =>
    kind === 'delete' && HISTORY_TABLES.includes(table) ? [{ table, from: `kept.before_${position}` }] : [],
  );
  try {
    within(path, () => (backup ? historyIn(sqlite, 'kept') : deletions));
    if (existsSync(sideEffectsPath(path)))
      within(sideEffectsPath(path), () => sqlite.prepare(archives).all() as RowSource[]);
    return Boolean(entry ?? backup);
  } catch (error) {
    if (!codeOf(error) || isDiskFailure(error)) throw error;
    return false;
  }
}

function pruningOf(source: Source, shelf: Shelf, going: ShelvedFile[]): Promise<Pruning> {
  const stays = (file: ShelvedFile): boolean => !going.includes(file);
  return withDatabase(source.database, (gsm) =>
    gsm.read(() => {
      const { sqlite } = gsm;
      const lost = new RowSet(sqlite);
      const unread = going.filter((file) => !eachHolding(sqlite, file, (rows) => lost.add(rows)));
      for (const rows of historyIn(sqlite, 'main')) lost.remove(rows);
      for (const file of shelf.offered.filter(stays)) eachHolding(sqlite, file, (rows) => lost.remove(rows));
      return {
        files: going.map(shown),
        linesLost: lost.count('game_lines'),
        importedRowsLost: lost.count('third_party_stats'),
        uncounted: unread.length,
        bytes: bytesOf(going),
        bytesKept: bytesOf(prunableFiles(shelf).filter(stays)),
      };
    }),
  );
}

/** Of this database's own files: those of edits that are undone, and all that are older than the newest `keep`. */
export async function planPruning(source: Source, keep: number): Promise<Pruning> {
  const shelf = await readShelf(source);
  const isOld = ({ position }: ShelvedFile): boolean =>
    shelf.offered.filter((newer) => newer.position > position).length >= keep;
  const isSpent = ({ kind, standing }: ShelvedFile): boolean => kind === 'edit' && standing === 'undone';
  const going = prunableFiles(shelf)
    .filter((file) => isOld(file) || isSpent(file))
    .sort((a, b) => b.position - a.position);
  return pruningOf(source, shelf, going);
}

/** Any of our undo files and backups, whichever database it was made for. */
export async function planPruningOf(source: Source, paths: readonly string[]): Promise<Pruning> {
  const shelf = await readShelf(source);
  const backups = allBackups(source).map((backup): ShelvedFile => ({
    ...ofBackup(backup),
    position: -1,
    standing: 'copy',
  }));
  const known = [...shelf.offered, ...shelf.apart, ...backups];
  const going = paths.map((typed) => {
    const file = known.find(({ path }) => path === typed) ?? known.find(({ path }) => samePath(path, typedPath(typed)));
    if (file && !samePath(file.path, source.database)) return file;
    throw new UserError(
      `${typed} is none of the files that \`undo --list\` and \`backups list\` show; name one of those.`,
    );
  });
  return pruningOf(source, shelf, going);
}

/** Removes the files that were listed, unless that would now lose more than was said. */
export async function pruneUndo(source: Source, listed: Pruning): Promise<void> {
  const release = lockForEditing(source);
  try {
    const paths = listed.files.map(({ path }) => path);
    const now = await planPruningOf(source, paths);
    const isAsListed = now.files.every(({ id }, index) => id === listed.files[index]!.id);
    if (!isAsListed || now.linesLost > listed.linesLost || now.importedRowsLost > listed.importedRowsLost)
      throw new UserError('Nothing was changed: that would now lose more than the preview said; preview it again.');
    // Oldest first, so that an interruption leaves no gap in the history.
    for (const { kind, path } of listed.files.toReversed()) (kind === 'edit' ? removeEntry : removeBackup)(path);
  } catch (error) {
    throw explainWriteFailure(error, source);
  } finally {
    release();
  }
}
