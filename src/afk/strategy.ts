import type { AfkOptions, AfkParameters } from './parameters';
import type { Ruling } from './ruling';

export interface Strategy<Memory = unknown> {
  /** One line for the picker. */
  summary: string;
  /** The parameters that move its cut, the most telling first, besides `choices` and `voice`, which move any. */
  parameters: readonly (keyof AfkParameters)[];
  /** Set where a gap over its threshold is weighed, and may still be reading. */
  weighsLongGaps?: boolean;
  /**
   * Rules on every gap of a day. `memory` is what the previous day returned and must not be changed:
   * it is kept, and saved as JSON with Maps, so that a day can be judged again without replaying history.
   */
  judge(ruling: Ruling, memory: Memory | undefined): Memory;
  /** Set where `judge` keeps no memory, so that a day can be judged without the days before it. */
  judgesDaysAlone?: boolean;
  /** Set where a game's, session's or hour's time is measured afresh on its own lines instead of summed. */
  remeasure?(ruling: Ruling, lines: Uint32Array): number;
  /** Set where skipped lines, and last lines with no gap to time, stay out of the speed. */
  timesReadLinesOnly?: boolean;
}

/** A game's lines that have a gap, which is all but the day's last. */
export function withGaps(ruling: Ruling, lines: Uint32Array): Uint32Array {
  return lines.at(-1) === ruling.gapCount ? lines.subarray(0, -1) : lines;
}

/** Builds `judge` from a rule that sees one game at a time and keeps a baseline for each. */
export function perGame<Baseline>(
  judgeGame: (ruling: Ruling, lines: Uint32Array, baseline: Baseline | undefined) => Baseline,
): Strategy<ReadonlyMap<string, Baseline>>['judge'] {
  return (ruling, memory) => {
    const baselines = new Map(memory);
    for (const [game, lines] of ruling.lines.byGame) {
      baselines.set(game, judgeGame(ruling, withGaps(ruling, lines), baselines.get(game)));
    }
    return baselines;
  };
}

/** Shorter lines say more about reaction time than about pace. */
export const MIN_SAMPLE_CHARACTERS = 2;

/** Seconds per character, bounded so that one odd gap cannot swamp a baseline. */
export function paceSample(gap: number, characters: number): number {
  return Math.max(0.1, Math.min(gap / characters, 5));
}

/** The pace assumed before any is learned: `secondsPerChar` without the margin that it includes. */
export function assumedPace(options: AfkOptions): number {
  return options.secondsPerChar / options.anomalyMultiplier;
}

export function adaptiveThreshold(seconds: number, options: AfkOptions): number {
  return Math.max(options.minThreshold, Math.min(seconds, options.adaptiveMaxThreshold));
}

export function capWhileWarmingUp(ruling: Ruling, line: number): ReturnType<Ruling['cap']> {
  const { options } = ruling;
  const characters = ruling.lines.characters[line]!;
  const threshold = adaptiveThreshold(characters * options.secondsPerChar * options.anomalyMultiplier, options);
  return ruling.cap(line, threshold, characters * assumedPace(options));
}
