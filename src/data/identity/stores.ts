import { constants, copyFileSync, existsSync, linkSync, mkdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { askIfReadable, type GsmDatabase } from '../gsm/database';
import { fingerprintOf } from '../gsm/fingerprint';
import { inferredMarks, marksOfLinks, readLabel, writeLabel } from './label';
import { bearsMarks, isBlank, mayHaveGrownFrom, NO_MARKS, takeMarks } from './marks';
import {
  canonical,
  isAt,
  isUsedByGsm,
  lastPathOf,
  nameFor,
  namesIn,
  unlessUnusable,
  wasUsedByGsm,
  type KnownStore,
} from './whereabouts';

/** Most recently seen first. */
function knownStores(root: string): KnownStore[] {
  return namesIn(root)
    .map((name) => ({ folder: join(root, name), label: readLabel(join(root, name)) }))
    .sort((a, b) => (b.label?.seenAt ?? 0) - (a.label?.seenAt ?? 0));
}

function unusedFolder(root: string, path: string): string {
  for (let number = 1; ; number++) {
    const folder = join(root, nameFor(path) + (number > 1 ? `-${number}` : ''));
    if (!existsSync(folder)) return folder;
  }
}

/** Whether the content of the database at a store's own path shows it to be the one that the store was kept for. */
function isKnownThere(gsm: GsmDatabase, { folder, label }: KnownStore): boolean {
  const marks = label?.marks ?? inferredMarks(folder);
  return marks ? bearsMarks(gsm, marks) : marksOfLinks(folder).rows.length > 0;
}

/** Whether it may be that one all the same, since there was nothing to know it by. */
function mayBeThere(gsm: GsmDatabase, { folder, label }: KnownStore): boolean {
  const wasEdited = existsSync(join(folder, 'undo'));
  if (label) return (isBlank(label.marks) && !wasEdited) || mayHaveGrownFrom(gsm, label.marks);
  // Before GSM kept a sync log, deleting every line left no trace.
  const mayBeEmptied = !gsm.has('sync_game_line_changes') && takeMarks(gsm, NO_MARKS, 0).lines.length === 0;
  return mayBeEmptied || !inferredMarks(folder);
}

const isRelated = (gsm: GsmDatabase, { folder, label }: KnownStore): boolean =>
  bearsMarks(gsm, label?.marks ?? inferredMarks(folder) ?? marksOfLinks(folder));

/** False while the database lives on where it was, and if that cannot be told. */
function hasLeft(store: KnownStore, near: string): boolean {
  const path = lastPathOf(store, near);
  return path !== undefined && (!existsSync(path) || askIfReadable(path, (gsm) => isRelated(gsm, store)) === false);
}

/** Starts a copy's store with its original's links, lengths and jobs. */
function inherit(original: KnownStore, folder: string, path: string): void {
  const copy = (...names: string[]): void => {
    const target = join(folder, ...names);
    mkdirSync(dirname(target), { recursive: true });
    copyFileSync(join(original.folder, ...names), `${target}.${process.pid}`, constants.COPYFILE_FICLONE);
    renameSync(`${target}.${process.pid}`, target);
  };
  unlessUnusable(() => copy('store.db'));
  if (lastPathOf(original, path) !== undefined) return;
  // There is no path to look at, so this may as well be the original, moved.
  unlessUnusable(() => namesIn(join(original.folder, 'undo')).forEach((name) => copy('undo', name)));
  // Backups are large and never change. Where they cannot be linked, they stay in the old folder alone.
  unlessUnusable(() => {
    mkdirSync(join(folder, 'backups'), { recursive: true });
    for (const name of namesIn(join(original.folder, 'backups')))
      linkSync(join(original.folder, 'backups', name), join(folder, 'backups', name));
  });
}

/** Whether GSM has come to record at a path since its store was labelled, which it does by copying its database there. */
const mayBeMovedInto = (path: string, { label }: KnownStore): boolean =>
  label?.usedByGsm === false && isUsedByGsm(path);

function recognise(gsm: GsmDatabase, path: string, stores: KnownStore[], root: string): string {
  const here = stores.find((store) => isAt(store, path) && isKnownThere(gsm, store));
  const elsewhere = stores.filter((store) => !isAt(store, path));
  // GSM moves its database by copying it, and the old file stays behind.
  if (here ? mayBeMovedInto(path, here) : isUsedByGsm(path)) {
    const former = elsewhere.find((store) => wasUsedByGsm(store) && isRelated(gsm, store));
    if (former) return former.folder;
  }
  if (here) return here.folder;
  const related = elsewhere.filter((store) => isRelated(gsm, store));
  const found =
    related.find((store) => hasLeft(store, path)) ??
    stores.find((store) => isAt(store, path) && mayBeThere(gsm, store));
  if (found) return found.folder;
  const folder = unusedFolder(root, path);
  if (related[0]) inherit(related[0], folder, path);
  return folder;
}

/** Notes the database's present content in its store's label. */
export function relabel(gsm: GsmDatabase, folder: string, fingerprint = ''): void {
  const earlier = readLabel(folder);
  const path = canonical(gsm.path);
  const seenAt = Date.now() / 1000;
  const usedByGsm = isUsedByGsm(path) || (earlier?.path === path && earlier.usedByGsm);
  const marks = takeMarks(gsm, earlier?.marks ?? inferredMarks(folder) ?? NO_MARKS, seenAt);
  writeLabel(folder, { path, seenAt, fingerprint, usedByGsm, marks });
}

/** False once another database has been put in the place of the one that a store was found for. */
export function isStoreOf(gsm: GsmDatabase, folder: string): boolean {
  const store = { folder, label: readLabel(folder) };
  return gsm.read(() => isKnownThere(gsm, store) || mayBeThere(gsm, store));
}

/** The stores of all the databases that were last seen at a path, latest first. */
export const storesAt = (database: string, root: string): string[] =>
  knownStores(root)
    .filter((store) => isAt(store, canonical(database)))
    .map(({ folder }) => folder);

/** The folder under `root` that belongs to a database, which is known by its content and never written to. */
export function findStore(database: string, root: string): string {
  const path = canonical(database);
  const stores = knownStores(root);
  const here = stores.filter((store) => isAt(store, path));
  if (!existsSync(database))
    return here.find(({ folder, label }) => !label && !inferredMarks(folder))?.folder ?? unusedFolder(root, path);
  const { value, settled } = fingerprintOf(database);
  const unchanged = here.find(({ label }) => label?.fingerprint === value);
  if (unchanged && !mayBeMovedInto(path, unchanged)) return unchanged.folder;
  const found = askIfReadable(database, (gsm) => {
    const folder = recognise(gsm, path, stores, root);
    unlessUnusable(() => relabel(gsm, folder, settled ? value : ''));
    return folder;
  });
  // A file that is locked or damaged is taken for the last one seen there. An edit checks again.
  return found ?? here[0]?.folder ?? unusedFolder(root, path);
}
