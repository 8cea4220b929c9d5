/** Most look-ups take seconds and most breaks minutes. These limits on the medians keep the two apart. */
const LONGEST_LOOK_UP = 20;
const SHORTEST_BREAK = 60;
/** Only after a line this short can the length of a look-up be told from that of the reading. */
const SHORT_LINE_SECONDS = 10;
/** Five equally likely reading times stand in for all of them, in spreads from the median. */
const READING_POINTS = [-1.47, -0.56, 0, 0.56, 1.47];

/** Running sums that describe a reader. The starting values are a weak prior, which their own lines soon outweigh. */
export class Habits {
  lines = 12;
  squaredErrors = 12 * 0.35 ** 2;
  characters = 600;
  lookUps = 1.5;
  timedLookUps = 10;
  logLookUpSum = 10 * Math.log(9);
  logLookUpSquares = 10 * (Math.log(9) ** 2 + 0.7 ** 2);
  readingSeconds = 1200;
  breaks = 1;
  timedBreaks = 6;
  logBreakSum = 6 * Math.log(180);
  logBreakSquares = 6 * (Math.log(180) ** 2 + 1);
}

/** A copy in which the past weighs `keep`, and the prior makes up the rest. */
export function fade(past: Habits, keep: number): Habits {
  const faded = new Habits();
  for (const key of Object.keys(faded) as (keyof Habits)[]) faded[key] += (past[key] - faded[key]) * keep;
  return faded;
}

const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));

/**
 * The model behind `pace`. A gap is one of three things: plain reading, which is log-normal around the line's
 * typical time; reading with a dictionary look-up; or reading with a break. Bayes' rule gives the odds of each.
 */
export class GapModel {
  /** The chance that the gap last weighed was plain reading. */
  plain = 0;
  /** The chance that the gap last weighed held a break. */
  away = 0;
  /** The log of the gap last weighed over its typical time. */
  logError = 0;

  private lookUp = 0;
  private readingIfAway = 0;
  private logBreakIfAway = 0;
  private logBreakSquareIfAway = 0;

  private readonly spread: number;
  private readonly meanFactor: number;
  private readonly varianceFactor: number;
  private readonly points: number[];
  private readonly lookUpsPerCharacter: number;
  private readonly lookUpMean: number;
  private readonly lookUpVariance: number;
  private readonly breaksPerSecond: number;
  private readonly logBreak: number;
  private readonly breakSpread: number;

  constructor(habits: Habits) {
    this.spread = clamp(Math.sqrt(habits.squaredErrors / habits.lines), 0.15, 0.8);
    this.meanFactor = Math.exp(this.spread ** 2 / 2);
    this.varianceFactor = Math.expm1(this.spread ** 2) * this.meanFactor ** 2;
    this.points = READING_POINTS.map((point) => Math.exp(point * this.spread));

    const logLookUp = habits.logLookUpSum / habits.timedLookUps;
    const logLookUpVariance = clamp(habits.logLookUpSquares / habits.timedLookUps - logLookUp ** 2, 0.3, 1);
    this.lookUpsPerCharacter = habits.lookUps / habits.characters;
    this.lookUpMean = clamp(Math.exp(logLookUp), 5, LONGEST_LOOK_UP) * Math.exp(logLookUpVariance / 2);
    this.lookUpVariance = Math.expm1(logLookUpVariance) * this.lookUpMean ** 2;

    const logBreak = habits.logBreakSum / habits.timedBreaks;
    this.breaksPerSecond = habits.breaks / habits.readingSeconds;
    this.logBreak = Math.max(Math.log(SHORTEST_BREAK), logBreak);
    this.breakSpread = Math.sqrt(Math.max(0.25, habits.logBreakSquares / habits.timedBreaks - logBreak ** 2));
  }

  /** The mean time for a line whose plain reading typically takes `typical`, look-ups included. */
  expected(typical: number, length: number): number {
    return typical * this.meanFactor + this.lookUpChance(length) * this.lookUpMean;
  }

  weigh(gap: number, typical: number, length: number): void {
    const lookUp = this.lookUpChance(length);
    this.logError = Math.log(gap / typical);
    const plainError = this.logError / this.spread;
    const plain = ((1 - lookUp) * Math.exp(-0.5 * plainError * plainError)) / (this.spread * gap);

    // Reading plus a look-up, as the log-normal with the same mean and variance.
    const mean = typical * this.meanFactor + this.lookUpMean;
    const variance = Math.log(1 + (typical * typical * this.varianceFactor + this.lookUpVariance) / (mean * mean));
    const error = Math.log(gap / mean) + variance / 2;
    const withLookUp = (lookUp * Math.exp((-0.5 * error * error) / variance)) / (Math.sqrt(variance) * gap);

    let withBreak = 0;
    let reading = 0;
    let logBreak = 0;
    let logBreakSquare = 0;
    for (let point = 0; point < this.points.length; point++) {
      const read = typical * this.points[point]! + lookUp * this.lookUpMean;
      if (gap <= read) break;
      const log = Math.log(gap - read);
      const breakError = (log - this.logBreak) / this.breakSpread;
      const weight = (this.breakChance(read) * Math.exp(-0.5 * breakError * breakError)) / (gap - read);
      withBreak += weight;
      reading += weight * read;
      logBreak += weight * log;
      logBreakSquare += weight * log * log;
    }
    const away = withBreak / (this.points.length * this.breakSpread * (1 - this.breakChance(gap)));
    const total = plain + withLookUp + away || Infinity;
    this.plain = plain / total;
    this.lookUp = withLookUp / total;
    this.away = away / total;
    this.readingIfAway = withBreak > 0 ? reading / withBreak : gap;
    this.logBreakIfAway = withBreak > 0 ? logBreak / withBreak : 0;
    this.logBreakSquareIfAway = withBreak > 0 ? logBreakSquare / withBreak : 0;
  }

  /** What the gap last weighed earns: all of it if it was read, and only the reading in it if it held a break. */
  earned(gap: number): number {
    return gap - this.away * (gap - this.readingIfAway);
  }

  /** Adds the gap last weighed to a reader's habits, each kind in proportion to its chance. */
  teach(habits: Habits, gap: number, typical: number, length: number): void {
    const { lookUp } = this;
    habits.lines += this.plain;
    habits.squaredErrors += this.plain * this.logError ** 2;
    habits.characters += (1 - this.away) * length;
    habits.lookUps += lookUp;
    if (typical < SHORT_LINE_SECONDS && lookUp > 0.01) {
      const log = Math.log(Math.max(3, gap - typical * this.meanFactor));
      habits.timedLookUps += lookUp;
      habits.logLookUpSum += lookUp * log;
      habits.logLookUpSquares += lookUp * log * log;
    }
    habits.readingSeconds += this.earned(gap);
    habits.breaks += this.away;
    habits.timedBreaks += this.away;
    habits.logBreakSum += this.away * this.logBreakIfAway;
    habits.logBreakSquares += this.away * this.logBreakSquareIfAway;
  }

  private lookUpChance(length: number): number {
    return Math.min(0.6, this.lookUpsPerCharacter * length);
  }

  private breakChance(readingSeconds: number): number {
    return Math.min(0.85, this.breaksPerSecond * readingSeconds);
  }
}
