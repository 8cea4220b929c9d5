import { weekdayOf, type Day } from './calendar';
import { charactersPerDay, LONGEST_FORECAST_DAYS } from './forecast';
import { gameRecord } from './games';
import type { Goal } from './goal';
import type { History } from './history';
import { lengthOf, within, type Span } from './range';
import { speedOf, sumReading } from './speed';

export type GoalUnit = 'hours' | 'characters' | 'cards' | 'games';
type GoalOutlook = 'ahead' | 'on pace' | 'slightly behind' | 'behind';

export interface GoalStatus {
  goal: Goal;
  unit: GoalUnit | null;
  daily: boolean;
  state: 'active' | 'upcoming' | 'met' | 'missed' | 'unsupported';
  /** Why a goal cannot be followed. */
  problem: string | null;
  progress: number;
  today: { quota: number; done: number; left: number } | null;
  /** Where the recent pace leads by the end date. */
  projected: number | null;
  outlook: GoalOutlook | null;
  finish: Day | null;
}

const UNITS = new Map<string, GoalUnit>([
  ['hours', 'hours'],
  ['characters', 'characters'],
  ['cards', 'cards'],
  ['games', 'games'],
  ['hours_static', 'hours'],
  ['characters_static', 'characters'],
  ['cards_static', 'cards'],
  ['finish_game', 'characters'],
]);
const PACE_DAYS = 30;

/** The games that count towards a goal; null when all do. */
function gamesFor(history: History, goal: Goal): Set<string> | null {
  const games = [...history.games.values()];
  if (goal.gameId || goal.kind === 'finish_game') {
    const name = goal.gameName?.toLowerCase();
    const game =
      history.games.get(goal.gameId ?? '') ??
      games.find(({ title, aliases }) => [title, ...aliases].some((alias) => alias.toLowerCase() === name));
    return new Set(game ? [game.id] : []);
  }
  return goal.mediaType ? new Set(games.filter((game) => game.gsmType === goal.mediaType).map(({ id }) => id)) : null;
}

function amountIn(
  history: History,
  span: Span,
  unit: GoalUnit,
  games: Set<string> | null,
  thirdParty: boolean,
): number {
  const days = within(history.days, span);
  const played = days.flatMap((day) => day.games).filter(({ game }) => games?.has(game) ?? true);
  if (unit === 'games') return new Set(played.map(({ game }) => game)).size;
  const reading = sumReading(games ? played : days);
  for (const row of thirdParty && !games ? within(history.thirdParty, span) : []) {
    reading.characters += row.characters;
    reading.seconds += row.seconds;
  }
  return unit === 'hours' ? reading.seconds / 3600 : reading[unit];
}

/** Easy days shift effort to the other days of the week rather than removing it. */
function effortOn(day: Day, easyDays: readonly number[]): number {
  const week = easyDays.reduce((sum, percent) => sum + percent, 0);
  return week > 0 ? (7 * easyDays[weekdayOf(day)]!) / week : 0;
}

function outlookOf(projected: number, target: number): GoalOutlook {
  const margin = projected / target - 1;
  if (margin >= 0.05) return 'ahead';
  if (margin >= -0.05) return 'on pace';
  return margin >= -0.15 ? 'slightly behind' : 'behind';
}

function statusOf(history: History, goal: Goal): GoalStatus {
  const { today } = history;
  const unit = UNITS.get(goal.kind) ?? null;
  const daily = goal.kind.endsWith('_static');
  const games = gamesFor(history, goal);
  const blank = {
    goal,
    unit,
    daily,
    problem: null,
    progress: 0,
    today: null,
    projected: null,
    outlook: null,
    finish: null,
  };
  if (!unit) return { ...blank, state: 'unsupported', problem: `goals of the kind "${goal.kind}" are not supported` };
  if (games?.size === 0 && (goal.gameId || goal.kind === 'finish_game')) {
    return { ...blank, state: 'unsupported', problem: `its game "${goal.gameName ?? ''}" is not in the database` };
  }

  const amount = (from: Day, to: Day, thirdParty = true): number =>
    amountIn(history, { from, to }, unit, games, thirdParty);
  const quotaOf = (quota: number, done: number): GoalStatus['today'] => ({
    quota,
    done,
    left: Math.max(0, quota - done),
  });
  const start = goal.start ?? 0;
  if (daily) {
    if (start > today) return { ...blank, state: 'upcoming' };
    const done = amount(today, today, false);
    return {
      ...blank,
      state: done >= goal.target ? 'met' : 'active',
      progress: done,
      today: quotaOf(goal.target, done),
    };
  }

  const end = goal.end ?? Infinity;
  const progress = amount(start, Math.min(today, end));
  const reached = progress >= goal.target;
  if (end < today) return { ...blank, state: reached ? 'met' : 'missed', progress };

  // Finishing a game goes at the pace that its own page shows. The rest use GSM's window: 31 days, over 30.
  const game = goal.kind === 'finish_game' ? gameRecord(history, [...games!][0]!) : undefined;
  const pace = game
    ? charactersPerDay(history, speedOf(game.lifetime))
    : amount(today - PACE_DAYS, today, false) / PACE_DAYS;
  const daysNeeded = Math.ceil((goal.target - progress) / pace);
  const finish = !reached && daysNeeded <= LONGEST_FORECAST_DAYS ? Math.max(today, start - 1) + daysNeeded : null;
  const projected = goal.end === null ? null : progress + pace * (end - Math.max(today, start - 1));
  const outlook = projected === null || reached ? null : outlookOf(projected, goal.target);
  const status = { ...blank, progress, finish, projected, outlook };
  if (start > today) return { ...status, state: 'upcoming' };
  if (goal.end === null) return { ...status, state: reached ? 'met' : 'active' };

  // From what was left when today began, so that reading today does not shrink it.
  const before = amount(start, today - 1);
  const effort = goal.kind === 'finish_game' ? 1 : effortOn(today, history.goals.easyDays);
  const exact = (Math.max(0, goal.target - before) / lengthOf({ from: today, to: end })) * effort;
  const quota = unit === 'hours' ? Math.round(exact * 100) / 100 : Math.trunc(exact);
  const done = unit === 'games' ? progress - before : amount(today, today, false);
  return { ...status, state: reached ? 'met' : 'active', today: quotaOf(quota, done) };
}

export function goalStatuses(history: History): GoalStatus[] {
  return history.goals.goals.map((goal) => statusOf(history, goal));
}
