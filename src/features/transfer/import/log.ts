import { entriesWithIds, importAgainNotes, type StoredEntry } from '../entries';
import { BY_HAND, parseSource } from '../third-party-source';
import { UsageError } from '../../../core/errors';
import { isoDate, type Day } from '../../../core/calendar';
import { similarTitles } from '../../../core/find-game';
import { foldTitle } from '../../../core/fold-title';
import type { Plan, PlanningParts, PlanTask, WritingParts } from '../../../edit/plan';
import { rowTimestamp } from '../../../edit/imported-rows';
import { planEdit, type Planning } from '../../../edit/planning';
import { kechimochiWarnings } from '../../../edit/uploads';
import { figureColumns, rowText, rowWriter } from './days/row-writer';
import { gameFinder, readStoredRows, THIRD_PARTY_TABLE } from './days/stored-rows';
import { DayHours, figuresText, problemWith, speedWarnings, totalOf, type Entry } from './entry';
import { NO_FIGURES } from './skips';

const refusal = (problem: string): UsageError =>
  new UsageError(`That cannot be logged, as ${problem}; check the date, and write a time as 1h30m or 45m30s.`);

function checkEntry(entry: Entry, today: Day): void {
  if (foldTitle(entry.title) === '') throw new UsageError('The title is empty; say what you read.');
  const problem = problemWith(entry, today);
  if (problem === NO_FIGURES) throw new UsageError('There is nothing to log; give the characters, the time or both.');
  if (problem) throw refusal(problem);
}

/** Checks an entry against the rest of its day, and finds its game. `was` is the entry that it corrects. */
function placeEntry(
  { plan, gsm, history }: Planning,
  entry: Entry,
  was?: StoredEntry,
): { game: string; title: string } {
  const { day, seconds } = entry;
  const overflow = new DayHours(history).add(day, seconds - (was?.day === day ? was.seconds : 0));
  if (overflow) throw refusal(overflow);
  plan.notes.push(...speedWarnings([entry]));
  if (entry.title === was?.title && day === was.day) return was;
  const game = entry.title === was?.title ? was.game : gameFinder(history.games)(entry.title);
  const earlier = readStoredRows(gsm, history.games).filter(
    (row) => row.game === game && row.day === day && row.id !== was?.id,
  );
  if (earlier.length > 0)
    plan.notes.push(`That day already has ${figuresText(totalOf(earlier))} of this title; this adds to it.`);
  if (!history.games.has(game) && game !== was?.game) {
    // Only a suggestion, since a sequel's title is a near miss too.
    const others = [...history.games.values()].filter(({ id }) => id !== was?.game);
    const similar = similarTitles(others, entry.title).map((title) => `"${title}"`);
    plan.notes.push('This is a new title.', ...(similar.length > 0 ? [`Did you mean ${similar.join(' or ')}?`] : []));
  }
  return { game, title: history.games.get(game)?.title ?? entry.title.trim() };
}

/** Works out an entry by hand. Unlike an import it always adds, since a book can be picked up twice in a day. */
export async function planLog(parts: PlanningParts & WritingParts, entry: Entry, task: PlanTask = {}): Promise<Plan> {
  checkEntry(entry, parts.today);
  return planEdit(parts, { ...task, mayCreate: true }, (planning) => {
    const { game, title } = placeEntry(planning, entry);
    rowWriter(planning, parts.now())({ row: 1, day: entry.day, title, game, source: parseSource(BY_HAND) }, entry);
    planning.plan.warnings.push(...kechimochiWarnings(planning.config, 'rows'));
    return `Log ${title}`;
  });
}

/** Works out the correction of a logged or imported entry. It keeps its id, its source and whatever is not changed. */
export async function planEntryChange(
  parts: PlanningParts & WritingParts,
  entry: Entry & { id: number },
  task: PlanTask = {},
): Promise<Plan> {
  checkEntry(entry, parts.today);
  return planEdit(parts, task, (planning) => {
    const { plan, gsm, history } = planning;
    const { id, day, characters, seconds } = entry;
    const was = entriesWithIds(gsm, history.games, [id])[0]!;
    const { game, title } = placeEntry(planning, entry, was);
    const isInGsm = gsm.rows('games', ['id']).some((row) => row.id === game);
    const values = {
      ...((characters !== was.characters || seconds !== was.seconds) && figureColumns(entry)),
      ...(day !== was.day && { date: isoDate(day), timestamp: rowTimestamp(day, parts.now()) }),
      ...(game !== was.game && { label: title, game_id: isInGsm ? game : null }),
    };
    plan.noun = 'row';
    if (Object.keys(values).length > 0) {
      plan.changeRow(THIRD_PARTY_TABLE, 'update', id, values);
      plan.whatIf.removeThirdPartyRow(was);
      plan.whatIf.thirdPartyRow({ day, characters, seconds });
      plan.count({ id: String(id), time: null, game: title, text: rowText(entry), note: '' });
      plan.notes.unshift(`It was ${figuresText(was)} of ${was.title} on ${isoDate(was.day)}.`);
      plan.notes.push(...importAgainNotes([was]));
    }
    return `Change an entry of ${was.title}`;
  });
}
