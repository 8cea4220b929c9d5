import { DEFAULT_PARAMETERS, type AfkOptions } from '../src/afk/parameters';
import { STRATEGIES, STRATEGY_NAMES, type StrategyName } from '../src/afk/strategies';
import type { DayLines } from '../src/core/day-summary';
import { speedOf, sumReading } from '../src/core/speed';
import { Timeline } from '../src/core/timeline';
import { realReaders } from './page-turns';
import { READERS, simulateReader } from './readers';

const SEEDS = [1, 2, 3, 4, 5];
const OPTIONS: AfkOptions = { ...DEFAULT_PARAMETERS, sessionGapSeconds: 1800, gsmRule: '2026.10' };
const PAGE_TURNS = process.argv[2] ?? '../shared/fixtures';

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
const readers = realReaders(PAGE_TURNS);
if (readers.length > 0) header('Real reader', STRATEGY_NAMES);
else console.log(`No real readers: ${PAGE_TURNS} has no page-turns-*.csv.`);
for (const { name, days, speedOnScreen } of readers) {
  row([name, ...STRATEGY_NAMES.map((strategy) => signed(errorOf(strategy, days, speedOnScreen)))]);
}
