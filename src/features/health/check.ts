import { misdatedDays } from './rules/kinds/wrong-clock';
import { dayOf, type Day } from '../../core/calendar';
import type { History } from '../../core/history';
import { overlap, spansOf } from '../../core/left-out';
import { withDatabase } from '../../data/gsm/database';
import type { Source } from '../../data/home';
import { Keyed, keyOf, valuesOf } from '../../data/memo';
import type { CacheState, Rollup } from '../../data/rollup/rollup';
import type { Settings } from '../../data/settings/definitions';
import { readChunkLines } from './chunk-lines';
import { examinePeriods, type HealthTask } from './examine-periods';
import { periodsOf, type Period } from './periods';
import { talliesOf, tallyRules, type Tally } from './tallies';
import { findUnread, type Unread } from './unread';

/** Raise this whenever a finder changes, so that every period is examined again. */
const FINDERS_VERSION = 4;
const SHELF = 'health';

export interface HealthParts {
  readonly source: Source;
  readonly rollup: Rollup;
  readonly settings: Settings;
}

/** What looking for faults in all of history found. */
export interface HealthCheck {
  /** Every period, oldest first, with what was seen in it. */
  periods: { period: Period; tallies: Tally[] }[];
  /** Lines on days when nobody can have been reading. They are not saved, since tomorrow will come. */
  misdated: Tally<'wrong-clock'>[];
  unread: Unread[];
  /** How many periods had changed, and so were read. */
  examined: number;
}

async function misdatedLines({ source, rollup, settings }: HealthParts, state: CacheState, history: History) {
  const misdated = misdatedDays(history.days, history.today);
  if (misdated.size === 0) return [];
  const lines = await withDatabase(source.database, (gsm) =>
    [...state.chunks]
      .filter(([, { days }]) => days.some((day) => misdated.has(day)))
      .flatMap(([chunk, record]) =>
        readChunkLines(gsm, chunk, record).lines.filter(({ time }) => misdated.has(dayOf(time, settings.rollover))),
      ),
  );
  const { gameOf } = state.lookups;
  const rules = tallyRules(rollup.config.counting, settings.rollover, history.leftOut?.stretches);
  return [...new Set(lines.map(({ ref }) => gameOf(ref)))].flatMap((game) => {
    const sightings = lines
      .filter(({ ref }) => gameOf(ref) === game)
      .map(({ text, time }) => ({ kind: 'wrong-clock' as const, time, before: [text], after: text, patterns: [] }));
    return talliesOf(game, sightings, { from: -Infinity, to: Infinity }, rules);
  });
}

/** How many lines each day has in gsm.db, so that leaving some out does not move the periods. */
function linesByDay({ days, leftOut }: History): { day: Day; lines: number }[] {
  const counts = new Map<Day, number>();
  for (const { day, lines } of [...days, ...(leftOut?.days ?? [])]) counts.set(day, (counts.get(day) ?? 0) + lines);
  return Array.from(counts, ([day, lines]) => ({ day, lines })).sort((a, b) => a.day - b.day);
}

async function checkChangedPeriods(parts: HealthParts, history: History, task: HealthTask): Promise<HealthCheck> {
  const { source, rollup, settings } = parts;
  const state = rollup.state();
  const rules = {
    games: new Keyed(state.catalog.games, state.keyedLookups.key),
    counting: rollup.config.counting,
    rollover: settings.rollover,
  };
  const leftOut = history.leftOut?.stretches.map(({ from, to }) => ({ from, to })) ?? [];
  const leftOutOf = ({ days }: Period) =>
    leftOut.filter((times) => overlap(spansOf([times], rules.rollover)[0]!, days));
  const keyOfPeriod = (period: Period): string =>
    keyOf([
      FINDERS_VERSION,
      rules,
      period,
      leftOutOf(period),
      period.chunks.map((chunk) => state.chunks.get(chunk)!.hash),
    ]);
  const keys = new Map(periodsOf(linesByDay(history), state.chunks).map((period) => [period, keyOfPeriod(period)]));
  const known = rollup.cache.file.shelf<string, Tally[]>(SHELF);
  const changed = [...keys.keys()].filter((period) => !known.has(keys.get(period)!));
  const request = { ...valuesOf(rules), leftOut, database: source.database, periods: changed, chunks: state.chunks };
  const results = await examinePeriods(request, task);

  const wanted = new Set(keys.values());
  const records = new Map<string, Tally[] | undefined>();
  for (const key of known.keys()) if (!wanted.has(key)) records.set(key, undefined);
  results.forEach(({ tallies, current }, position) => {
    const key = keys.get(changed[position]!)!;
    known.set(key, tallies);
    if (current) records.set(key, tallies);
  });
  if (records.size > 0) rollup.cache.file.put(SHELF, records);

  const periods = [...keys].map(([period, key]) => ({ period, tallies: known.get(key)! }));
  return {
    periods,
    misdated: await misdatedLines(parts, state, history),
    unread: await findUnread(
      parts,
      state,
      history,
      periods.flatMap(({ tallies }) => tallies),
    ),
    examined: changed.length,
  };
}

/** Looks for faults in all of history, reading only the periods that have changed since the last look. */
export const checkHealth = (parts: HealthParts, history: History, task: HealthTask = {}): Promise<HealthCheck> =>
  parts.rollup.use(() => checkChangedPeriods(parts, history, task), task);
