import { DEFAULT_PARAMETERS, type AfkOptions } from '../src/afk/parameters';
import { STRATEGIES, STRATEGY_NAMES, type StrategyName } from '../src/afk/strategies';
import type { DayLines } from '../src/core/day-summary';
import { speedOf, sumReading } from '../src/core/speed';
import { fitSpeedModel } from '../src/core/speed-model/fit';
import { pastSamples } from '../src/core/speed-model/samples';
import { percent, share } from '../src/text/format';
import { Timeline } from '../src/core/timeline';
import { allTime } from '../src/core/history';
import { skillTrend, type SkillTrend } from '../src/features/reports/rules/skill-trend';
import { trendSentence } from '../src/features/reports/wording';
import { historyOf, importedHistory, replay, score, type Log } from './forecasts';
import { realReaders } from './page-turns';
import { READERS, simulateReader } from './readers';
import { realLogs } from './real-logs';
import { LOGGED_READERS, simulateLog } from './simulated-logs';

const SEEDS = [1, 2, 3, 4, 5];
const LOG_SEEDS = Array.from({ length: 100 }, (_, index) => index + 1);
const OPTIONS: AfkOptions = { ...DEFAULT_PARAMETERS, sessionGapSeconds: 1800, gsmRule: '2026.10' };
const REAL_DATA = process.argv[2] ?? '../shared/fixtures';

function errorOf(name: StrategyName, days: DayLines[], speed: number): number {
  return speedOf(sumReading(new Timeline(STRATEGIES[name], OPTIONS).summarize(days)))! / speed - 1;
}

const signed = (error: number): string => `${error < 0 ? '' : '+'}${(error * 100).toFixed(1)}%`;
const row = (cells: readonly string[]): void => console.log(`| ${cells.join(' | ')} |`);

function header(first: string, figures: readonly string[]): void {
  row([first, ...figures]);
  row(['---', ...figures.map(() => '--:')]);
}

header('Simulated reader', [...STRATEGY_NAMES, 'pace, worst seed']);
for (const reader of READERS) {
  const runs = SEEDS.map((seed) => simulateReader(reader, seed));
  const means = STRATEGY_NAMES.map(
    (name) => runs.reduce((sum, run) => sum + errorOf(name, run.days, run.trueSpeed), 0) / runs.length,
  );
  const [worst] = runs.map((run) => errorOf('pace', run.days, run.trueSpeed)).sort((a, b) => Math.abs(b) - Math.abs(a));
  row([reader.name, ...means.map(signed), signed(worst!)]);
}

console.log();
const readers = realReaders(REAL_DATA);
if (readers.length > 0) header('Real reader', STRATEGY_NAMES);
else console.log(`No real readers: ${REAL_DATA} has no page-turns-*.csv.`);
for (const { name, days, speedOnScreen } of readers) {
  row([name, ...STRATEGY_NAMES.map((strategy) => signed(errorOf(strategy, days, speedOnScreen)))]);
}

function trendOf(log: Log): SkillTrend {
  const history = historyOf(log);
  return skillTrend(history, allTime(history));
}

function forecastCells(logs: readonly Log[]): string[] {
  const outcomes = logs.flatMap((log) => replay(log));
  const { error, bias, held } = score(outcomes);
  const plain = score(logs.flatMap((log) => replay(log, importedHistory)));
  return [String(outcomes.length), share(error), signed(bias), percent(held), share(plain.error)];
}

const FORECAST_FIGURES = ['Titles', 'Mean error', 'Bias', 'In range', 'Error at the speed so far'];

console.log();
const logs = realLogs(REAL_DATA);
if (logs.length > 0) header('Time left, real reader', [...FORECAST_FIGURES, 'Trend']);
else console.log(`No real logs of days in ${REAL_DATA}.`);
for (const log of logs) row([log.name, ...forecastCells([log]), trendSentence(trendOf(log))]);

console.log();
header('Time left, simulated reader', [...FORECAST_FIGURES, 'Told faster', 'Told slower']);
for (const [name, traits] of Object.entries(LOGGED_READERS)) {
  const simulated = LOG_SEEDS.map((seed) => simulateLog(seed, traits));
  const verdicts = simulated.map((log) => trendOf(log).verdict);
  const told = (wanted: string): string =>
    percent(verdicts.filter((verdict) => verdict === wanted).length / verdicts.length);
  row([name, ...forecastCells(simulated), told('faster'), told('slower')]);
}

const decade = pastSamples(historyOf(simulateLog(1, { titles: 300, length: 200_000, skill: 2 })));
const fitMs = SEEDS.map(() => {
  const before = performance.now();
  fitSpeedModel(decade);
  return performance.now() - before;
}).sort((a, b) => a - b);
const fittedDays = decade.flatMap(({ samples }) => samples).length;
console.log(
  `\nFitting ${fittedDays} days of ${decade.length} titles takes ${fitMs[fitMs.length >> 1]!.toFixed(0)} ms.`,
);
