import { DEFAULT_PARAMETERS } from '../src/afk/parameters';
import { STRATEGIES, STRATEGY_NAMES, type StrategyName } from '../src/afk/strategies';
import { speedOf, sumReading } from '../src/stats/speed';
import { Timeline } from '../src/stats/timeline';
import { READERS, simulateReader, type Simulation } from './readers';

const SEEDS = [1, 2, 3, 4, 5];
const OPTIONS = { ...DEFAULT_PARAMETERS, sessionGapSeconds: 1800, gsmAdaptive: true };

function errorOf(name: StrategyName, { days, trueSpeed }: Simulation): number {
  return speedOf(sumReading(new Timeline(STRATEGIES[name], OPTIONS).summarize(days)))! / trueSpeed - 1;
}

const signed = (error: number): string => `${error < 0 ? '' : '+'}${(error * 100).toFixed(1)}%`;
const row = (cells: readonly string[]): void => console.log(`| ${cells.join(' | ')} |`);

row(['Simulated reader', ...STRATEGY_NAMES, 'pace, worst seed']);
row(['---', ...STRATEGY_NAMES.map(() => '--:'), '--:']);
for (const reader of READERS) {
  const runs = SEEDS.map((seed) => simulateReader(reader, seed));
  const means = STRATEGY_NAMES.map((name) => runs.reduce((sum, run) => sum + errorOf(name, run), 0) / runs.length);
  const [worst] = runs.map((run) => errorOf('pace', run)).sort((a, b) => Math.abs(b) - Math.abs(a));
  row([reader.name, ...means.map(signed), signed(worst!)]);
}
