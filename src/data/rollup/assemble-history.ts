import { STRATEGIES } from '../../afk/strategies';
import type { DaySummary } from '../../core/day-summary';
import type { Goal } from '../../core/goal';
import { scopeOf } from '../../core/goal-scope';
import type { History } from '../../core/history';
import { countLeftOut, spansOf, type LeftOut } from '../../core/left-out';
import { within } from '../../core/range';
import { measureTimedGoal, type TimedGoalSources } from '../../core/timed-goal';
import type { StoredThirdPartyRow } from '../gsm/catalog';
import { Keyed, Memo } from '../memo';
import type { Settings } from '../settings/definitions';
import type { readLinks } from '../store/links';
import { describeGames, withImportedGames } from './games';
import { placeThirdParty, type Named } from './imported-games';
import { judgeDays, timelineOf, type Judgement, type JudgingInputs } from './judged-days';
import { withFormerGames } from './merged-games';
import { gameRefsIn, undatedIn } from './piece';
import { digestOfImported } from './saved-catalog';

/** Everything that a history is made from, but for the time of day. */
export interface HistoryInputs extends JudgingInputs {
  links: ReturnType<typeof readLinks>;
  dailyGoals: Goal[];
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

/** Measures a timed goal on the lines of its window, with those of a tail if given. Any other goal is returned as it is. */
export function measured(
  goal: Goal,
  inputs: HistoryInputs,
  { games, thirdParty }: Pick<History, 'games' | 'thirdParty'>,
  now: number,
  tail?: Pick<Judgement, 'replayFrom'>,
): Goal {
  const { cached, rules, today } = inputs;
  const { rollup, state } = cached;
  const scope = scopeOf(games, goal);
  if (!goal.window || !scope.unit) return goal;
  // With a rollover hour, the window's first lines can belong to the day before its first date.
  const span = { from: (goal.start ?? 0) - 1, to: Math.min(today, goal.end ?? today) };
  // What a line earns under a strategy that learns depends on all that came before.
  const needsPast = scope.unit === 'hours' && !STRATEGIES[rules.strategy].remeasure;
  const replay = (tail ?? (needsPast ? judgeDays(inputs) : null))?.replayFrom(span.from);
  const timeline = replay?.timeline ?? timelineOf(rollup, rules);
  if (needsPast) timeline.summarize(replay!.days);
  const sources: TimedGoalSources = {
    days: timeline.kept.ofDays(replay ? within(replay.days, span) : rollup.daysIn(span, state)),
    thirdParty,
    secondsOf: (chosen) => timeline.secondsOf(chosen, state.catalog.pauses),
  };
  return { ...goal, measured: measureTimedGoal(goal.window, scope, sources, { now, today, rollover: rules.rollover }) };
}

/** The same array for as long as the rows and the games' names are, so that it is not sent to the screen again. */
const placedRows = new Memo(({ rows, games }: { rows: StoredThirdPartyRow[]; games: Named[] }) =>
  placeThirdParty(rows, games),
);

function leftOutOf({ cached: { rollup, state }, rules: { stretches, rollover } }: HistoryInputs): LeftOut | undefined {
  if (stretches.length === 0) return undefined;
  const days = spansOf(stretches, rollover).flatMap((span) => rollup.daysIn(span, state));
  return countLeftOut(stretches, days);
}

/** Adds the games and the imported reading to the summaries of days, and no goals. */
export function assembleReading({ cached, rules, links, today }: HistoryInputs, days: readonly DaySummary[]): History {
  const { catalog, lookups, archives } = cached.state;
  const refs = gameRefsIn(cached.state);
  const known = describeGames(catalog.games, refs, links, archives);
  const thirdParty = placedRows.get(cached.rollup, {
    rows: new Keyed(catalog.thirdParty, digestOfImported(catalog.thirdParty)),
    games: Array.from(known.values(), ({ id, title, aliases }) => ({ id, title, aliases })),
  });
  const present = withImportedGames(known, thirdParty, new Set(refs.map(lookups.gameOf)), links);
  const games = withFormerGames(present, { days, thirdParty }, links);
  return {
    today,
    gsmRule: rules.options.gsmRule,
    sessionGapSeconds: rules.options.sessionGapSeconds,
    days,
    thirdParty,
    games,
    goals: { ...catalog.goals, goals: [] },
    undatedLines: undatedIn(cached.state),
  };
}

/** The same with the goals, and what is left out. */
export function assembleHistory(inputs: HistoryInputs, days: readonly DaySummary[], now: number): History {
  const reading = assembleReading(inputs, days);
  const stored = inputs.cached.state.catalog.goals.goals.map((goal) => measured(goal, inputs, reading, now));
  return {
    ...reading,
    goals: { ...reading.goals, goals: [...inputs.dailyGoals, ...stored] },
    leftOut: leftOutOf(inputs),
  };
}
