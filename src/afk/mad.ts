import { Verdict, type Ruling } from './ruling';
import { SlidingWindow } from './sliding-window';
import { adaptiveThreshold, capWhileWarmingUp, MIN_SAMPLE_CHARACTERS, paceSample, perGame } from './strategy';
import type { Strategy } from './strategy';

/** Makes the modified z-score comparable to an ordinary one under a normal distribution. */
const NORMAL_CONSISTENCY = 0.6745;
/** Near-identical samples would make any slower line an outlier, so a wider deviation stands in. */
const DEGENERATE_DEVIATION = 0.01;
const FALLBACK_DEVIATION = 0.1;

function capByScore(ruling: Ruling, line: number, window: SlidingWindow): Verdict {
  const characters = ruling.lines.characters[line]!;
  const median = window.median();
  const measured = window.deviation(median);
  const deviation = measured < DEGENERATE_DEVIATION ? FALLBACK_DEVIATION : measured;
  const slowestPace = median + (ruling.options.zThreshold * deviation) / NORMAL_CONSISTENCY;
  return ruling.cap(line, adaptiveThreshold(characters * slowestPace, ruling.options), characters * median);
}

function judgeGame(ruling: Ruling, lines: Uint32Array, samples: readonly number[] = []): number[] {
  const { windowSize, warmUpSamples } = ruling.options;
  const window = new SlidingWindow(windowSize);
  for (const sample of samples) window.push(sample);
  const warmUp = Math.min(warmUpSamples, windowSize);
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    const characters = ruling.lines.characters[line]!;
    const verdict = window.size < warmUp ? capWhileWarmingUp(ruling, line) : capByScore(ruling, line, window);
    if (verdict !== Verdict.Afk && characters >= MIN_SAMPLE_CHARACTERS) {
      window.push(paceSample(ruling.gap(line), characters));
    }
  }
  return window.values();
}

export const mad: Strategy = {
  summary: 'Flags outliers against the median of your latest lines',
  parameters: [
    'zThreshold',
    'windowSize',
    'minThreshold',
    'adaptiveMaxThreshold',
    'warmUpSamples',
    'secondsPerChar',
    'anomalyMultiplier',
  ],
  judge: perGame(judgeGame),
};
