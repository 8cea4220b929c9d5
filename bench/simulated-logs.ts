import { civilDay } from '../src/core/calendar';
import { Random } from '../src/demo/random';
import type { Log } from './forecasts';

/** How much of a warm-up is left, by the part of its length that has been read. None is the model's own shape. */
const WARM_UP_SHAPES: ((part: number) => number)[] = [
  (part) => Math.max(0, 1 - part),
  (part) => Math.exp(-2.5 * part),
  () => 0,
];

const STEADY = {
  titles: 8,
  /** The median length of a title. */
  length: 450_000,
  /** Skill at the end against that at the start. */
  skill: 1,
  /** The same for the titles' ease, before each one's own luck. */
  ease: 1,
  /** Whether ease changes all at once, half way. */
  sudden: false,
  /** Whether a title is begun while the one before has a third to go. */
  overlap: false,
  /** Whether titles have a difficulty, which tells their ease roughly. */
  rated: false,
  /** How much a title's ease drifts over 100,000 characters. */
  drift: 0.01,
};

export type Traits = Partial<typeof STEADY>;

export const LOGGED_READERS: Record<string, Traits> = {
  steady: {},
  'steady, ever harder titles': { ease: 0.6 },
  'steady, ever easier titles': { ease: 1.8 },
  'steady, ever harder, with difficulties': { ease: 0.6, rated: true },
  'steady, ever easier, overlapping': { ease: 1.8, overlap: true },
  'steady, suddenly harder': { ease: 0.6, sudden: true },
  'steady, short and ever easier titles': { ease: 1.8, titles: 16, length: 100_000 },
  'steady, uneven titles': { drift: 0.05 },
  'doubling, ever harder titles': { skill: 2, ease: 0.6 },
  'doubling, ever harder, overlapping, with difficulties': { skill: 2, ease: 0.6, overlap: true, rated: true },
};

/** A reader's log of days. Their warm-up's depth, length and shape, and how much their days vary, differ by seed. */
export function simulateLog(seed: number, traits: Traits = {}): Log {
  const { titles, length, skill, ease, sudden, overlap, rated, drift } = { ...STEADY, ...traits };
  const random = new Random(seed * 7919);
  const warmUp = { depth: random.between(0.1, 0.35), length: random.between(60_000, 140_000) };
  const warmUpLeft = random.pick(WARM_UP_SHAPES);
  const noise = random.between(0.02, 0.12);
  const shelf = Array.from({ length: titles }, (_, index) => {
    const along = index / Math.max(1, titles - 1);
    const own = ease ** (sudden ? Math.round(along) : along) * random.logNormal(1, 0.12);
    const difficulty = rated ? 2.5 - Math.log(random.logNormal(own / Math.sqrt(ease), 0.08)) / 0.15 : null;
    return { game: `Title ${index + 1}`, ease: own, difficulty, length: random.logNormal(length, 0.5), read: 0 };
  });
  const total = shelf.reduce((sum, title) => sum + title.length, 0);
  const unfinished = (): typeof shelf => shelf.filter((title) => title.read < title.length);
  const rows: Log['rows'] = [];
  let read = 0;
  for (let day = civilDay(2015, 1, 1); unfinished().length > 0; day++) {
    if (random.chance(0.15)) continue;
    const open = unfinished();
    const chosen = open.slice(0, overlap && open[0]!.read > (2 / 3) * open[0]!.length ? 2 : 1);
    for (const title of chosen) {
      const hours = random.logNormal(1.8 / chosen.length, 0.5);
      const cold = warmUp.depth * warmUpLeft((title.read + 3500 * hours) / warmUp.length);
      const usual = 7000 * skill ** (read / total) * title.ease * (1 - cold);
      const characters = Math.round(hours * random.logNormal(usual, noise * Math.sqrt(0.6 + 0.6 / hours)));
      rows.push({ day, game: title.game, characters, seconds: hours * 3600 });
      title.read += characters;
      title.ease *= random.logNormal(1, drift * Math.sqrt(characters / 100_000));
      read += characters;
    }
  }
  return { rows, difficulties: new Map(shelf.map(({ game, difficulty }) => [game, difficulty])) };
}
