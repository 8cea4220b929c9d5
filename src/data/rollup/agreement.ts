// Sets our figures beside those that GSM stored: to choose the time rule, and to tell whether we still agree.
import { gsm as gsmStrategy } from '../../afk/gsm';
import { DEFAULT_PARAMETERS, type GsmRule } from '../../afk/parameters';
import { allLines } from '../../afk/timed-lines';
import { instantOf, type Day } from '../../core/calendar';
import { Timeline } from '../../core/timeline';
import type { DayFigures } from '../gsm/own-days';
import type { GsmRelease } from '../gsm/release';
import type { CacheState, Rollup } from './rollup';

/** GSM stores 15 digits, and adds in another order. */
const SECONDS_APART = 0.01;

export interface ComparedDay {
  day: Day;
  gsm: DayFigures;
  ours: DayFigures;
  /** `stale`: lines were added or removed after GSM summed the day up. */
  verdict: 'equal' | 'stale' | 'different';
}

/** A day as GSM would sum it up under each rule: from midnight, and with none of our own settings. */
function measureAsGsm(rollup: Rollup, state: CacheState, day: Day): (rule: GsmRule) => DayFigures {
  const [from, to] = [instantOf(day, 0), instantOf(day + 1, 0)];
  // With a rollover hour, the first lines of a date belong to our day before.
  const chosen = rollup.daysIn({ from: day - 1, to: day }, state).map((ours) => ({
    day: ours,
    lines: allLines(ours.time.length).filter((line) => ours.time[line]! >= from && ours.time[line]! < to),
  }));
  const lengths = chosen.flatMap((part) => Array.from(part.lines, (line) => part.day.characters[line]!));
  const counts = { lines: lengths.length, characters: lengths.reduce((sum, length) => sum + length, 0) };
  const { sessionGapSeconds } = rollup.config;
  return (gsmRule) => {
    const timeline = new Timeline(gsmStrategy, { ...DEFAULT_PARAMETERS, sessionGapSeconds, gsmRule });
    return { ...counts, seconds: timeline.secondsOf(chosen, state.catalog.pauses) };
  };
}

function verdictOn(ours: DayFigures, gsm: DayFigures): ComparedDay['verdict'] {
  if (ours.lines !== gsm.lines) return 'stale';
  return ours.characters === gsm.characters && Math.abs(ours.seconds - gsm.seconds) < SECONDS_APART
    ? 'equal'
    : 'different';
}

/** GSM's release. Where its marks leave the time rule open, the rule is the one that reproduces its newest days. */
export function releaseByResults(rollup: Rollup, state: CacheState): GsmRelease {
  const { release } = rollup.setup;
  let rules = [release.rule, ...release.otherRules];
  for (const stored of state.catalog.gsmDays) {
    if (rules.length === 1) break;
    const measure = measureAsGsm(rollup, state, stored.day);
    const fitting = rules.filter((rule) => verdictOn(measure(rule), stored) === 'equal');
    // A day that fits no rule has been edited since, and tells nothing.
    if (fitting.length > 0) rules = fitting;
  }
  const [rule, ...otherRules] = rules;
  if (otherRules.length === release.otherRules.length) return release;
  return { ...release, rule: rule!, otherRules, reason: "it reproduces GSM's own newest days" };
}

/** GSM's newest days beside ours under a rule, newest first. */
export function compareWithGsm(rollup: Rollup, rule: GsmRule): ComparedDay[] {
  return rollup.cache.file.read(() => {
    const state = rollup.state();
    return state.catalog.gsmDays.map(({ day, ...gsm }) => {
      const ours = measureAsGsm(rollup, state, day)(rule);
      return { day, gsm, ours, verdict: verdictOn(ours, gsm) };
    });
  });
}
