export interface Bounds {
  from: number;
  to: number;
}

/** Characters an hour, from a beginner's crawl to skimming. */
export const POSSIBLE_SPEED: Bounds = { from: 300, to: 100_000 };
export const USUAL_SPEED: Bounds = { from: 1500, to: 30_000 };

/** Seconds in one row of a log. */
export const USUAL_SITTING: Bounds = { from: 6 * 60, to: 16 * 3600 };

export const isBetween = (value: number, { from, to }: Bounds): boolean => value >= from && value <= to;
