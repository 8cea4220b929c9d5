import type { Day } from '../../core/calendar';
import { count, date, duration, plural, roughDuration } from '../../text/format';
import { timeRange } from '../../text/phrases';
import type { BacklogPlan, PlannedTitle } from './rules/plan';

export function plannedTime({ charactersLeft, left }: PlannedTitle): string {
  if (charactersLeft === null) return 'no length';
  return charactersLeft === 0 ? 'done' : timeRange(left);
}

export const addedMessage = (title: string, isNew: boolean): string =>
  isNew ? `Added ${title} to the backlog.` : `${title} is in the backlog already.`;

function deadlineSentence({ titles, secondsPerDayNeeded }: BacklogPlan, by: string): string {
  const timed = titles.filter(({ fits }) => fits !== null);
  const fitting = timed.filter(({ fits }) => fits).length;
  const share = `${count(fitting)} of ${plural(timed.length, 'title')} ${fitting === 1 ? 'fits' : 'fit'} by ${by}`;
  // Rounded up, so that the time as written is enough.
  const needed = secondsPerDayNeeded && duration(Math.ceil(secondsPerDayNeeded / 60) * 60);
  return needed ? `${share}; all of it takes ${needed} a day.` : `${share}.`;
}

/** What the whole backlog comes to. */
export function planSentences(plan: BacklogPlan, today: Day): string[] {
  const { titles, seconds, secondsPerDay, finish, deadline } = plan;
  const unmeasured = titles.filter(({ charactersLeft }) => charactersLeft === null).length;
  const until = finish === null ? '' : `, until ${date(finish, today)}`;
  return [
    seconds > 0 && `${roughDuration(seconds)} in all: one after another at ${duration(secondsPerDay)} a day${until}.`,
    seconds > 0 && deadline !== null && deadlineSentence(plan, date(deadline, today)),
    titles.some(({ charactersLeft, left }) => charactersLeft && !left) &&
      'Read a little first, and the times will show.',
    unmeasured > 0 && `The dates leave out ${plural(unmeasured, 'title')} with no length.`,
  ].filter((sentence) => sentence !== false);
}
