import { hasRange, type GlobalOptions } from '../../command/invocation';
import type { Day } from '../../core/calendar';
import { UsageError } from '../../core/errors';
import { findGame } from '../../core/find-game';
import type { History } from '../../core/history';
import { rangeAround, type Range } from '../../core/range';
import { parseTypedRange } from '../../text/typed-date';
import { dayToReview, type Subject } from './rules/review';

export interface ReviewOptions {
  /** True when it is given without a value. */
  month?: string | true;
  game?: string;
}

function typedMonth(typed: string, today: Day): Range {
  try {
    const range = parseTypedRange(typed, today);
    if (range.unit === 'month') return range;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
  }
  throw new UsageError(`"${typed}" is not a month; try 2026-11, november or last-month.`);
}

/** What the options of a command ask to have reviewed. */
export function subjectOf(options: GlobalOptions & ReviewOptions, history: History, range: Range): Subject {
  const { month } = options;
  const game = options.game === undefined ? null : findGame(history.games, options.game).id;
  if (typeof month === 'string') {
    if (hasRange(options)) throw new UsageError('Give either a month or a range, not both.');
    return { range: typedMonth(month, history.today), game };
  }
  if (game !== null && !month) return { range, game };
  return { range: rangeAround(month ? 'month' : 'year', dayToReview(history, range)), game };
}
