import { openReadOnly } from '../../data/gsm/database';
import type { Source } from '../../data/home';
import { newestFirst, removeEntry, retireEntry, setInDoubt, type JournalEntry } from '../journal';
import { COUNTED_TABLE } from '../preview';
import { countRows, type Step } from '../step';
import { attachEdit, type AttachedEdit } from './reversal';
import { rowStates } from './row-states';

/** Enough rows to tell that an edit stands, as it nearly always does, without reading a million. */
const ROWS_SAMPLED = 2000;
const EVERY_ROW = -1;
const SYNC_LOG = 'sync_game_line_changes';

/** `unclear` is an edit that nothing proves or disproves: its rows have changed again, or are simply missing. */
type Standing = 'stands' | 'absent' | 'unclear';

interface Tally {
  /** Rows that are as the edit left them, and rows that are as before it. */
  left: number;
  before: number;
  /** Whether some row holds what the edit wrote. */
  written?: boolean;
  /** Whether GSM's sync log has a deletion. A line recorded after a backup is missing from that too, but unlogged. */
  logged?: boolean;
}

function tallyStep({ gsm }: AttachedEdit, step: Step, position: number, limit: number): Tally {
  const rows = `(SELECT * FROM journal.step_${position} LIMIT ${limit}) AS step`;
  const { asLeft, asBefore } = rowStates(gsm, step, position);
  const all = countRows(gsm, rows);
  const left = countRows(gsm, `${rows} WHERE ${asLeft}`);
  if (step.kind !== 'delete') {
    const before = left === all ? 0 : countRows(gsm, `${rows} WHERE NOT ${asLeft} AND ${asBefore}`);
    return { left, before, written: left > 0 };
  }
  const inLog = `SELECT 1 FROM ${rows} CROSS JOIN main.${SYNC_LOG} ON line_id = step._key WHERE ${asLeft}`;
  const isLogged = step.table === 'game_lines' && gsm.has(SYNC_LOG);
  return { left, before: all - left, logged: isLogged && gsm.sqlite.prepare(inLog).get() !== undefined };
}

/**
 * Whether the sync log would still show the lines that an edit deleted. GSM empties it as it uploads, so it must have
 * every live line, and some from before the edit.
 */
function mustBeLogged({ gsm, entry, steps }: AttachedEdit): boolean {
  if (!entry.hadSyncLog || !gsm.has(SYNC_LOG, 'changed_at')) return false;
  const finds = (rows: string): boolean => gsm.sqlite.prepare(`SELECT 1 FROM ${rows}`).get() !== undefined;
  const deletions = steps.filter(({ step }) => step.table === 'game_lines' && step.kind === 'delete');
  return (
    deletions.some(({ position }) => finds(`journal.step_${position}`)) &&
    finds(`main.${SYNC_LOG} WHERE changed_at < ${entry.madeAt}`) &&
    !finds(`main.game_lines WHERE id NOT IN (SELECT line_id FROM main.${SYNC_LOG})`)
  );
}

function judge(edit: AttachedEdit, limit: number): Standing {
  const tallies: Tally[] = [
    ...edit.steps
      .filter(({ step }) => !step.derived)
      .map(({ step, position }) => tallyStep(edit, step, position, limit)),
    ...edit.sides.map((side) => side.tally()),
  ];
  const left = tallies.reduce((sum, tally) => sum + tally.left, 0);
  const before = tallies.reduce((sum, tally) => sum + tally.before, 0);
  // An edit is all or nothing, but GSM may have touched a few of its rows since a crash, so the majority decides.
  if (edit.entry.inDoubt) return left > before ? 'stands' : 'absent';
  if (tallies.some(({ written }) => written)) return 'stands';
  if (before > left) return 'absent';
  if (tallies.some(({ logged }) => logged)) return 'stands';
  return mustBeLogged(edit) ? 'absent' : 'unclear';
}

/** Whether the rows that an edit added may be missing only because later edits deleted them. */
function mayBeHidden({ preview, changed, steps }: JournalEntry, later: readonly JournalEntry[]): boolean {
  const does = (kind: Step['kind']) => (step: Step) => step.kind === kind && step.table === COUNTED_TABLE[preview.noun];
  const deleted = later.reduce((rows, entry) => rows + (entry.steps.some(does('delete')) ? entry.changed : 0), 0);
  return steps.some(does('insert')) && deleted >= changed;
}

/** Whether an edit's rows show it, which they do not after a crash before its commit, or once a backup is restored. */
function standingOf(database: string, entry: JournalEntry): Standing {
  const gsm = openReadOnly(database);
  try {
    return gsm.read(() => {
      const edit = attachEdit(gsm, entry);
      return judge(edit, ROWS_SAMPLED) === 'stands' ? 'stands' : judge(edit, EVERY_ROW);
    });
  } finally {
    gsm.close();
  }
}

/** Each edit, newest first, and whether it is in the database. */
function* review({ database, folder }: Source): Generator<{ entry: JournalEntry; stands: boolean }> {
  // An older edit may be hidden by a newer one, so only those on top can be checked against the rows.
  let covered = false;
  // These share the fate of the edit beneath them: a restore that took it back took them too.
  const unclear: JournalEntry[] = [];
  for (const entry of newestFirst(folder)) {
    const standing: Standing = covered ? 'stands' : standingOf(database, entry);
    if (standing === 'unclear' || (standing === 'absent' && mayBeHidden(entry, unclear))) {
      unclear.push(entry);
      continue;
    }
    covered = standing === 'stands';
    for (const decided of [...unclear.splice(0), entry]) yield { entry: decided, stands: covered };
  }
  for (const entry of unclear) yield { entry, stands: true };
}

/** The edits that can be undone, newest first. Reads only. */
export function* undoableEntries(source: Source): Generator<JournalEntry> {
  for (const { entry, stands } of review(source)) if (stands) yield entry;
}

/** Clears away the edits that are not in the database. Every write does this first, so none comes to lie beneath it. */
export function settleJournal(source: Source): JournalEntry | undefined {
  for (const { entry, stands } of review(source)) {
    if (stands && entry.inDoubt) setInDoubt(entry.path, false);
    if (stands) return entry;
    if (entry.inDoubt) removeEntry(entry.path);
    else retireEntry(entry);
  }
  return undefined;
}
