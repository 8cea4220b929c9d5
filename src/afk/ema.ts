import { Verdict, type Ruling } from './ruling';
import { adaptiveThreshold, capWhileWarmingUp, MIN_SAMPLE_CHARACTERS, paceSample, perGame } from './strategy';
import type { Strategy } from './strategy';

interface Baseline {
  pace: number;
  samples: number;
}

function judgeGame(ruling: Ruling, lines: Uint32Array, baseline: Baseline = { pace: 0, samples: 0 }): Baseline {
  const { options } = ruling;
  let { pace, samples } = baseline;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    const characters = ruling.lines.characters[line]!;
    const expected = characters * pace;
    const verdict =
      samples < options.warmUpSamples
        ? capWhileWarmingUp(ruling, line)
        : ruling.cap(line, adaptiveThreshold(expected * options.anomalyMultiplier, options), expected);
    if (verdict === Verdict.Afk || characters < MIN_SAMPLE_CHARACTERS) continue;
    const sample = paceSample(ruling.gap(line), characters);
    pace = samples === 0 ? sample : options.emaAlpha * sample + (1 - options.emaAlpha) * pace;
    samples++;
  }
  return { pace, samples };
}

export const ema: Strategy = {
  summary: 'Follows a moving average of your pace in each game',
  parameters: [
    'anomalyMultiplier',
    'emaAlpha',
    'minThreshold',
    'adaptiveMaxThreshold',
    'warmUpSamples',
    'secondsPerChar',
  ],
  judge: perGame(judgeGame),
};
