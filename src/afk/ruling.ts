import type { AfkOptions } from './parameters';
import { LineFlag, type TimedLines } from './timed-lines';

/** What the gap after a line was judged to be. The day's last line has no gap, and gets `Last`. */
export const Verdict = { Last: 0, Read: 1, Afk: 2, Skipped: 3 } as const;
export type Verdict = (typeof Verdict)[keyof typeof Verdict];

const BYTES_PER_LINE = 25;
const CHOICE_FACTOR = 2;
const VOICE_FACTOR = 1.5;

/** What a strategy decides about each gap of one day. */
export class Ruling {
  readonly gapCount: number;
  readonly earned: Float64Array;
  readonly expected: Float64Array;
  readonly threshold: Float64Array;
  readonly verdict: Uint8Array;

  /** Given `reuse`, it takes over that ruling's memory: a switch of strategy rules on every day of history in turn. */
  constructor(
    readonly lines: TimedLines,
    readonly options: AfkOptions,
    reuse?: Ruling,
  ) {
    const count = lines.time.length;
    const old = reuse?.earned.buffer;
    const buffer = old && old.byteLength >= count * BYTES_PER_LINE ? old : new ArrayBuffer(count * BYTES_PER_LINE);
    new Uint8Array(buffer, 0, count * BYTES_PER_LINE).fill(0);
    this.gapCount = Math.max(0, count - 1);
    this.earned = new Float64Array(buffer, 0, count);
    this.expected = new Float64Array(buffer, count * 8, count);
    this.threshold = new Float64Array(buffer, count * 16, count);
    this.verdict = new Uint8Array(buffer, count * 24, count);
  }

  gap(line: number): number {
    return this.lines.time[line + 1]! - this.lines.time[line]!;
  }

  /** Whether the reader paused in this line's gap. A strategy must learn nothing from such a gap. */
  isPaused(line: number): boolean {
    return (this.lines.flags[line]! & LineFlag.Paused) !== 0;
  }

  pausedBetween(earlier: number, later: number): boolean {
    for (let line = earlier; line < later; line++) if (this.isPaused(line)) return true;
    return false;
  }

  /** The threshold with the opt-in allowances for choices and voiced lines. */
  widen(line: number, threshold: number): number {
    const { choices, voice } = this.options;
    const widened = choices && this.lines.flags[line]! & LineFlag.Choices ? threshold * CHOICE_FACTOR : threshold;
    return voice ? Math.max(widened, (this.lines.voiceSeconds.get(line) ?? 0) * VOICE_FACTOR) : widened;
  }

  /** The rule of most strategies: the line earns its gap, up to the threshold. */
  cap(line: number, threshold: number, expected: number): Verdict {
    const gap = this.gap(line);
    const limit = this.widen(line, threshold);
    const verdict =
      gap > limit ? Verdict.Afk : gap < expected * this.options.skipRatio ? Verdict.Skipped : Verdict.Read;
    this.record(line, verdict, gap > limit ? limit : gap, limit, expected);
    return this.verdict[line] as Verdict;
  }

  /** Whatever a strategy makes of a gap that holds a pause, it is AFK and earns at most the expected time. */
  record(line: number, verdict: Verdict, earned: number, threshold: number, expected: number): void {
    const paused = this.isPaused(line);
    this.verdict[line] = paused ? Verdict.Afk : verdict;
    this.earned[line] = paused ? Math.min(earned, expected) : earned;
    this.threshold[line] = threshold;
    this.expected[line] = expected;
  }
}
