import type { Day } from '../calendar';
import { allowingForOdd, logSpeed, noiseFactor, type FittedTitle, type SampledTitle, type SpeedModel } from './fit';
import { dot, follow, minus, unreadLevel, varianceOf, type Level } from './regression';
import { skillTerms, termsOf, unseenWander } from './terms';

/** The rest of a title is timed in this many parts, since the reader speeds up on the way. */
const PARTS = 8;

/** A logarithm, and its standard deviation. */
export interface Uncertain {
  log: number;
  spread: number;
}

/** How many standard deviations either way hold the truth so often. */
export const SURE = { fourInFive: 1.28, nineteenInTwenty: 2 };

export const boundsOf = ({ log, spread }: Uncertain, deviations: number): { low: number; high: number } => ({
  low: Math.exp(log - deviations * spread),
  high: Math.exp(log + deviations * spread),
});

export const fittedTitle = ({ titles }: SpeedModel, id: string): FittedTitle | undefined =>
  titles.find((title) => title.id === id);

/** A title's level, moved on by the days that the model has not seen, such as today. */
function levelNow(model: SpeedModel, { id, difficulty, samples }: SampledTitle, begunAt: number): Level {
  const { frame, estimate, variances, lastDay } = model;
  const fitted = fittedTitle(model, id)?.level ?? unreadLevel(estimate, variances.title);
  const level = { ...fitted, terms: [...fitted.terms] };
  for (const sample of samples.filter(({ day }) => day > lastDay)) {
    const terms = termsOf(frame, { ...sample, difficulty, begunAt, readAt: frame.hours + sample.hours / 2 });
    const value = logSpeed(sample);
    const error = value - level.value - dot(minus(terms, level.terms), estimate.mean);
    const noise = allowingForOdd(variances.day * noiseFactor(sample.hours) + level.variance, error) - level.variance;
    follow(level, { terms, value, noise });
  }
  return level;
}

/** The hours that the next `characters` of a title will take, after the `offset` that have been read. */
export function predictHours(model: SpeedModel, title: SampledTitle, offset: number, characters: number): Uncertain {
  const { frame, estimate, variances } = model;
  const begunAt = fittedTitle(model, title.id)?.begunAt ?? frame.hours;
  const level = levelNow(model, title, begunAt);
  const part = { difficulty: title.difficulty, begunAt, characters: characters / PARTS };
  let hours = 0;
  let meanTerms = level.terms.map(() => 0);
  for (let index = 0; index < PARTS; index++) {
    const readAt = frame.hours + hours + (index && hours / index / 2);
    const terms = minus(termsOf(frame, { ...part, readAt, offset: offset + index * part.characters }), level.terms);
    hours += part.characters / Math.exp(level.value + dot(terms, estimate.mean));
    meanTerms = meanTerms.map((mean, term) => mean + terms[term]! / PARTS);
  }
  // The mean of a random walk varies a third as much as its end.
  const toCome = (variances.drift * characters) / 3 + variances.day / Math.max(1, hours);
  return { log: Math.log(hours), spread: Math.sqrt(level.variance + varianceOf(estimate, meanTerms) + toCome) };
}

/** The reader's hours by the end of a day. */
export const hoursBy = ({ practice }: SpeedModel, day: Day): number =>
  practice.findLast(([fitted]) => fitted <= day)?.[1] ?? 0;

/** The reader's skill after `to` hours, against that after `from`. */
export function skillChange({ frame, estimate }: SpeedModel, from: number, to: number): Uncertain {
  const terms = minus(skillTerms(frame, to), skillTerms(frame, from));
  const variance = varianceOf(estimate, terms) + unseenWander(frame, to - from);
  return { log: dot(terms, estimate.mean), spread: Math.sqrt(variance) };
}

/** Characters an hour at today's skill, once warmed up, in a title of some ease. */
export const speedNow = ({ frame, estimate }: SpeedModel, ease: number): number =>
  Math.exp(dot(skillTerms(frame, frame.hours), estimate.mean) + ease);
