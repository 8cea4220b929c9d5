// Bayesian linear regression, one observation at a time, in which each title has a level of its own that drifts.
import type { Belief } from './terms';

/** What is known of the terms' coefficients. */
export interface Estimate {
  mean: number[];
  covariance: number[][];
}

/** A title's recent days, averaged by a Kalman filter. Its next day is expected to differ as its terms do. */
export interface Level {
  terms: number[];
  value: number;
  variance: number;
}

export interface Observation {
  terms: number[];
  value: number;
  /** The variance of its own error. */
  noise: number;
}

/** The sum of products, over as many terms as `terms` has. */
export function dot(terms: readonly number[], coefficients: readonly number[]): number {
  let sum = 0;
  for (let term = 0; term < terms.length; term++) sum += terms[term]! * coefficients[term]!;
  return sum;
}

export const minus = (terms: readonly number[], others: readonly number[]): number[] =>
  terms.map((term, index) => term - (others[index] ?? 0));

/** How uncertain a sum of terms is. */
export const varianceOf = ({ covariance }: Estimate, terms: readonly number[]): number =>
  dot(
    terms,
    covariance.map((row) => dot(terms, row)),
  );

export const priorEstimate = (beliefs: readonly Belief[]): Estimate => ({
  mean: beliefs.map(({ mean }) => mean),
  covariance: beliefs.map(({ spread }, row) => beliefs.map((_, column) => (column === row ? spread ** 2 : 0))),
});

export const unreadLevel = ({ mean }: Estimate, variance: number): Level => ({
  terms: mean.map(() => 0),
  value: 0,
  variance,
});

/** Moves a level towards an observation. Returns what the level did not foresee, which is independent of all before. */
export function follow(level: Level, { terms, value, noise }: Observation): Observation {
  const news = { terms: minus(terms, level.terms), value: value - level.value, noise: noise + level.variance };
  const gain = level.variance / news.noise;
  for (let term = 0; term < terms.length; term++) level.terms[term]! += gain * news.terms[term]!;
  level.value += gain * news.value;
  level.variance *= 1 - gain;
  return news;
}

/** Updates an estimate. Returns how surprising the observation was: twice its negative log likelihood. */
export function learn({ mean, covariance }: Estimate, { terms, value, noise }: Observation): number {
  const pull = covariance.map((row) => dot(terms, row));
  const variance = noise + dot(terms, pull);
  const error = value - dot(terms, mean);
  for (let term = 0; term < terms.length; term++) {
    const gain = pull[term]! / variance;
    const row = covariance[term]!;
    mean[term]! += gain * error;
    for (let other = 0; other < terms.length; other++) row[other]! -= gain * pull[other]!;
  }
  return Math.log(variance) + error ** 2 / variance;
}
