import type { Goal } from '../../core/goal';
import { isDaily, unitOf } from './rules/kinds';
import { count, date, duration } from '../../text/format';

/** What a goal asks for: "45m a day" or "1,000,000 characters". */
export function goalTarget({ kind, target }: Pick<Goal, 'kind' | 'target'>): string {
  const unit = unitOf(kind);
  const amount = unit === 'hours' ? duration(target * 3600).replace(' 00m', '') : `${count(target)} ${unit}`;
  return isDaily(kind) ? `${amount} a day` : amount;
}

/** All that a goal asks, in a line: "1,000,000 characters of Manga, 1 Jan – 31 Dec 2027". */
export function goalTerms(goal: Goal): string {
  const { kind, start, end, gameName, mediaType } = goal;
  if (kind === 'custom') return 'a daily checkbox';
  const scope = gameName ?? mediaType;
  const what = goalTarget(goal) + (scope ? ` of ${scope}` : '');
  if (end === null) return start === null ? what : `${what}, from ${date(start)}`;
  return start === null ? `${what}, by ${date(end)}` : `${what}, ${date(start, end)} – ${date(end)}`;
}
