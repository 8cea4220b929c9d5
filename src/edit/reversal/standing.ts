import { openReadOnly } from '../../data/gsm/database';
import type { Source } from '../../data/home';
import { newestFirst, removeEntry, retireEntry, setInDoubt, type Entry } from '../journal';
import { countRows, type Step } from '../step';
import { attachEdit, type AttachedEdit } from './reversal';
import { rowStates } from './row-states';

/** Enough rows to tell that an edit stands, as it nearly always does, without reading a million. */
const ROWS_SAMPLED = 2000;
const EVERY_ROW = -1;

/** `unclear` is an edit whose rows have all changed again since. */
type Standing = 'stands' | 'absent' | 'unclear';

/** If GSM's sync log has not been emptied since the edit, it lists every line that was deleted from this very file. */
function logIsWhole({ gsm, entry }: AttachedEdit): boolean {
  if (!entry.logWitness || !gsm.has('sync_game_line_changes')) return false;
  const query = 'SELECT 1 FROM main.sync_game_line_changes WHERE line_id = ? AND changed_at = ?';
  return gsm.prepare(query).get(entry.logWitness) !== undefined;
}

function tallyStep(edit: AttachedEdit, step: Step, position: number, limit: number): { left: number; before: number } {
  const rows = `(SELECT * FROM journal.step_${position} LIMIT ${limit}) AS step`;
  const { asLeft, asBefore } = rowStates(edit.gsm, step, position);
  const all = countRows(edit.gsm, rows);
  // A line recorded after a backup is missing from that backup too, though no edit took it.
  const logged =
    step.table === 'game_lines' && step.kind === 'delete' && logIsWhole(edit)
      ? ' AND step._key IN (SELECT line_id FROM main.sync_game_line_changes)'
      : '';
  const left = countRows(edit.gsm, `${rows} WHERE ${asLeft}${logged}`);
  if (left === all || step.kind === 'delete') return { left, before: all - left };
  return { left, before: countRows(edit.gsm, `${rows} WHERE NOT ${asLeft} AND ${asBefore}`) };
}

function judge(edit: AttachedEdit, limit: number): Standing {
  const tallies = [
    ...edit.steps
      .filter(({ step }) => !step.derived)
      .map(({ step, position }) => ({ ...tallyStep(edit, step, position, limit), isProof: step.kind !== 'delete' })),
    ...edit.sides.map((side) => ({ ...side.tally(), isProof: false })),
  ];
  const left = tallies.reduce((sum, tally) => sum + tally.left, 0);
  const before = tallies.reduce((sum, tally) => sum + tally.before, 0);
  // An edit is all or nothing, but GSM may have touched a few of its rows since a crash, so the majority decides.
  if (edit.entry.inDoubt) return left > before ? 'stands' : 'absent';
  if (left + before === 0) return 'unclear';
  // A row that holds what the edit wrote proves it. One that is missing may be so for other reasons.
  return left >= before || tallies.some((tally) => tally.isProof && tally.left > 0) ? 'stands' : 'absent';
}

/** Whether an edit's rows show it, which they do not after a crash before its commit, or once a backup is restored. */
function standingOf(database: string, entry: Entry): Standing {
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
function* review({ database, folder }: Source): Generator<{ entry: Entry; stands: boolean }> {
  // An older edit may be hidden by a newer one, so only those on top can be checked against the rows.
  let covered = false;
  // These share the fate of the edit beneath them: a restore that took it back took them too.
  const unclear: Entry[] = [];
  for (const entry of newestFirst(folder)) {
    const standing: Standing = covered ? 'stands' : standingOf(database, entry);
    if (standing === 'unclear') {
      unclear.push(entry);
      continue;
    }
    covered = standing === 'stands';
    for (const decided of [...unclear.splice(0), entry]) yield { entry: decided, stands: covered };
  }
  for (const entry of unclear) yield { entry, stands: true };
}

/** The edits that can be undone, newest first. Reads only. */
export function* undoableEntries(source: Source): Generator<Entry> {
  for (const { entry, stands } of review(source)) if (stands) yield entry;
}

/** Clears away the edits that are not in the database. Every write does this first, so none comes to lie beneath it. */
export function settleJournal(source: Source): Entry | undefined {
  for (const { entry, stands } of review(source)) {
    if (stands && entry.inDoubt) setInDoubt(entry.path, false);
    if (stands) return entry;
    if (entry.inDoubt) removeEntry(entry.path);
    else retireEntry(entry);
  }
  return undefined;
}
