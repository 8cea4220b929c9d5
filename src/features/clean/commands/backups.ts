import { ownDatabase, sourceAt, type Source } from '../../../data/home';
import { askIfReadable } from '../../../data/gsm/database';
import type { Backup } from '../../../edit/kept/backup-files';
import { allBackups, backupNamed, backupsOf } from '../../../edit/kept/backups';
import { ledgerOf } from '../../../edit/kept/earlier-edits';
import { bytesOf, prunableFiles, shelfFor } from '../../../edit/kept/shelf';
import { previewRestore, restoreBackup, type Restoring } from '../../../edit/restore';
import { dateTime } from '../../../text/format';
import { backupKind, backupReason, fileSize, restoreLines, restoreRows } from '../../../edit/wording';
import { PREVIEW_ONLY } from '../../../command/edit-report';
import { environmentFor, type GlobalOptions, type Invocation } from '../../../command/invocation';
import { print, refuseCsv, table } from '../../../command/output';
import { findSource, NoDatabase } from '../../../command/source';

type Options = GlobalOptions & { yes?: boolean };

function recordOf({ name, path, takenAt, takenFrom, bytes, replaced }: Backup): object {
  return { name, path, takenAt, takenFrom, bytes, replaced };
}

function list(source: Source, options: Options): Promise<void> {
  const { own, apart } = backupsOf(source);
  const ledger = askIfReadable(source.database, (gsm) => ledgerOf(gsm, source));
  const undo = bytesOf(prunableFiles(shelfFor(ledger ?? [], source)).filter(({ kind }) => kind === 'edit'));
  const rows = own.map((backup) => [backup.name, dateTime(backup.takenAt), fileSize(backup.bytes), backupKind(backup)]);
  const others = apart.flatMap((backup) => [
    `${dateTime(backup.takenAt)}  ${backupReason(backup)}`,
    `  ${backup.path}`,
  ]);
  const none =
    apart.length > 0
      ? 'This database has no backup of its own.'
      : "There is no backup yet; each day's first edit takes one.";
  return print(options, {
    json: () => ({
      backups: own.map(recordOf),
      earlierDatabases: apart.filter(({ isHere }) => isHere).map(recordOf),
      apart: apart.map((backup) => ({ ...recordOf(backup), reason: backupReason(backup) })),
      undoBytes: undo,
    }),
    csv: () => ({ columns: ['name', 'takenAt', 'bytes', 'path'], rows: own }),
    text: () => [
      ...(ledger || own.length === 0 ? [] : [`${source.database} is missing or cannot be read. Taken from that path:`]),
      ...(own.length > 0 ? table('l l2 r1 t', rows) : [none]),
      ...(apart.length > 0 ? ['', 'Other backups, which `backups restore PATH` and `undo PATH` take:', ...others] : []),
      ...(undo > 0 ? ['', `Undo takes another ${fileSize(undo)}; see \`gsm-tui undo --list\`.`] : []),
    ],
  });
}

/** Previews a restore or its undo, and makes it if the user said --yes. */
export async function restore(
  source: Source,
  restoring: Restoring,
  options: Options,
  { notes = [], fields = {} }: { notes?: string[]; fields?: object } = {},
): Promise<void> {
  refuseCsv(options);
  const preview = previewRestore(source.database, restoring);
  const { backup, present, restored, undoing } = preview;
  const kept = options.yes ? await restoreBackup({ source, now: () => Date.now() / 1000 }, restoring) : null;
  const done = `${undoing ? 'Undone' : 'Restored'}.${kept ? ` The file that was there is kept as ${kept}` : ''}`;
  const applied = Boolean(options.yes);
  const taken = dateTime(backup.takenAt);
  const description = undoing ? `Undo: the restore of ${taken}` : `Restore ${backup.name}, taken ${taken}`;
  const sentences = [...restoreLines(preview), ...notes];
  const outcome = { matched: 1, changed: Number(applied), applied, kept };
  await print(options, {
    json: () => ({ description, backup: recordOf(backup), present, restored, ...outcome, notes: sentences, ...fields }),
    text: () => [
      description,
      '',
      ...table('lrr', [['', 'Now', undoing ? 'After' : 'Backup'], ...restoreRows(preview)]),
      '',
      ...sentences,
      applied ? done : PREVIEW_ONLY,
    ],
  });
}

/** The database, or else the place where it was looked for, if there are any backups to put there. */
async function sourceEvenIfGone(options: Options): Promise<Source> {
  const environment = environmentFor(options);
  const { home } = environment;
  try {
    return await findSource(options, environment);
  } catch (error) {
    if (!(error instanceof NoDatabase)) throw error;
    const places = [...error.looked, ownDatabase(home)].map((path) => sourceAt(path, home));
    if (allBackups(places[0]!).length === 0) throw error;
    return places.find((place) => backupsOf(place).own.length > 0) ?? places[0]!;
  }
}

/** Runs `backups`. No library is opened: the database may well be damaged or gone. */
export async function run({ name, args, options }: Invocation<Options>): Promise<void> {
  const source = await sourceEvenIfGone(options);
  if (name !== 'restore') return list(source, options);
  refuseCsv(options);
  return restore(source, { backup: backupNamed(source, args[0]) }, options);
}
