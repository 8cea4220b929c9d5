import { capByLength } from './heuristic';
import type { Ruling } from './ruling';
import { adaptiveThreshold, MIN_SAMPLE_CHARACTERS, withGaps, type Strategy } from './strategy';

const ROUGH_SECONDS_PER_CHAR = 2;

/** The mean pace over gaps that pass a rough filter, or null when too few do. */
function meanPace(ruling: Ruling, lines: Uint32Array): number | null {
  let sum = 0;
  let samples = 0;
  for (let index = 0; index < lines.length; index++) {
    const characters = ruling.lines.characters[lines[index]!]!;
    const gap = ruling.gap(lines[index]!);
    if (characters < MIN_SAMPLE_CHARACTERS || ruling.isPaused(lines[index]!)) continue;
    if (gap > adaptiveThreshold(characters * ROUGH_SECONDS_PER_CHAR, ruling.options)) continue;
    sum += gap / characters;
    samples++;
  }
  return samples < ruling.options.warmUpSamples ? null : sum / samples;
}

export const batch: Strategy<void> = {
  summary: "Two passes: finds each day's pace, then the outliers",
  parameters: [
    'anomalyMultiplier',
    'minThreshold',
    'adaptiveMaxThreshold',
    'warmUpSamples',
    'secondsPerChar',
    'maxThreshold',
  ],
  judgesDaysAlone: true,
  judge(ruling) {
    const { options } = ruling;
    for (const gameLines of ruling.lines.byGame.values()) {
      const lines = withGaps(ruling, gameLines);
      const pace = meanPace(ruling, lines);
      for (let index = 0; index < lines.length; index++) {
        const line = lines[index]!;
        if (pace === null) {
          capByLength(ruling, line);
        } else {
          const expected = ruling.lines.characters[line]! * pace;
          ruling.cap(line, adaptiveThreshold(expected * options.anomalyMultiplier, options), expected);
        }
      }
    }
  },
};
