import { ARCHIVE_TABLE, archivedLinesOf } from '../data/gsm/archives';
import { withDatabase } from '../data/gsm/database';
import { lineTime, type GameRef } from '../data/gsm/line-fields';
import type { Task } from '../data/progress';
import { tadokuWarnings, type Move } from './uploads';
import { skippedSentence } from './wording';
import { thirdPartyFigures } from './imported-rows';
import { WhatIf } from './effect';
import type { Change, Effect, Preview } from './preview';
import type { JournalEntry } from './journal';
import { ledgerNotes } from './kept/ledger';
import { allowAnyTime } from './lock-limit';
import type { PlanningParts } from './plan';
import { attachEdit, chooseRows, type AttachedEdit, type UndoCounts } from './reversal/reversal';
import { savedColumns } from './reversal/row-states';

const FIGURE_COLUMNS = {
  game_lines: ['timestamp', 'line_text', 'game_id', 'game_name'],
  third_party_stats: ['date', 'characters_read', 'time_read_seconds'],
};

type Direction = 'leaving' | 'returning';

/** The chosen rows of a table that an undo takes out or puts back. A changed row does both. */
function* rowsOf(
  { gsm, steps }: AttachedEdit,
  table: keyof typeof FIGURE_COLUMNS,
  direction: Direction,
): Generator<unknown[]> {
  for (const { step, position } of steps) {
    if (step.table !== table || step.kind === (direction === 'leaving' ? 'delete' : 'insert')) continue;
    const known = direction === 'leaving' ? [...gsm.columnsOf(table)] : savedColumns(gsm, table, `before_${position}`);
    const columns = FIGURE_COLUMNS[table].map((column) => (known.includes(column) ? `kept.${column}` : 'NULL'));
    const rows =
      direction === 'leaving'
        ? `journal.step_${position} NOT INDEXED CROSS JOIN main.${table} AS kept ON kept.id = _key`
        : `journal.before_${position} AS kept`;
    const query = gsm.sqlite.prepare(
      `SELECT ${columns.join(', ')} FROM ${rows} WHERE kept.id NOT IN temp.skipped_${position}`,
    );
    yield* query.raw().iterate() as Iterable<unknown[]>;
  }
}

/** The lines that an undo gives back to another game. */
function* movesBack({ gsm, steps }: AttachedEdit): Generator<Move> {
  if (!gsm.has('game_lines', 'created_at')) return;
  const refOf = (row: string): string => `ifnull(${row}.game_id, ''), ifnull(${row}.game_name, '')`;
  for (const { step, position } of steps) {
    if (step.table !== 'game_lines' || step.kind !== 'update' || !step.columns.includes('game_id')) continue;
    const query = gsm.sqlite.prepare(`SELECT CAST(live.created_at AS REAL), ${refOf('live')}, ${refOf('old')}
      FROM journal.before_${position} AS old CROSS JOIN main.game_lines AS live ON live.id = old.id
      WHERE old.id NOT IN temp.skipped_${position}`);
    const rows = query.raw().iterate() as Iterable<[number, ...GameRef, ...GameRef]>;
    for (const [createdAt, id, name, ...to] of rows) yield { from: [id, name], to, createdAt };
  }
}

function applyToWhatIf(
  whatIf: WhatIf,
  edit: AttachedEdit,
  gameOf: (ref: GameRef) => string,
  direction: Direction,
): void {
  const line = (time: number, game: string, content: string | number): unknown =>
    direction === 'leaving'
      ? whatIf.removeLine({ time, game, content: () => content })
      : whatIf.addLine(time, game, content);
  for (const [time, text, id, name] of rowsOf(edit, 'game_lines', direction))
    line(lineTime(time), gameOf([String(id ?? ''), String(name ?? '')]), String(text ?? ''));

  const archive = edit.sides.find(({ table }) => table === ARCHIVE_TABLE);
  const days = archive
    ? edit.gsm.sqlite.prepare(`SELECT game_id AS game, events FROM ${archive[direction]}`).all()
    : [];
  for (const day of days as { game: string; events: Buffer }[])
    for (const { time, characters } of archivedLinesOf(day) ?? []) line(time, day.game, characters);

  for (const [date, characters, seconds] of rowsOf(edit, 'third_party_stats', direction)) {
    const row = thirdPartyFigures(date, characters, seconds);
    if (row && direction === 'leaving') whatIf.removeThirdPartyRow(row);
    else if (row) whatIf.thirdPartyRow(row);
  }
}

/** Turns an undo's effect round, since a preview runs the way the edit went: the present figures are its `after`. */
function asEdited(undoing: Effect): Effect {
  const turned = <Value>({ before, after }: Change<Value>): Change<Value> => ({ before: after, after: before });
  return {
    characters: turned(undoing.characters),
    charactersPerHour: turned(undoing.charactersPerHour),
    affectedDays: undoing.affectedDays,
    affectedDaysPerHour: turned(undoing.affectedDaysPerHour),
  };
}

/** What undoing an edit would do now: to the rows that are still as it left them, and to today's figures. */
export async function previewUndo(
  parts: PlanningParts,
  { entry, notes }: { entry: JournalEntry; notes: string[] },
  task: Task = {},
): Promise<Preview & Pick<UndoCounts, 'skipped'>> {
  const { rollup, histories, source } = parts;
  const history = await histories.whole(await histories.fresh(task));
  const whatIf = new WhatIf(parts, await rollup.use(() => rollup.days()));
  const { gameOf } = rollup.state().lookups;
  const { restorable, skipped, ofLedger, ofTadoku } = await withDatabase(source.database, (gsm) =>
    gsm.read(() => {
      allowAnyTime(gsm.sqlite);
      const edit = attachEdit(gsm, entry);
      const choice = chooseRows(edit);
      applyToWhatIf(whatIf, edit, gameOf, 'leaving');
      applyToWhatIf(whatIf, edit, gameOf, 'returning');
      return { ...choice, ofLedger: ledgerNotes(gsm), ofTadoku: tadokuWarnings(gsm, movesBack(edit)) };
    }),
  );
  const warnings = [...skippedSentence('This skips', skipped), ...ofTadoku];
  return {
    ...entry.preview,
    matched: restorable,
    effect: asEdited(whatIf.effect(history)),
    warnings,
    notes: [...notes, ...ofLedger],
    skipped,
  };
}
