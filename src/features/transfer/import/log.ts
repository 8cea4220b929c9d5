import { parseSource } from '../third-party-source';
import { UsageError } from '../../../core/errors';
import { isoDate, type Day } from '../../../core/calendar';
import { foldTitle } from '../../../core/fold-title';
import type { Plan, PlanningParts, PlanTask, WritingParts } from '../../../edit/plan';
import { planEdit } from '../../../edit/planning';
import { kechimochiWarnings } from '../../../edit/uploads';
import { figuresText, rowWriter } from './days/row-writer';
import { gameFinder, readStoredRows, totalOf } from './days/stored-rows';

/** The source that GSM gives an entry made by hand. */
const SOURCE = parseSource('manual');

/** Reading that no program saw. Either figure may be 0. */
export interface LogEntry {
  title: string;
  day: Day;
  characters: number;
  seconds: number;
}

function checkEntry({ title, day, characters, seconds }: LogEntry, today: Day): void {
  if (foldTitle(title) === '') throw new UsageError('The title is empty; say what you read.');
  if (characters + seconds === 0)
    throw new UsageError('There is nothing to log; give the characters, the time or both.');
  if (day > today) throw new UsageError(`${isoDate(day)} is in the future; log reading on the day you did it.`);
}

/** Works out an entry by hand. Unlike an import it always adds, since a book can be picked up twice in a day. */
export async function planLog(
  parts: PlanningParts & WritingParts,
  entry: LogEntry,
  task: PlanTask = {},
): Promise<Plan> {
  checkEntry(entry, parts.today);
  return planEdit(parts, { ...task, mayCreate: true }, ({ plan, gsm, config, history }) => {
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
