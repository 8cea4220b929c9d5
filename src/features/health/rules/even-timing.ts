// Finds text that a game turned by itself. Its gaps follow the length of each line far more closely than a hand does.
import { medianOf } from '../../../afk/median';
import type { TimedLines } from '../../../afk/timed-lines';
import type { Run } from '../../../core/capture/runs';

/** Lines are looked at this many at a time. */
const BLOCK = 30;
const LEAST_RUN = 80;
/** A gap is on time when it is within this share of the rule's, or this many seconds. */
const ON_TIME = { share: 0.15, seconds: 0.15 };
const EVEN_SHARE = 0.8;
/** A run goes on past a few odd lines, such as voiced ones: each costs `miss` lines that were on time, up to `most`. */
const SLACK = { miss: 2, most: 12 };
/** In seconds a character. Quicker than this is Ctrl, which is told apart already. */
const SKIPPING_PACE = 0.03;
/** A longer gap is a stop, whatever came before it. */
const LONGEST_GAP = 120;
/** How many times faster or slower than the reader a run must be. */
const FAR = 1.75;
const LEAST_BLOCKS = 3;

type Lines = Pick<TimedLines, 'time' | 'characters'>;
type IsOnTime = (line: number) => boolean;

const gapOf = ({ time }: Lines, line: number): number => time[line + 1]! - time[line]!;

/** The median seconds a character of some lines, each of which has a gap. */
function paceOf(lines: Lines, { first, count }: Run): number {
  const pace = (_: unknown, offset: number): number =>
    gapOf(lines, first + offset) / Math.max(1, lines.characters[first + offset]!);
  return medianOf(Float64Array.from({ length: count }, pace));
}

/** Fits a delay and a time for each character to a block. Null unless nearly all of its lines keep to them. */
function ruleOf(lines: Lines, first: number): IsOnTime | null {
  const { time, characters } = lines;
  const meanGap = (time[first + BLOCK]! - time[first]!) / BLOCK;
  let sum = 0;
  let squares = 0;
  let products = 0;
  for (let line = first; line < first + BLOCK; line++) {
    sum += characters[line]!;
    squares += characters[line]! ** 2;
    products += characters[line]! * gapOf(lines, line);
  }
  const meanLength = sum / BLOCK;
  if (meanGap < Math.max(meanLength * SKIPPING_PACE, ON_TIME.seconds * 2)) return null;
  const slope = (products - sum * meanGap) / (squares - sum * meanLength || Infinity);
  const isOnTime = (line: number): boolean => {
    const due = meanGap + slope * (characters[line]! - meanLength);
    return Math.abs(gapOf(lines, line) - due) <= Math.max(ON_TIME.seconds, due * ON_TIME.share);
  };
  let onTime = 0;
  for (let line = first; line < first + BLOCK; line++) if (isOnTime(line)) onTime++;
  return onTime >= BLOCK * EVEN_SHARE ? isOnTime : null;
}

/** The last line that keeps to the rule, going from `start` towards `limit`, which is not reached. */
function reach(lines: Lines, isOnTime: IsOnTime, start: number, limit: number): number {
  const step = Math.sign(limit - start);
  let reached = start;
  let debt = 0;
  for (let line = start; line !== limit && debt <= SLACK.most && gapOf(lines, line) <= LONGEST_GAP; line += step) {
    debt = isOnTime(line) ? Math.max(0, debt - 1) : debt + SLACK.miss;
    if (debt === 0) reached = line;
  }
  return reached;
}

/** The long runs of a day whose timing is machine-even. */
export function evenRuns(lines: Lines): Run[] {
  const gaps = lines.time.length - 1;
  const runs: Run[] = [];
  let free = 0;
  for (let block = 0; block + BLOCK <= gaps; block = Math.max(block + BLOCK, free)) {
    const isOnTime = ruleOf(lines, block);
    if (!isOnTime) continue;
    const middle = block + BLOCK / 2;
    const first = reach(lines, isOnTime, middle, free - 1);
    const count = reach(lines, isOnTime, middle, gaps) - first + 1;
    if (count < LEAST_RUN) continue;
    runs.push({ first, count });
    free = first + count;
  }
  return runs;
}

/** The pace of a block of lines, as a sample of how the reader reads. */
export interface PaceSample extends Run {
  pace: number;
  even: boolean;
}

export function paceSamples(lines: Lines): PaceSample[] {
  const blocks = Array.from({ length: Math.floor((lines.time.length - 1) / BLOCK) }, (_, index) => {
    const block = { first: index * BLOCK, count: BLOCK };
    return { ...block, pace: paceOf(lines, block), even: ruleOf(lines, block.first) !== null };
  });
  return blocks.filter(({ pace }) => pace >= SKIPPING_PACE);
}

export const areEnough = (samples: readonly PaceSample[]): boolean => samples.length >= LEAST_BLOCKS;

/** Whether a run is far from the reader's pace. One who mostly reads on Auto is not told off for a slow evening. */
export function isFarFrom(samples: readonly PaceSample[], lines: Lines, run: Run): boolean {
  if (!areEnough(samples)) return false;
  const ratio = medianOf(Float64Array.from(samples, ({ pace }) => pace)) / paceOf(lines, run);
  const readsByHand = samples.filter(({ even }) => !even).length > samples.length / 2;
  return ratio >= FAR || (readsByHand && ratio <= 1 / FAR);
}
