import type { Day } from '../../../core/calendar';
import { UsageError } from '../../../core/errors';
import { parseRangeEnd } from '../../../text/typed-date';
import { durationSeconds } from '../../../text/typed-duration';

const DAY_SECONDS = 86_400;

/** `label` names what was typed, in the error. */
export function parseDailyTime(text: string, label: string): number {
  const seconds = durationSeconds(text, label);
  if (seconds < 60 || seconds > DAY_SECONDS) throw new UsageError(`${label} must be from 1m to 24h, not "${text}".`);
  return seconds;
}

/** A date, or the end of a period such as `2027-01`. */
export function parseDeadline(text: string, label: string, today: Day): Day {
  const deadline = parseRangeEnd(text, 'to', today, 'ahead');
  if (deadline < today) throw new UsageError(`${label} must not be in the past, as "${text}" is.`);
  return deadline;
}
