import { coversDay, coversGame, scopeFrom, type Scope } from '../../../core/scope';
import type { GsmDatabase } from '../../../data/gsm/database';
import { linesInChunk, type Line } from '../../../data/gsm/lines';
import { linesOfPeriods } from '../period-lines';
import type { Period } from '../periods';
import { checkHealth, type HealthCheck } from '../check';
import { checkpoint } from '../../../data/progress';
import { examine, type RepairedLine } from '../rules/examine';
import { FAULT_KINDS, isFaultKind, type RepairKind } from '../rules/kinds';
import { misdatedDays } from '../rules/kinds/wrong-clock';
import { dayOf, type Day } from '../../../core/calendar';
import { titleOf } from '../../../core/history';
import { contains } from '../../../core/range';
import { plural } from '../../../text/format';
import { oneRow, storedText } from '../wording';
import type { Plan, PlanningParts, PlanTask } from '../../../edit/plan';
import { planEdit, type Planning } from '../../../edit/planning';
import { gatherAttachments, rowidsWithAttachments } from './attachments';
import { stageRedating } from './redate';

export interface Repair extends Partial<Scope> {
  /** Every kind that needs no judgement, if none is given. */
  kinds?: RepairKind[];
}

type Outcome = 'repaired' | 'repaired, dropping media' | 'spared';

interface StoredLine extends Line {
  hasAttachments: boolean;
}

function readChunk(gsm: GsmDatabase, chunk: number): StoredLine[] {
  const lines = linesInChunk(gsm, chunk);
  const attached = new Set(rowidsWithAttachments(gsm, chunk));
  return lines.map((line) => Object.assign(line, { hasAttachments: attached.has(line.rowid) }));
}

/** The first line stays, since it has the time at which the box appeared. */
function stage({ plan, gsm }: Planning, { text, stored, kinds }: RepairedLine<StoredLine>): Outcome {
  const [line, ...deleted] = stored as [StoredLine, ...StoredLine[]];
  const attachments = deleted.some((piece) => piece.hasAttachments) ? gatherAttachments(gsm, stored) : null;
  // Invalid bytes all decode to U+FFFD, and would be written back as that.
  if (attachments?.dropsCard || text.includes('\ufffd')) return 'spared';
  const columns = attachments?.columns ?? {};
  const isUntouched = text === line.text && Object.keys(columns).length === 0;
  plan.changeLines({
    deleted,
    updated: isUntouched ? [] : [{ line, columns, ...(text !== line.text && { text }) }],
    needs: isUntouched ? line.id : undefined,
    before: storedText(stored.map((piece) => piece.text)),
    after: oneRow(text),
    note: kinds.join(', ') + (attachments?.dropsMedia ? ', first media only' : ''),
  });
  return attachments?.dropsMedia ? 'repaired, dropping media' : 'repaired';
}

function notesOn(outcomes: ReadonlyMap<Outcome, number>): string[] {
  const spared = outcomes.get('spared');
  const dropped = outcomes.get('repaired, dropping media');
  const notes = [];
  if (spared) notes.push(`Left as they are: ${plural(spared, 'text')} with invalid bytes, or two cards without ids.`);
  if (dropped) {
    notes.push(
      `A line names one picture and one recording, so ${plural(dropped, 'joined line')} will keep the first of each. ` +
        'Every card and translation stays, and no file is deleted.',
    );
  }
  return notes;
}

/** Sound periods need not be read again. */
function faultyPeriods({ periods }: HealthCheck, kinds: readonly string[], { game, span }: Scope): Period[] {
  return periods
    .filter(({ period: { days } }) => !span || (days.from <= span.to && days.to >= span.from))
    .filter(({ tallies }) => tallies.some((tally) => kinds.includes(tally.kind) && (game ?? tally.game) === tally.game))
    .map(({ period }) => period);
}

/** Works out the repair of faulty capture, reading only. The caller applies or discards the plan. */
export function planRepair(parts: PlanningParts, repair: Repair, task: PlanTask = {}): Promise<Plan> {
  const { rollover } = parts.settings;
  const scope = scopeFrom(repair);
  const kinds = repair.kinds?.length ? repair.kinds : FAULT_KINDS;
  return planEdit(parts, task, async (planning) => {
    const { plan, gsm, history, gameOf } = planning;
    const periods = faultyPeriods(await checkHealth(parts, history, task), kinds, scope);
    const redated = kinds.includes('wrong-clock') ? misdatedDays(history.days, history.today) : new Set<Day>();
    await stageRedating(planning, redated, scope, rollover);
    const source = { readChunk: (chunk: number) => readChunk(gsm, chunk), gameOf, rollover };
    const outcomes = new Map<Outcome, number>();
    // Neighbouring periods both see a box that straddles them, and must not both change it.
    const taken = new WeakSet<Line>();
    for (const [period, games] of linesOfPeriods(periods, source)) {
      const isDue = ({ time, stored }: RepairedLine<Line>): boolean => {
        const day = dayOf(time, rollover);
        return (
          contains(period.days, day) &&
          coversDay(scope, day) &&
          !redated.has(day) &&
          !stored.some((line) => taken.has(line))
        );
      };
      const due = [...games]
        .filter(([game]) => coversGame(scope, game))
        .flatMap(([, lines]) => examine(lines, kinds.filter(isFaultKind)).repaired.filter(isDue));
      for (const repaired of due.sort((a, b) => a.time - b.time)) {
        for (const line of repaired.stored) taken.add(line);
        const outcome = stage(planning, repaired);
        outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
      }
      await checkpoint(task, (periods.indexOf(period) + 1) / periods.length);
    }
    plan.notes.push(...notesOn(outcomes));
    const what = repair.kinds?.length ? kinds.join(', ') : 'faulty capture';
    return `Repair ${what}${scope.game === null ? '' : ` in ${titleOf(history, scope.game)}`}`;
  });
}
