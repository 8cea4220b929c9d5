import { STRATEGIES } from '../../afk/strategies';
import type { Day } from '../../core/calendar';
import type { DaySummary } from '../../core/day-summary';
import type { Goal } from '../../core/goal';
import { scopeOf } from '../../core/goal-scope';
import type { History } from '../../core/history';
import { countLeftOut, spansOf, type LeftOut } from '../../core/left-out';
import { measureTimedGoal, type TimedGoalSources } from '../../core/timed-goal';
import type { Settings } from '../settings/definitions';
import type { readLinks } from '../store/links';
import { describeGames, withImportedGames } from './games';
import { placeThirdParty } from './imported-games';
import { timelineOf, type JudgingRules } from './judged-days';
import { withFormerGames } from './merged-games';
import { gameRefsIn, undatedIn } from './piece';
import type { CacheState, Rollup } from './rollup';

/** Everything that a history is made from, but for the time of day. */
export interface HistoryInputs {
  cached: { rollup: Rollup; state: CacheState };
  rules: JudgingRules;
  links: ReturnType<typeof readLinks>;
  dailyGoals: Goal[];
  today: Day;
}

/** The goals that are kept in our settings rather than in gsm.db. */
export function dailyGoalsOf(settings: Settings): Goal[] {
  const daily = (id: string, name: string, kind: string, target: number): Goal[] =>
    target > 0
      ? [{ id, name, kind, target, start: null, end: null, mediaType: null, gameId: null, gameName: null }]
      : [];
  return [
    ...daily('goal.characters', 'Daily characters', 'characters_static', settings['goal.characters']),
    ...daily('goal.minutes', 'Daily time', 'hours_static', settings['goal.minutes'] / 60),
  ];
}

/** Measures a timed goal on the lines of its window. Any other goal is returned as it is. */
function measured(
  goal: Goal,
  { cached: { rollup, state }, rules, today }: HistoryInputs,
  { games, thirdParty }: Pick<History, 'games' | 'thirdParty'>,
  now: number,
): Goal {
  const scope = scopeOf(games, goal);
  if (!goal.window || !scope.unit) return goal;
  const timeline = timelineOf(rollup, rules);
  // What a line earns under a strategy that learns depends on all that came before.
  if (scope.unit === 'hours' && !STRATEGIES[rules.strategy].remeasure) timeline.summarize(rollup.days(state));
  // With a rollover hour, the window's first lines can belong to the day before its first date.
  const span = { from: (goal.start ?? 0) - 1, to: Math.min(today, goal.end ?? today) };
  const sources: TimedGoalSources = {
    days: timeline.kept.ofDays(rollup.daysIn(span, state)),
    thirdParty,
    secondsOf: (chosen) => timeline.secondsOf(chosen, state.catalog.pauses),
  };
  return { ...goal, measured: measureTimedGoal(goal.window, scope, sources, { now, today, rollover: rules.rollover }) };
}

function leftOutOf({ cached: { rollup, state }, rules: { stretches, rollover } }: HistoryInputs): LeftOut | undefined {
  if (stretches.length === 0) return undefined;
  const days = spansOf(stretches, rollover).flatMap((span) => rollup.daysIn(span, state));
  return countLeftOut(stretches, days);
}

/** Adds the games, the imported reading and the goals to the summaries of days. */
export function assembleHistory(inputs: HistoryInputs, days: readonly DaySummary[], now: number): History {
  const { cached, rules, links, dailyGoals, today } = inputs;
  const { catalog, lookups, archives } = cached.state;
  const refs = gameRefsIn(cached.state);
  const known = describeGames(catalog.games, refs, links, archives);
  const thirdParty = placeThirdParty(catalog.thirdParty, known.values());
  const present = withImportedGames(known, thirdParty, new Set(refs.map(lookups.gameOf)), links);
  const games = withFormerGames(present, { days, thirdParty }, links);
  const storedGoals = catalog.goals.goals.map((goal) => measured(goal, inputs, { games, thirdParty }, now));
  return {
    today,
    gsmRule: rules.options.gsmRule,
    days,
    thirdParty,
    games,
    goals: { ...catalog.goals, goals: [...dailyGoals, ...storedGoals] },
    undatedLines: undatedIn(cached.state),
    leftOut: leftOutOf(inputs),
  };
}
