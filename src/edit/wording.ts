import type { Backup } from './kept/backup-files';
import type { Change, Effect, Preview, Sample } from './preview';
import type { RestorePreview } from './restore';
import type { Undone } from './undo';
import type { Pruning } from './kept/pruning';
import type { Standing, UndoFile } from './kept/shelf';
import { count, dotted, NONE, plural, speed } from '../text/format';

export const previewCount = ({ matched, noun, mined }: Preview): string =>
  dotted(plural(matched, noun), mined > 0 && `${count(mined)} with a card`);

export const sampleNote = ({ note, after }: Sample): string => (after === undefined ? note : `→ ${after} (${note})`);

/** The effect as labelled rows; `reversed` for undoing it. */
export function effectRows(effect: Effect, reversed = false): [string, string][] {
  const ends = <Value>(change: Change<Value>): Change<Value> =>
    reversed ? { before: change.after, after: change.before } : change;
  const { before, after } = ends(effect.characters);
  const change = after === before ? 'no change' : `${after > before ? '+' : '-'}${count(Math.abs(after - before))}`;
  const speeds = (figure: Change<number | null>): string =>
    `${speed(ends(figure).before)} → ${speed(ends(figure).after)}`;
  if (effect.affectedDays === 0) return [];
  return [
    ['Characters', `${count(before)} → ${count(after)} (${change})`],
    ['Speed', `${speeds(effect.charactersPerHour)} over all time`],
    [
      '',
      `${speeds(effect.affectedDaysPerHour)} on the ${effect.affectedDays === 1 ? 'day' : plural(effect.affectedDays, 'day')} affected`,
    ],
  ];
}

export function appliedSummary({ description, matched, noun }: Preview, changed: number): string {
  const left = matched - changed;
  return `${description}: done, ${plural(changed, noun)}.${left > 0 ? ` Left ${count(left)} that had changed since the preview.` : ''}`;
}

const ROW_NOUNS: Record<string, string> = {
  game_lines: 'line',
  games: 'game',
  third_party_stats: 'imported row',
  archived_game_days: 'archived day',
};

/** Names the rows that an undo leaves alone, if there are any. */
export function skippedSentence(opening: string, skipped: Record<string, number>): string[] {
  const kinds = Object.entries(skipped).map(([table, rows]) =>
    ROW_NOUNS[table] ? plural(rows, ROW_NOUNS[table]) : `${plural(rows, 'row')} of ${table}`,
  );
  return kinds.length > 0 ? [`${opening} what has changed since the edit: ${kinds.join(', ')}.`] : [];
}

export const undoneLines = ({ noun }: Preview, { changed, skipped, keptIn }: Undone): string[] => [
  `Undone: ${plural(changed, noun)} as before.`,
  ...skippedSentence('Skipped', skipped),
  ...(keptIn ? [`The edit's record is kept as ${keptIn}`] : []),
];

export function fileSize(bytes: number): string {
  if (bytes < 1e6) return `${Math.ceil(bytes / 1e3)} kB`;
  return bytes < 1e9 ? `${(bytes / 1e6).toFixed(1)} MB` : `${(bytes / 1e9).toFixed(2)} GB`;
}

const madeFor = (path: string | null): string => (path ? `of ${path}` : 'of a database at another path');

const STANDINGS: Record<Exclude<Standing, 'elsewhere'>, string> = {
  offered: 'can be undone',
  undone: 'already undone',
  copy: 'only a kept copy',
  absent: 'not in this database',
  retired: 'retired by an earlier release',
  damaged: 'its file is damaged',
  newer: 'from a newer gsm-tui',
};

/** Whether a file is on offer, or why not. */
export const standingReason = ({ standing, madeIn }: UndoFile): string =>
  standing === 'elsewhere' ? madeFor(madeIn) : STANDINGS[standing];

/** Why a backup is not taken for the database's own. */
export const backupReason = ({ isHere, takenFrom }: Backup): string =>
  isHere ? 'for edits that this database has not had' : madeFor(takenFrom);

const linesAndRows = (lines: number, rows: number): string =>
  [lines > 0 && plural(lines, 'line'), rows > 0 && plural(rows, 'imported row')].filter(Boolean).join(' and ');

export function pruningLines({ files, linesLost, importedRowsLost, uncounted, bytes, bytesKept }: Pruning): string[] {
  if (files.length === 0) return [`Nothing to prune; undo takes ${fileSize(bytesKept)}.`];
  const offered = files.filter(({ standing }) => standing === 'offered').length;
  const lost = linesAndRows(linesLost, importedRowsLost);
  return [
    `Free ${fileSize(bytes)} of the ${fileSize(bytes + bytesKept)} that undo takes.`,
    ...(offered > 0 ? [`${plural(offered, 'edit')} can then no longer be undone.`] : []),
    ...(lost ? [`${lost} would be gone for good.`] : uncounted === 0 ? ['No line would be lost.'] : []),
    ...(uncounted > 0 ? [`What is in ${plural(uncounted, 'damaged file')} cannot be counted, and goes too.`] : []),
  ];
}

export const backupKind = ({ replaced }: Backup): string =>
  replaced ? 'replaced by a restore' : "before that day's first edit";

/** A label, the present figure and the backup's. */
export function restoreRows({ present, restored }: RestorePreview): string[][] {
  const labels = { lines: 'Lines', games: 'Games', importedRows: 'Imported rows' };
  return (Object.keys(labels) as (keyof typeof labels)[]).map((figure) => [
    labels[figure],
    present ? count(present[figure]) : NONE,
    count(restored[figure]),
  ]);
}

export function restoreLines({ present, undoing, notes }: RestorePreview): string[] {
  if (!present) return ['The present file is missing or cannot be read. Whatever is there is kept among the backups.'];
  const lost = linesAndRows(present.linesNotInBackup, present.importedRowsNotInBackup);
  const loss = undoing ? `${lost} that you have now would leave.` : `The backup lacks ${lost} that you have now.`;
  const wayBack = undoing ? 'can be restored in turn' : 'undo brings it back';
  return [...(lost ? [loss] : []), `The present file is kept among the backups, and ${wayBack}.`, ...notes];
}
