import { Random } from '../src/demo/random';
import type { DayLines } from '../src/core/day-summary';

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
  /** How a faulty hook delivers a box of that many characters. */
  hook?(random: Random, characters: number): Piece[];
}

interface Piece {
  characters: number;
  /** Seconds after the box appeared. */
  delay: number;
}

const BOXES = 15_000;
const BOXES_PER_DAY = 150;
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

const inPieces =
  (shortestDelay: number, longestDelay: number): Reader['hook'] =>
  (random, characters) => {
    const cuts = Array.from({ length: Math.floor(random.between(1, 5)) }, () => Math.floor(random.next() * characters));
    const starts = [...new Set([0, ...cuts])].sort((a, b) => a - b);
    let delay = 0;
    return starts.map((start, piece) => {
      if (piece > 0) delay += random.between(shortestDelay, longestDelay);
      return { characters: (starts[piece + 1] ?? characters) - start, delay };
    });
  };

/** The last line is the full stop, which is not counted. */
const oneAtATime: Reader['hook'] = (_, characters) =>
  Array.from({ length: characters + 1 }, (_, piece) => ({
    characters: Number(piece < characters),
    delay: piece * 0.05,
  }));

export const READERS: Reader[] = [
  ...[2000, 9000, 30_000].flatMap((speed) => [
    { name: `${speed / 1000}k an hour, calm`, speed, read: steady, rest: breaks(2) },
    { name: `${speed / 1000}k, 10 breaks an hour`, speed, read: steady, rest: breaks(10) },
  ]),
  { name: '9k, skips passages', speed: 9000, read: steady, rest: breaks(3), skipChance: 0.002 },
  { name: '3k, skips and 8 breaks an hour', speed: 3000, read: steady, rest: breaks(8), skipChance: 0.002 },
  { name: '9k, boxes in 2 to 5 pieces', speed: 9000, read: steady, rest: breaks(3), hook: inPieces(0.05, 0.4) },
  { name: '20k, in pieces, slow hook', speed: 20_000, read: steady, rest: breaks(3), hook: inPieces(0.3, 0.9) },
  {
    name: '6k, in pieces, skips passages',
    speed: 6000,
    read: steady,
    rest: breaks(3),
    skipChance: 0.002,
    hook: inPieces(0.05, 0.4),
  },
  { name: '9k, one character a line', speed: 9000, read: steady, rest: breaks(3), hook: oneAtATime },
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

/** One game's lines as a day. */
export function dayOfLines(day: number, game: string, times: number[], lengths: number[]): DayLines {
  const count = times.length;
  return {
    day,
    time: Float64Array.from(times),
    characters: Uint32Array.from(lengths),
    cards: new Uint16Array(count),
    hour: new Uint8Array(count),
    flags: new Uint8Array(count),
    byGame: new Map([[game, Uint32Array.from(times.keys())]]),
    voiceSeconds: new Map(),
  };
}

const boxLength = (random: Random): number =>
  random.chance(0.15) ? Math.floor(random.between(0, 5)) : Math.min(120, Math.ceil(random.logNormal(26, 0.55)));

export function simulateReader(reader: Reader, seed: number): Simulation {
  const random = new Random(seed);
  const difficulty = Array.from({ length: GAMES }, () => random.between(0.8, 1.25));
  const truth = { characters: 0, seconds: 0 };
  const days = Array.from({ length: BOXES / BOXES_PER_DAY }, (_, day): DayLines => {
    const advance = (day * BOXES_PER_DAY) / BOXES;
    const game = Math.floor(advance * GAMES);
    const pace = random.logNormal((3600 / reader.speed) * difficulty[game]!, reader.moodSpread ?? 0.05);
    const times: number[] = [];
    const lengths: number[] = [];
    let clock = day * 86_400;
    let skipping = 0;
    for (let box = 0; box < BOXES_PER_DAY; box++) {
      const length = boxLength(random);
      if (skipping === 0 && random.chance(reader.skipChance ?? 0)) skipping = Math.floor(random.between(10, 100));
      const pieces = reader.hook && skipping === 0 ? reader.hook(random, length) : [{ characters: length, delay: 0 }];
      times.push(...pieces.map(({ delay }) => clock + delay));
      lengths.push(...pieces.map(({ characters }) => characters));
      if (skipping > 0) {
        skipping--;
        clock += random.between(0.05, 0.4);
        continue;
      }
      // A box cannot be left before all of it has arrived.
      const seconds = Math.max(reader.read(random, length, pace, advance), pieces.at(-1)!.delay + 0.3);
      truth.characters += length;
      truth.seconds += seconds;
      clock += seconds + reader.rest(random, seconds);
    }
    return dayOfLines(day, String(game), times, lengths);
  });
  return { days, trueSpeed: (truth.characters / truth.seconds) * 3600 };
}
