import type { Scope } from '../../../core/scope';
import { linesInChunk, type Line } from '../../../data/gsm/lines';
import { checkpoint } from '../../../data/progress';
import { timesBetween } from '../rules/kinds/wrong-clock';
import { dayOf, isoDate, type Day } from '../../../core/calendar';
import { oneRow } from '../wording';
import type { Planning } from '../../../edit/planning';

/** The chunks that hold lines of these days, with their neighbours, in the order recorded. */
function chunksAround({ state }: Planning, days: ReadonlySet<Day>): number[] {
  const chunks = [...state.chunks.keys()].sort((a, b) => a - b);
  const holds = (chunk = NaN): boolean => state.chunks.get(chunk)?.days.some((day) => days.has(day)) ?? false;
  return chunks.filter((chunk, position) => holds(chunks[position - 1]) || holds(chunk) || holds(chunks[position + 1]));
}

/** Moves the lines of misdated days to where the order of recording puts them. */
export async function stageRedating(
  planning: Planning,
  days: ReadonlySet<Day>,
  scope: Scope,
  rollover: number,
): Promise<void> {
  const { plan, gsm, gameOf, task } = planning;
  const isInScope = planning.scopeTest(scope);
  let before: number | null = null;
  let misdated: Line[] = [];

  function stageUpTo(after: number | null): void {
    if (before === null && after === null) return;
    const times = timesBetween(
      misdated.map(({ time }) => time),
      before,
      after,
    );
    misdated.forEach((line, position) => {
      if (!isInScope(gameOf(line.ref), line.time)) return;
      const time = times[position]!;
      const text = oneRow(line.text);
      const after = `${isoDate(dayOf(time, rollover))} ${text}`;
      plan.changeLines({ deleted: [], updated: [{ line, time }], before: text, after, note: 'wrong-clock' });
    });
    misdated = [];
  }

  for (const chunk of chunksAround(planning, days)) {
    for (const line of linesInChunk(gsm, chunk).filter(({ time }) => !Number.isNaN(time))) {
      if (days.has(dayOf(line.time, rollover))) misdated.push(line);
      else {
        if (misdated.length > 0) stageUpTo(line.time);
        before = line.time;
      }
    }
    await checkpoint(task, 0);
  }
  stageUpTo(null);
}
