import { parseSource } from '../third-party-source';
import { UsageError } from '../../../core/errors';
import type { Day } from '../../../core/calendar';
import { foldTitle } from '../../../core/fold-title';
import type { Plan, PlanningParts, PlanTask, WritingParts } from '../../../edit/plan';
import { planEdit } from '../../../edit/planning';
import { kechimochiWarnings } from '../../../edit/uploads';
import { rowWriter } from './days/row-writer';
import { gameFinder, readStoredRows } from './days/stored-rows';
import { DayHours, figuresText, problemWith, speedWarnings, totalOf, type Entry } from './entry';
import { NO_FIGURES } from './skips';

/** The source that GSM gives an entry made by hand. */
const SOURCE = parseSource('manual');

const refusal = (problem: string): UsageError =>
  new UsageError(`That cannot be logged, as ${problem}; check the date, and write a time as 1h30m or 45m30s.`);

function checkEntry(entry: Entry, today: Day): void {
  if (foldTitle(entry.title) === '') throw new UsageError('The title is empty; say what you read.');
  const problem = problemWith(entry, today);
  if (problem === NO_FIGURES) throw new UsageError('There is nothing to log; give the characters, the time or both.');
  if (problem) throw refusal(problem);
}

/** Works out an entry by hand. Unlike an import it always adds, since a book can be picked up twice in a day. */
export async function planLog(parts: PlanningParts & WritingParts, entry: Entry, task: PlanTask = {}): Promise<Plan> {
  checkEntry(entry, parts.today);
  return planEdit(parts, { ...task, mayCreate: true }, ({ plan, gsm, config, history }) => {
    const overflow = new DayHours(history).add(entry.day, entry.seconds);
    if (overflow) throw refusal(overflow);
    plan.notes.push(...speedWarnings([entry]));
    const stored = readStoredRows(gsm, history.games);
    const game = gameFinder(history.games)(entry.title);
    const title = history.games.get(game)?.title ?? entry.title.trim();
    rowWriter({ plan, gsm }, parts.now())({ row: 1, day: entry.day, title, game, source: SOURCE }, entry);
    const earlier = stored.filter((row) => row.game === game && row.day === entry.day);
    if (earlier.length > 0)
      plan.notes.push(`That day already has ${figuresText(totalOf(earlier))} of this title; this adds to it.`);
    if (!history.games.has(game)) plan.notes.push('This is a new title.');
    plan.warnings.push(...kechimochiWarnings(config, 'rows'));
    return `Log ${title}`;
  });
}
