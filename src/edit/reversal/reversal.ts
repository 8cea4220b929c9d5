import { existsSync } from 'node:fs';
import { ARCHIVE_TABLE } from '../../data/gsm/archives';
import type { GsmDatabase } from '../../data/gsm/database';
import { ARCHIVE_TABLES } from '../archives';
import { sideEffectsPath, type JournalEntry } from '../journal';
import { COUNTED_TABLE } from '../preview';
import type { SideTable } from '../side-effects';
import { attach, countRows, type Step } from '../step';
import { datesBackElsewhere, findArchivedLines } from './archived-lines';
import { asLeftSql } from './row-states';
import { SideReversal } from './side-tables';

/** An edit's record, attached to a connection to gsm.db as `journal`, and its side effects as `effects`. */
export interface AttachedEdit {
  gsm: GsmDatabase;
  entry: JournalEntry;
  /** The edit's steps whose table still exists: GSM drops its optional tables when their feature is turned off. */
  steps: { step: Step; position: number }[];
  sides: SideReversal[];
}

/** How many rows an undo would restore, and how many it would leave alone. */
export interface UndoCounts {
  /** How many rows can be restored, in the unit that the edit's preview counts. */
  restorable: number;
  /** Rows that are no longer as the edit left them, by table. */
  skipped: Record<string, number>;
}

function attachSides(gsm: GsmDatabase, path: string): SideReversal[] {
  if (!existsSync(path)) return [];
  attach(gsm.sqlite, path, 'effects');
  const rows = gsm.sqlite.prepare('SELECT position, json FROM effects.tables').raw().all() as [number, string][];
  const tables = rows
    .map(([position, json]) => ({ position, side: JSON.parse(json) as SideTable }))
    .filter(({ side }) => gsm.has(side.table));
  const archive = tables.find(({ side }) => side.table === ARCHIVE_TABLE);
  const datesBack = archive ? datesBackElsewhere(gsm, archive.position) : [];
  return tables.map(
    ({ side, position }) => new SideReversal(gsm, side, position, ARCHIVE_TABLES.includes(side.table) ? datesBack : []),
  );
}

export function attachEdit(gsm: GsmDatabase, entry: JournalEntry): AttachedEdit {
  attach(gsm.sqlite, entry.path, 'journal');
  const applies = ({ table, kind }: Step): boolean => gsm.has(table) && !(entry.putsBackOnly && kind === 'insert');
  const steps = entry.steps.map((step, position) => ({ step, position })).filter(({ step }) => applies(step));
  findArchivedLines(gsm, steps);
  // What followed from rows being added stays with them.
  const onlyAdded = entry.putsBackOnly && steps.length === 0 && !entry.archiveChange;
  return { gsm, entry, steps, sides: onlyAdded ? [] : attachSides(gsm, sideEffectsPath(entry.path)) };
}

/** Lines that were changed together go back together, or part of their text would be there twice. */
function keepGroupsWhole({ gsm, entry, steps }: AttachedEdit): void {
  const ofLines = steps.filter(({ step }) => step.table === 'game_lines');
  if (!entry.hasGroups || ofLines.length === 0) return;
  const broken = ofLines.map(
    ({ position }) => `SELECT _group FROM journal.step_${position} WHERE _key IN temp.skipped_${position}`,
  );
  gsm.sqlite.exec(`CREATE TEMP TABLE broken AS ${broken.join(' UNION ')}`);
  for (const { position } of ofLines) {
    gsm.sqlite.exec(`INSERT OR IGNORE INTO temp.skipped_${position}
      SELECT _key FROM journal.step_${position} WHERE _group IN temp.broken`);
  }
}

/** A game that the edit added stays for as long as anything that stays belongs to it, a goal included. */
function keepGamesInUse({ gsm, steps }: AttachedEdit): void {
  const added = steps.filter(({ step }) => step.table === 'games' && step.kind === 'insert');
  for (const table of ['game_lines', 'third_party_stats', ARCHIVE_TABLE].filter((name) => gsm.has(name, 'game_id'))) {
    const staying = steps
      .filter(({ step }) => step.table === table && step.columns.includes('game_id'))
      .map(({ position }) => ` AND +id NOT IN temp.chosen_${position}`);
    for (const { position } of added) {
      gsm.sqlite.exec(`INSERT OR IGNORE INTO temp.skipped_${position} SELECT game_id FROM main.${table}
        WHERE game_id IN (SELECT _key FROM journal.step_${position})${staying.join('')}`);
    }
  }
  if (!gsm.has('goals', 'current_goals')) return;
  const ofGoals = steps.filter(({ step }) => step.table === 'goals');
  const staying = ofGoals.map(({ position }) => ` AND +goals.id NOT IN temp.chosen_${position}`);
  for (const { position } of added) {
    gsm.sqlite
      .exec(`INSERT OR IGNORE INTO temp.skipped_${position} SELECT _key FROM journal.step_${position}, main.goals
      WHERE date = 'current' AND instr(current_goals, json_quote(_key))${staying.join('')}`);
  }
}

function archivedLinesReturning({ gsm, entry, sides }: AttachedEdit): number {
  const archive = sides.find(({ table }) => table === ARCHIVE_TABLE);
  if (!archive) return 0;
  const query = `SELECT total(line_count) FROM ${archive.returning} WHERE game_id = ifnull(?, game_id)`;
  return gsm.sqlite
    .prepare(query)
    .pluck()
    .get(entry.archiveChange?.game ?? null) as number;
}

/**
 * Parts each step's keys into `temp.skipped_<position>` and `temp.chosen_<position>`, which are those still as the edit
 * left them. Only the first, which is usually empty, is stored. Leaves gsm.db alone.
 */
export function chooseRows(edit: AttachedEdit): UndoCounts {
  const { gsm, entry, sides } = edit;
  const own = edit.steps.filter(({ step }) => !step.derived);
  for (const { step, position } of own) {
    gsm.sqlite.exec(`CREATE TEMP TABLE skipped_${position} (_key PRIMARY KEY) WITHOUT ROWID;
      INSERT INTO temp.skipped_${position} SELECT _key FROM journal.step_${position} AS step NOT INDEXED
        WHERE in_time() AND NOT (${asLeftSql(gsm, entry, step, position)});
      CREATE TEMP VIEW chosen_${position} AS SELECT _key FROM journal.step_${position} WHERE _key NOT IN temp.skipped_${position}`);
  }
  keepGroupsWhole(edit);
  keepGamesInUse(edit);

  const choice: UndoCounts = { restorable: 0, skipped: {} };
  const skip = (table: string, rows: number): void => {
    if (rows > 0) choice.skipped[table] = (choice.skipped[table] ?? 0) + rows;
  };
  for (const { step, position } of own) {
    const skipped = countRows(gsm, `temp.skipped_${position}`);
    if (step.table === COUNTED_TABLE[entry.preview.noun])
      choice.restorable += countRows(gsm, `journal.step_${position}`) - skipped;
    skip(step.table, skipped);
  }
  for (const side of sides) {
    const rows = side.choose();
    if (!choice.skipped[side.table]) skip(side.table, rows);
  }
  choice.restorable += archivedLinesReturning(edit);
  return choice;
}
