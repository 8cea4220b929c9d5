import { instantOf, type Day } from '../core/calendar';
import { UsageError } from '../core/errors';
import type { Times } from '../core/left-out';
import { parseTypedDate } from './typed-date';

/** The hours after midnight may be written as 24 to 29, as they are in Japan. */
const CLOCK = /(?<![\d:])([0-2]?\d):([0-5]\d)(?::([0-5]\d))?$/;
const EPOCH = /^\d{9,11}(\.\d+)?$/;
const MILLISECOND = 0.001;

/** The instants that a typed time stands for: all of its minute or its second, or just the one if it is an epoch time. */
export function parseTypedTime(text: string, today: Day): Times {
  const typed = text.trim();
  if (EPOCH.test(typed)) return { from: Number(typed), to: Number(typed) };
  const clock = CLOCK.exec(typed);
  if (!clock) throw new UsageError(`"${text}" is not a time; write it as "2026-10-17 21:30".`);
  const [, hour, minute, second] = clock;
  const from = instantOf(parseTypedDate(typed, today), Number(hour)) + Number(minute) * 60 + Number(second ?? 0);
  return { from, to: from + (second === undefined ? 60 : 1) - MILLISECOND };
}
