import type { Source } from '../../../data/home';
import { backupNamed, backupsOf } from '../../../edit/backup';
import { previewRestore, restoreBackup } from '../../../edit/restore';
import { undoBytes } from '../../../edit/undo-space';
import { dateTime } from '../../../text/format';
import { backupKind, fileSize, restoreLines, restoreRows } from '../../../edit/wording';
import { PREVIEW_ONLY } from '../../../command/edit-report';
import { environmentFor, type GlobalOptions, type Invocation } from '../../../command/invocation';
import { print, refuseCsv, table } from '../../../command/output';
import { findSource } from '../../../command/source';

type Options = GlobalOptions & { yes?: boolean };

function list(source: Source, options: Options): Promise<void> {
  const { own, earlier } = backupsOf(source);
  const undo = undoBytes(source.folder);
  const rows = own.map((backup) => [backup.name, dateTime(backup.takenAt), fileSize(backup.bytes), backupKind(backup)]);
  const ofEarlier = earlier.map(({ path, takenAt }) => [dateTime(takenAt), path]);
  return print(options, {
    json: () => ({ backups: own, earlierDatabases: earlier, undoBytes: undo }),
    csv: () => ({ columns: ['name', 'takenAt', 'bytes', 'path'], rows: own }),
    text: () => [
      ...(own.length > 0 ? table('llrl', rows) : ["There is no backup yet; each day's first edit takes one."]),
      ...(earlier.length > 0 ? ['', 'Of other databases that were at this path:', ...table('ll', ofEarlier)] : []),
      ...(undo > 0 ? ['', `Undo takes another ${fileSize(undo)}; see \`gsm-tui undo --list\`.`] : []),
    ],
  });
}

async function restore(source: Source, typed: string | undefined, options: Options): Promise<void> {
  refuseCsv(options);
  const preview = previewRestore(source.database, backupNamed(source, typed));
  const { backup, present, restored } = preview;
  const kept = options.yes ? await restoreBackup({ source, now: () => Date.now() / 1000 }, backup) : null;
  const done = [`Restored.${kept ? ` The file that was there is kept as ${kept}` : ''}`];
  const applied = Boolean(options.yes);
  await print(options, {
    json: () => ({ backup, present, restored, matched: 1, changed: Number(applied), applied, kept }),
    text: () => [
      `Restore ${backup.name}, taken ${dateTime(backup.takenAt)}`,
      '',
      ...table('lrr', [['', 'Now', 'Backup'], ...restoreRows(preview)]),
      '',
      ...restoreLines(preview),
      ...(applied ? done : [PREVIEW_ONLY]),
    ],
  });
}

/** Runs `backups`. No library is opened: the database may well be damaged or gone. */
export async function run({ name, args, options }: Invocation<Options>): Promise<void> {
  const source = await findSource(options, environmentFor(options));
  return name === 'restore' ? restore(source, args[0], options) : list(source, options);
}
