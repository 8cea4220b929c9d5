// Wording that the dashboard and the commands share.
import type { Day } from '../stats/calendar';
import { recentHabit, type Forecast } from '../stats/forecast';
import { difficultyLabel, type GameRecord } from '../stats/games';
import type { GoalStatus, GoalUnit } from '../stats/goals';
import type { History } from '../stats/history';
import { count, date, dotted, duration, NONE, plural, roughDuration, speed } from './format';

export const difficulty = (value: number | null): string => (value === null ? NONE : difficultyLabel(value));

export const timeLeft = ({ game, secondsLeft }: GameRecord): string =>
  game.completed ? 'done' : roughDuration(secondsLeft);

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

export function goalOutlook(status: GoalStatus, today: Day): string {
  const { goal, state, finish, outlook, daily } = status;
  if (state === 'unsupported') return `not followed: ${status.problem}`;
  if (daily && state !== 'upcoming') return 'every day';
  const deadline = goal.end !== null && `${goal.end < today ? 'ended' : 'due'} ${date(goal.end, today)}`;
  if (state === 'upcoming') return dotted(`starts ${date(goal.start!, today)}`, deadline);
  return state === 'active'
    ? dotted(deadline, outlook, finish !== null && `done about ${date(finish, today)}`)
    : dotted(state, deadline);
}

export function habitLine(history: History): string {
  const { charactersPerHour, secondsPerDay } = recentHabit(history);
  if (charactersPerHour === null) return 'Read a little first, and the time for each will show.';
  return `At your recent ${speed(charactersPerHour)} and ${duration(secondsPerDay)} a day.`;
}
