import { Random } from '../src/data/demo/random';
import type { DayLines } from '../src/stats/day-summary';

/** A simulated reader. Each function gives seconds. */
export interface Reader {
  name: string;
  /** `advance` runs from 0 to 1 over their history, and `pace` is the game's share of it in seconds a character. */
  read(random: Random, characters: number, pace: number, advance: number): number;
  /** The break after a line that took `seconds`; usually 0. */
  rest(random: Random, seconds: number): number;
  speed: number;
  skipChance?: number;
  /** How much their pace differs from one day to the next. */
  moodSpread?: number;
}

const LINES = 15_000;
const LINES_PER_DAY = 150;
const GAMES = 5;

/** Gamma-distributed, with mean 1: a different skew from the log-normal that `pace` assumes. */
function gamma(random: Random, shape: number): number {
  let sum = 0;
  for (let term = 0; term < shape; term++) sum -= Math.log(1 - random.next());
  return sum / shape;
}

const lookUp = (random: Random, characters: number, median = 9, spread = 0.6): number =>
  random.chance(characters * 0.004) ? random.logNormal(median, spread) : 0;

const steady: Reader['read'] = (random, characters, pace) =>
  0.8 + random.logNormal(characters * pace, 0.3) + lookUp(random, characters);

const breaks =
  (perHour: number, median = 200): Reader['rest'] =>
  (random, seconds) =>
    random.chance((perHour * seconds) / 3600) ? Math.min(1700, random.logNormal(median, 0.8)) : 0;

export const READERS: Reader[] = [
  ...[2000, 9000, 30_000].flatMap((speed) => [
    { name: `${speed / 1000}k an hour, calm`, speed, read: steady, rest: breaks(2) },
    { name: `${speed / 1000}k, 10 breaks an hour`, speed, read: steady, rest: breaks(10) },
  ]),
  { name: '9k, skips passages', speed: 9000, read: steady, rest: breaks(3), skipChance: 0.002 },
  { name: '3k, skips and 8 breaks an hour', speed: 3000, read: steady, rest: breaks(8), skipChance: 0.002 },
  {
    name: 'improves from 3k to 12k, moody',
    speed: 3000,
    moodSpread: 0.2,
    read: (random, characters, pace, advance) => steady(random, characters, pace / (1 + 3 * advance), advance),
    rest: breaks(4),
  },
  {
    name: '12k, half auto-advancing voice',
    speed: 12_000,
    read: (random, characters, pace, advance) =>
      random.chance(0.5) ? 1.5 + characters * random.between(0.14, 0.18) : steady(random, characters, pace, advance),
    rest: breaks(4),
  },
  {
    name: '6k, heavy tails and long look-ups',
    speed: 6000,
    read: (random, characters, pace) =>
      0.8 +
      random.logNormal(characters * pace, random.chance(0.15) ? 0.75 : 0.35) +
      lookUp(random, characters, 12, 0.9),
    rest: breaks(4),
  },
  {
    name: '4k, gamma times, breaks on any line',
    speed: 4000,
    read: (random, characters, pace) => 1 + characters * pace * gamma(random, 6) + lookUp(random, characters),
    rest: (random) => (random.chance(0.04) ? Math.min(1700, 30 + 240 * gamma(random, 1)) : 0),
  },
  { name: '5k, 12 one-minute breaks an hour', speed: 5000, read: steady, rest: breaks(12, 60) },
];

export interface Simulation {
  days: DayLines[];
  /** Characters really read over the time really spent on them. */
  trueSpeed: number;
}

export function simulateReader(reader: Reader, seed: number): Simulation {
  const random = new Random(seed);
  const difficulty = Array.from({ length: GAMES }, () => random.between(0.8, 1.25));
  const truth = { characters: 0, seconds: 0 };
  const days = Array.from({ length: LINES / LINES_PER_DAY }, (_, day): DayLines => {
    const advance = (day * LINES_PER_DAY) / LINES;
    const game = Math.floor(advance * GAMES);
    const pace = random.logNormal((3600 / reader.speed) * difficulty[game]!, reader.moodSpread ?? 0.05);
    const [time, characters] = [new Float64Array(LINES_PER_DAY), new Uint32Array(LINES_PER_DAY)];
    let [clock, skipping] = [day * 86_400, 0];
    for (let line = 0; line < LINES_PER_DAY; line++) {
      const length = random.chance(0.15)
        ? Math.floor(random.between(0, 5))
        : Math.min(120, Math.ceil(random.logNormal(26, 0.55)));
      [time[line], characters[line]] = [clock, length];
      if (skipping === 0 && random.chance(reader.skipChance ?? 0)) skipping = Math.floor(random.between(10, 100));
      if (skipping > 0) {
        skipping--;
        clock += random.between(0.05, 0.4);
        continue;
      }
      const seconds = reader.read(random, length, pace, advance);
      truth.characters += length;
      truth.seconds += seconds;
      clock += seconds + reader.rest(random, seconds);
    }
    const [cards, hour, flags] = [
      new Uint16Array(LINES_PER_DAY),
      new Uint8Array(LINES_PER_DAY),
      new Uint8Array(LINES_PER_DAY),
    ];
    const byGame = new Map([[String(game), Uint32Array.from(time.keys())]]);
    return { day, time, characters, cards, hour, flags, byGame, voiceSeconds: new Map() };
  });
  return { days, trueSpeed: (truth.characters / truth.seconds) * 3600 };
}
