// A day's speed in a title is the reader's skill, times the title's ease, times a warm-up. In logarithms that is a
// linear regression, whose terms are in terms.ts.
import { medianOf } from '../../afk/median';
import type { Day } from '../calendar';
import { dot, follow, learn, priorEstimate, unreadLevel, type Estimate, type Level } from './regression';
import { FIRST_EASE_TERM, priorBeliefs, termsOf, type Frame } from './terms';

/** With fewer days of titles than this there is no model. */
const FEWEST_DAYS = 8;
/** How much titles differ in ease beyond their difficulty, and how much days do, until the reader's own show it. */
const USUAL_SPREAD = { titles: 0.15, days: 0.1 };
/** The usual spreads count as this many of the reader's own titles or days. */
const USUAL_WEIGHT = 3;
/** Chapters and routes differ. Of these drifts in ease over 100,000 characters, the one that fits best is taken. */
const DRIFTS = [0.005, 0.025, 0.06].map((spread) => spread ** 2 / 100_000);
/** A day further than this from what was expected, in standard deviations, counts the less the further it is. */
const ODD = 2.5;
/** A day is compared with this many of its title's on either side. */
const NEIGHBOURS = 3;
/** The middle of Jiten's level "Average". */
const AVERAGE_DIFFICULTY = 2.5;
/** The median of the square of a standard normal variable. */
const MEDIAN_SQUARE = 0.455;

/** One day's timed reading in one title. */
export interface SpeedSample {
  day: Day;
  /** The title's characters before this day. */
  offset: number;
  characters: number;
  hours: number;
}

export interface SampledTitle {
  id: string;
  difficulty: number | null;
  /** Oldest first. */
  samples: SpeedSample[];
}

export interface FittedTitle {
  id: string;
  /** The reader's hours before it. */
  begunAt: number;
  level: Level;
  /** The logarithm of its speed over all its days, apart from skill and warm-up. */
  ease: number;
}

/** Plain data, so that it can be saved, and cross between threads. */
export interface SpeedModel {
  frame: Frame;
  estimate: Estimate;
  /** Of a day of one hour, of ease between titles, and of ease's drift over a character. */
  variances: { day: number; title: number; drift: number };
  titles: FittedTitle[];
  /** Each day that was fitted, oldest first, with the reader's hours by its end. */
  practice: [Day, number][];
  lastDay: Day;
}

interface Row extends SpeedSample {
  terms: number[];
  value: number;
  noise: number;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const median = (values: readonly number[]): number => medianOf(new Float64Array(values));

export const logSpeed = ({ characters, hours }: SpeedSample): number => Math.log(characters / hours);

/** Against a day of one hour. Half of that is chance, which averages out; half is the day's mood, which does not. */
export const noiseFactor = (hours: number): number => (1 + 1 / hours) / 2;

/** Widens a day's variance if it is odd. */
export const allowingForOdd = (variance: number, error: number): number =>
  variance * Math.max(1, error ** 2 / (ODD ** 2 * variance)) ** 2;

const withUsual = (variance: number, count: number, usual: number): number =>
  (variance * count + usual ** 2 * USUAL_WEIGHT) / (count + USUAL_WEIGHT);

function practiceOf(titles: readonly SampledTitle[]): Map<Day, number> {
  const practice = new Map<Day, number>();
  let total = 0;
  for (const { day, hours } of titles.flatMap(({ samples }) => samples).sort((a, b) => a.day - b.day))
    practice.set(day, (total += hours));
  return practice;
}

/** Sets each day's noise by its time and by how odd it is. Returns the variance of a day of one hour. */
function weigh(titles: readonly Row[][], { mean }: Estimate): number {
  const errors = titles.map((rows) => rows.map(({ terms, value }) => value - dot(terms, mean)));
  const steps = titles.flatMap((rows, title) =>
    rows.slice(1).map(({ hours }, before) => {
      const step = errors[title]![before + 1]! - errors[title]![before]!;
      return step ** 2 / (noiseFactor(hours) + noiseFactor(rows[before]!.hours));
    }),
  );
  const variance = withUsual(steps.length && median(steps) / MEDIAN_SQUARE, steps.length, USUAL_SPREAD.days);
  const usualError = median(errors.flat());
  titles.forEach((rows, title) =>
    rows.forEach((row, index) => {
      const around = errors[title]!.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1);
      // One or two days cannot outvote an odd one, so the other titles have a say.
      if (around.length < 3) around.push(usualError);
      row.noise = allowingForOdd(variance * noiseFactor(row.hours), errors[title]![index]! - median(around));
    }),
  );
  return variance;
}

function regress(titles: readonly Row[][], frame: Frame, variances: SpeedModel['variances']) {
  const estimate = priorEstimate(priorBeliefs(frame));
  let surprise = 0;
  const levels = titles.map((rows) => {
    const level = unreadLevel(estimate, variances.title);
    for (const row of rows) {
      surprise += learn(estimate, follow(level, row));
      level.variance += variances.drift * row.characters;
    }
    return level;
  });
  return { estimate, variances, levels, surprise };
}

/** What some coefficients leave unexplained of a title's days, on average. */
const meanError = (rows: readonly Row[], coefficients: readonly number[]): number =>
  sum(rows.map(({ terms, value, noise }) => (value - dot(coefficients, terms)) / noise)) /
  sum(rows.map(({ noise }) => 1 / noise));

/** Each title has at least one day. Null with too little history. */
export function fitSpeedModel(titles: readonly SampledTitle[]): SpeedModel | null {
  if (sum(titles.map(({ samples }) => samples.length)) < FEWEST_DAYS) return null;
  const practice = practiceOf(titles);
  const [lastDay, hours] = [...practice].at(-1)!;
  const known = titles.flatMap(({ difficulty }) => difficulty ?? []);
  const frame = { hours, difficulty: known.length > 0 ? sum(known) / known.length : AVERAGE_DIFFICULTY };
  const begun = titles.map(({ samples: [first] }) => Math.max(0, practice.get(first!.day)! - first!.hours));
  const rows = titles.map(({ difficulty, samples }, title) =>
    samples.map((sample): Row => {
      const { day, offset, characters, hours } = sample;
      const readAt = practice.get(day)! - hours / 2;
      const terms = termsOf(frame, { difficulty, begunAt: begun[title]!, readAt, offset, characters });
      return { day, offset, characters, hours, terms, value: logSpeed(sample), noise: 0 };
    }),
  );

  // A first fit shows which days are odd, and how much days and titles vary.
  const usual = { title: USUAL_SPREAD.titles ** 2, drift: DRIFTS[1]! };
  const rough = regress(rows, frame, { ...usual, day: weigh(rows, priorEstimate(priorBeliefs(frame))) }).estimate;
  const day = weigh(rows, rough);
  const spread = sum(rows.map((days) => meanError(days, rough.mean) ** 2)) / rows.length;
  const title = withUsual(spread, rows.length, USUAL_SPREAD.titles);
  const { estimate, variances, levels } = DRIFTS.map((drift) => regress(rows, frame, { day, title, drift })).reduce(
    (best, fit) => (fit.surprise < best.surprise ? fit : best),
  );

  const apartFromEase = estimate.mean.slice(0, FIRST_EASE_TERM);
  const fitted = titles.map(({ id }, index) => ({
    id,
    begunAt: begun[index]!,
    level: levels[index]!,
    ease: meanError(rows[index]!, apartFromEase),
  }));
  return { frame, estimate, variances, titles: fitted, practice: [...practice], lastDay };
}
