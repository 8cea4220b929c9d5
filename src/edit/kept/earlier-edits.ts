// Earlier releases wrote no table. Until a database has one, it is offered what they kept at its path.
import { objectOr } from '../../core/json';
import { earlierStoresAt, type KeptFolder } from '../../data/folders';
import { ARCHIVE_TABLE } from '../../data/gsm/archives';
import { askIfReadable, type GsmDatabase } from '../../data/gsm/database';
import { lineTime } from '../../data/gsm/line-fields';
import type { Source } from '../../data/home';
import { journalFilesIn } from '../journal';
import { backupRow, backupsIn } from './backup-files';
import { readLedger, type LedgerRow } from './ledger';

const SYNC_LOG = 'sync_game_line_changes';
const LINES_SAMPLED = 24;
/** A repair moves a line's time by the length of a text box at most. */
const SAME_TIME_SECONDS = 30;

/** A line that a store's database had, as `identity.json` lists it. */
type SampledLine = Partial<Record<'id' | 'time' | 'gameId', unknown>>;

const columnsOfLine = (gsm: GsmDatabase): string =>
  `id, ${gsm.column('game_lines', 'timestamp')} AS time, ${gsm.column('game_lines', 'game_id')} AS gameId`;

/** The lines by which a store's database is known: its saved sample, or for the first release some of its backup's. */
function sampleOf(gsm: GsmDatabase, store: Required<KeptFolder>): SampledLine[] {
  const { marks } = store.earlier;
  // Before GSM kept a sync log, deleting every line left nothing to know a database by.
  if (marks) return Array.isArray(marks.lines) && !marks.emptyAt ? marks.lines.map(objectOr) : [];
  const [backup] = backupsIn(store);
  if (!backup || !gsm.has(SYNC_LOG)) return [];
  const spread = `rowid % (SELECT max(rowid) / ${LINES_SAMPLED} + 1 FROM game_lines) = 0`;
  const sample = askIfReadable(backup.path, (copy) =>
    copy.prepare(`SELECT ${columnsOfLine(copy)} FROM game_lines WHERE ${spread}`).all(),
  );
  return (sample ?? []) as SampledLine[];
}

/** Whether the database has a line, or its sync log or archive shows that it had. */
function hasOrHad(gsm: GsmDatabase, { id, time, gameId }: SampledLine): boolean {
  const find = (query: string, ...values: unknown[]) => gsm.prepare(query).get(values) as SampledLine | undefined;
  const live = find(`SELECT ${columnsOfLine(gsm)} FROM game_lines WHERE id = ?`, String(id));
  if (live) return Math.abs((lineTime(live.time) || 0) - (lineTime(time) || 0)) <= SAME_TIME_SECONDS;
  const archived = `SELECT 1 FROM ${ARCHIVE_TABLE} WHERE game_id = ? AND ? BETWEEN first_timestamp - 1 AND last_timestamp + 1`;
  return Boolean(
    (gsm.has(SYNC_LOG, 'line_id') && find(`SELECT 1 FROM ${SYNC_LOG} WHERE line_id = ?`, String(id))) ||
    (gsm.has(ARCHIVE_TABLE, 'first_timestamp') && find(archived, String(gameId), lineTime(time))),
  );
}

/** The edits and backups of the newest store at a path, unless its sample shows this database to be another. */
export function earlierLedger(gsm: GsmDatabase, source: Source): LedgerRow[] {
  const [store] = earlierStoresAt(source);
  if (!store) return [];
  const sample = sampleOf(gsm, store);
  if (sample.length > 0 && !gsm.read(() => sample.some((line) => hasOrHad(gsm, line)))) return [];
  const edits = journalFilesIn(store).filter(({ retired }) => !retired);
  return [
    ...backupsIn(store).map(backupRow).reverse(),
    ...edits.map(({ id, madeAt }): LedgerRow => ({ id, kind: 'edit', madeAt })),
  ];
}

/** The edits that a database has had, oldest first. A write enters them all, so the guess is made only until then. */
export const ledgerOf = (gsm: GsmDatabase, source: Source): LedgerRow[] =>
  readLedger(gsm) ?? earlierLedger(gsm, source);
