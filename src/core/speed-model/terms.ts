// What the logarithm of a day's speed is a sum of, and what is believed of each term before any reading is seen.

/** Skill may bend this many times over a history. */
const STRETCHES = 8;
/** Practice pays less and less: skill follows the logarithm of the hours read, plus these. */
const HEAD_START_HOURS = 50;
/** Steady growth is carried into the future until the history is this many times as long. */
const FURTHEST = 1.5;
/** How far skill strays from that curve in an hour, as a variance: a tenth in 100 hours. */
const WANDER_PER_HOUR = 0.1 ** 2 / 100;
/** Names and setting are learnt soon, and an author's habits later. Each part is over after so many characters. */
const WARM_UPS = [
  { characters: 50_000, mean: -0.05, spread: 0.15 },
  { characters: 120_000, mean: -0.1, spread: 0.15 },
  { characters: 250_000, mean: -0.03, spread: 0.05 },
];

/** What terms are measured against. */
export interface Frame {
  /** All of the reader's hours. */
  hours: number;
  /** The mean of their titles' difficulties, which stands in for one that is unknown. */
  difficulty: number;
}

/** A stretch of a title, and when it is read, in hours since the reader began. */
export interface Passage {
  difficulty: number | null;
  begunAt: number;
  readAt: number;
  /** The characters of the title that come before it. */
  offset: number;
  characters: number;
}

export interface Belief {
  mean: number;
  spread: number;
}

const practice = (hours: number): number => Math.log1p(hours / HEAD_START_HOURS);

/** The terms of skill, which come first among all the terms. */
export function skillTerms(frame: Frame, hours: number): number[] {
  const terms = [1, practice(hours), Math.min(FURTHEST, hours / frame.hours)];
  const stretches = (STRETCHES * hours) / frame.hours;
  for (let stretch = 0; stretch < STRETCHES; stretch++) terms.push(Math.max(0, Math.min(1, stretches - stretch)));
  return terms;
}

/** The variance of what skill may do between two bends, which its terms are too coarse to show. */
export const unseenWander = (frame: Frame, hours: number): number =>
  (WANDER_PER_HOUR * Math.min(hours, frame.hours / STRETCHES)) / 2;

/** The terms of the warm-up, averaged over a passage. They follow those of skill. */
const warmUpTerms = ({ offset, characters }: Passage): number[] =>
  WARM_UPS.map(({ characters: length }) => {
    // What is left of it falls as a square, so its integral is a cube.
    const after = (read: number): number => (Math.max(0, 1 - read / length) ** 3 * length) / 3;
    return (after(offset) - after(offset + characters)) / characters;
  });

/** The terms from here on are a title's ease. */
export const FIRST_EASE_TERM = 3 + STRETCHES + WARM_UPS.length;

/** Ease depends on when a title was begun, as skill does, so that ever harder titles are not taken for lost skill. */
const easeTerms = (frame: Frame, { difficulty, begunAt }: Passage): number[] => [
  (difficulty ?? frame.difficulty) - frame.difficulty,
  practice(begunAt) / practice(frame.hours),
  begunAt / frame.hours,
];

export const termsOf = (frame: Frame, passage: Passage): number[] =>
  skillTerms(frame, passage.readAt).concat(warmUpTerms(passage), easeTerms(frame, passage));

/** In the order of `termsOf`. */
export const priorBeliefs = (frame: Frame): Belief[] => [
  { mean: Math.log(8000), spread: 2 },
  { mean: 0, spread: 0.3 },
  { mean: 0, spread: 0.6 },
  ...Array<Belief>(STRETCHES).fill({ mean: 0, spread: Math.sqrt((WANDER_PER_HOUR * frame.hours) / STRETCHES) }),
  // A title starts about a fifth slower than it goes on.
  ...WARM_UPS,
  // Each level of Jiten's difficulty costs about a tenth.
  { mean: -0.1, spread: 0.07 },
  { mean: 0, spread: 0.6 },
  { mean: 0, spread: 0.6 },
];
