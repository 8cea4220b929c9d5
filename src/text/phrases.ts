// Wording that the dashboard and the commands share.
import type { Day } from '../core/calendar';
import { difficultyLabel } from '../core/difficulty';
import { recentHabit, type Forecast, type TimeNeeded } from '../core/forecast';
import { STATUS_LABELS } from '../core/game-status';
import type { GameRecord } from '../core/games';
import type { GoalUnit } from '../core/goal-scope';
import type { GoalStatus } from '../core/goals';
import type { Game, History } from '../core/history';
import { clock, count, date, dotted, duration, NONE, plural, speed } from './format';

export const difficulty = (value: number | null): string => (value === null ? NONE : difficultyLabel(value));

/** An estimate with its range, such as "31h (26–38)". `noun` goes between them. */
export function timeRange(time: TimeNeeded | null, noun = ''): string {
  if (time === null) return NONE;
  const inMinutes = time.seconds < 3570;
  const amount = (seconds: number): string => {
    if (inMinutes) return count(Math.ceil(seconds / 60));
    return time.seconds < 35_820 ? (seconds / 3600).toFixed(1) : count(seconds / 3600);
  };
  const range = amount(time.low) !== amount(time.high) && `(${amount(time.low)}–${amount(time.high)})`;
  return [amount(time.seconds) + (inMinutes ? 'm' : 'h'), noun, range].filter(Boolean).join(' ');
}

export function timeLeft({ game, left }: GameRecord): string {
  if (game.completed) return 'done';
  return game.status === 'dropped' ? NONE : timeRange(left);
}

/** A game's status and where its figures come from, such as "finished, archived". A title only imported has no status. */
export function gameState({ status, imported, sources, archivedLines }: Game): string {
  const hasStatus = !imported || status !== 'in_progress';
  const origin = imported ? 'imported' : sources.length > 0 && 'partly imported';
  return [hasStatus && STATUS_LABELS[status], archivedLines > 0 && 'archived', origin].filter(Boolean).join(', ');
}

export const daysNeeded = ({ days }: Forecast): string => (days === null ? NONE : plural(days, 'day'));

export const goalAmount = (value: number, unit: GoalUnit | null): string =>
  unit === 'hours' ? duration(value * 3600) : count(value);

export function goalProgress({ goal, unit, progress, daily }: GoalStatus): string {
  const noun = unit === 'hours' ? '' : unit === 'games' ? ' games played' : ` ${unit}`;
  return `${goalAmount(progress, unit)} of ${goalAmount(goal.target, unit)}${noun}${daily ? ' today' : ''}`;
}

export function goalToday({ today, unit }: GoalStatus): string | null {
  if (!today) return null;
  if (today.quota === 0) return 'nothing due today';
  return today.left > 0 ? `${goalAmount(today.left, unit)} to go today` : 'done today';
}

/** A date, with the time of day if there is one worth saying. */
function dateAndTime(day: Day, instant: number | null | undefined, today: Day): string {
  const time = instant ? clock(instant) : '00:00';
  return time === '00:00' ? date(day, today) : `${date(day, today)} ${time}`;
}

export function goalOutlook(status: GoalStatus, today: Day): string {
  const { goal, state, finish, outlook, daily } = status;
  if (state === 'unsupported') return `not followed: ${status.problem}`;
  if (daily) return 'every day';
  const ended = goal.measured ? goal.measured.phase === 'over' : (goal.end ?? today) < today;
  const deadline = goal.end !== null && `${ended ? 'ended' : 'due'} ${dateAndTime(goal.end, goal.window?.to, today)}`;
  if (state === 'upcoming') return dotted(`starts ${dateAndTime(goal.start!, goal.window?.from, today)}`, deadline);
  return state === 'active'
    ? dotted(deadline, outlook, finish !== null && `should be met about ${date(finish, today)}`)
    : dotted(state, deadline);
}

export function habitLine(history: History): string {
  const { charactersPerHour, secondsPerDay } = recentHabit(history);
  if (charactersPerHour === null) return 'Read a little first, and the time for each will show.';
  if (history.speedModel) return `At your skill today, and your recent ${duration(secondsPerDay)} a day.`;
  return `At your recent ${speed(charactersPerHour)} and ${duration(secondsPerDay)} a day.`;
}

/** Where `firmSpeedOf` has no answer. */
export const TOO_LITTLE_FOR_SPEED = 'It takes 10 minutes of reading to tell a speed.';
