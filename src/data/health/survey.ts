import { examine } from '../../faults/examine';
import { misdatedDays } from '../../faults/kinds/wrong-clock';
import { dayOf } from '../../stats/calendar';
import { codePointCount, textCleaner } from '../../stats/characters';
import type { History } from '../../stats/history';
import { digest } from '../digest';
import { withDatabase, type GsmDatabase } from '../gsm/database';
import type { Source } from '../home';
import { checkpoint, type Task } from '../progress';
import type { CacheState, Rollup } from '../rollup';
import type { Settings } from '../settings/definitions';
import { readChunkLines } from './chunk-lines';
import { linesOfPeriods, type GameLine } from './period-lines';
import { periodsOf, type Period } from './periods';
import { talliesOf, type Tally, type TallyRules } from './tallies';

/** Raise this whenever a finder changes, so that every period is examined again. */
const FINDERS_VERSION = 1;
const SHELF = 'health';

export interface SurveyParts {
  readonly source: Source;
  readonly rollup: Rollup;
  readonly settings: Settings;
}

export interface Survey {
  /** Every period, oldest first, with what was seen in it. */
  periods: { period: Period; tallies: Tally[] }[];
  /** Lines on days when nobody can have been reading. They are not saved, since tomorrow will come. */
  misdated: Tally<'wrong-clock'>[];
  /** How many periods had changed, and so were read. */
  examined: number;
}

const keyOf = (period: Period, { chunks, lookupsKey }: CacheState): string =>
  digest(JSON.stringify([FINDERS_VERSION, period, period.chunks.map((chunk) => chunks.get(chunk)!.hash)]), lookupsKey);

/** Examines periods, and returns what was seen in each and whether its text was still what the rollup counted. */
async function examinePeriods(
  gsm: GsmDatabase,
  periods: Period[],
  state: CacheState,
  rules: TallyRules,
  task: Task,
): Promise<Map<Period, { tallies: Tally[]; current: boolean }>> {
  const overtaken = new Set<number>();
  const readChunk = (chunk: number): GameLine[] => {
    const { lines, current } = readChunkLines(gsm, chunk, state.chunks.get(chunk)!);
    if (!current) overtaken.add(chunk);
    return lines;
  };
  const results = new Map<Period, { tallies: Tally[]; current: boolean }>();
  const source = { readChunk, gameOf: state.lookups.gameOf, rollover: rules.rollover };
  for (const [period, games] of linesOfPeriods(periods, source)) {
    const tallies = [...games].flatMap(([game, lines]) =>
      talliesOf(game, examine(lines).sightings, period.days, rules),
    );
    results.set(period, { tallies, current: !period.chunks.some((chunk) => overtaken.has(chunk)) });
    await checkpoint(task, results.size / periods.length);
  }
  return results;
}

function misdatedLines(gsm: GsmDatabase, state: CacheState, history: History, rules: TallyRules): Survey['misdated'] {
  const misdated = misdatedDays(history.days, history.today);
  const lines = [...state.chunks]
    .filter(([, { days }]) => days.some((day) => misdated.has(day)))
    .flatMap(([chunk, record]) => readChunkLines(gsm, chunk, record).lines)
    .filter(({ time }) => misdated.has(dayOf(time, rules.rollover)));
  const { gameOf } = state.lookups;
  return [...new Set(lines.map(({ ref }) => gameOf(ref)))].flatMap((game) => {
    const sightings = lines
      .filter(({ ref }) => gameOf(ref) === game)
      .map(({ text, time }) => ({ kind: 'wrong-clock' as const, time, before: [text], after: text, patterns: [] }));
    return talliesOf(game, sightings, { from: -Infinity, to: Infinity }, rules);
  });
}

/** Looks for faults in all of history, reading only the periods that have changed since the last look. */
export function surveyHistory(parts: SurveyParts, history: History, task: Task = {}): Promise<Survey> {
  const { source, rollup, settings } = parts;
  const survey = async (gsm: GsmDatabase): Promise<Survey> => {
    const state = rollup.state();
    const clean = textCleaner(rollup.config.counting);
    const rules = { rollover: settings.rollover, charactersIn: (text: string) => codePointCount(clean(text)) };
    const keys = new Map(periodsOf(history.days, state.chunks).map((period) => [period, keyOf(period, state)]));
    const saved = rollup.cache.file.shelf<string, Tally[]>(SHELF);
    const changed = [...keys.keys()].filter((period) => !saved.has(keys.get(period)!));
    const fresh = await examinePeriods(gsm, changed, state, rules, task);

    const wanted = new Set(keys.values());
    const records = new Map<string, Tally[] | undefined>();
    for (const key of saved.keys()) if (!wanted.has(key)) records.set(key, undefined);
    for (const [period, { tallies, current }] of fresh) if (current) records.set(keys.get(period)!, tallies);
    if (records.size > 0) rollup.cache.file.put(SHELF, records);

    return {
      periods: [...keys].map(([period, key]) => ({ period, tallies: saved.get(key) ?? fresh.get(period)!.tallies })),
      misdated: misdatedLines(gsm, state, history, rules),
      examined: changed.length,
    };
  };
  return rollup.use(() => withDatabase(source.database, survey), task);
}
