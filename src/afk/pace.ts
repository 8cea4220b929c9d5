import { fade, GapModel, Habits } from './gap-model';
import { medianOf } from './median';
import { boxesOf, PASTE_CHARACTERS, type Boxes } from './pace-boxes';
import { Verdict, type Ruling } from './ruling';
import type { Strategy } from './strategy';

/** Taking in a new text box and clicking on, whatever its length. */
const REACTION_SECONDS = 0.7;
/** Shorter lines say more about reaction time than about pace. */
const MIN_SAMPLE_CHARACTERS = 5;
/** A gap no more than this over the usual time is reading, whatever the model says: that is what a look-up takes. */
const LOOK_UP_ALLOWANCE = 20;

/** In seconds a character: nobody reads faster than `certain`, and nobody skips slower than `possible`. */
const SKIP_PACE = { certain: 0.03, possible: 0.2 };
const BLINK_SECONDS = 0.25;
/** This many quick boxes in a row were skipped; one or two are short replies. */
const SKIPPED_RUN = 3;
/** More than a text box holds: a passage skipped one character at a time. */
const OVERFULL_CHARACTERS = 250;

/** In lines: how much a game's past weighs against a new day, how soon it can be trusted, and how long habits last. */
const MEMORY = { pace: 60, trusted: 20, newGame: 3, habits: 5000 };
/** Lines of a game's day to learn from. More would not change the fit, and a lifetime has to be judged in a blink. */
const SAMPLE_SIZE = 80;
/** In log units: a day this far from the game's past is a new way of reading, so the past is dropped. */
const NEW_PACE = 0.7;

interface GamePace {
  /** The log of the median seconds a character. */
  logPace: number;
  weight: number;
}

export interface LearnedPace {
  habits: Habits;
  games: ReadonlyMap<string, GamePace>;
  latest: GamePace;
}

const typicalSeconds = (length: number, pace: number): number => REACTION_SECONDS + length * pace;

/** The earlier pieces of a box earn their gaps, and the last earns the rest and carries the verdict on a break. */
function recordBox(
  ruling: Ruling,
  boxes: Boxes,
  box: number,
  verdict: Verdict,
  earned: number,
  threshold: number,
  expected: number,
): void {
  const last = boxes.last[box]!;
  let spent = 0;
  for (let piece = boxes.first[box]!; piece < last; piece++) {
    const share = Math.min(ruling.gap(piece), earned - spent);
    ruling.record(piece, verdict === Verdict.Afk ? Verdict.Read : verdict, share, threshold, expected);
    spent += share;
  }
  if (last < ruling.gapCount) ruling.record(last, verdict, earned - spent, threshold, expected);
}

/** Rules on skipped passages, and returns the other boxes. The pieces of the day's last box have no time either. */
function boxesRead(ruling: Ruling, boxes: Boxes, past: GamePace): Uint32Array {
  const pace = Math.exp(past.logPace);
  const relative = past.weight >= MEMORY.trusted ? Math.min(SKIP_PACE.possible, pace * ruling.options.skipRatio) : 0;
  const limit = Math.max(SKIP_PACE.certain, relative);
  const giveNoTime = (box: number, verdict: Verdict): void =>
    recordBox(ruling, boxes, box, verdict, 0, NaN, typicalSeconds(boxes.characters[box]!, pace));
  const kept = new Uint32Array(boxes.count);
  let count = 0;
  let run = 0;
  for (let box = 0; box < boxes.count; box++) {
    const seconds = boxes.seconds[box]!;
    const length = boxes.characters[box]!;
    if (Number.isNaN(seconds)) {
      giveNoTime(box, Verdict.Last);
      break;
    }
    run = seconds < BLINK_SECONDS || seconds < length * limit ? run + 1 : 0;
    kept[count++] = box;
    const tooLong = length > (boxes.first[box] === boxes.last[box] ? PASTE_CHARACTERS : OVERFULL_CHARACTERS);
    if (run < SKIPPED_RUN && !(run > 0 && tooLong)) continue;
    while (count > 0 && kept[count - 1]! > box - run) giveNoTime(kept[--count]!, Verdict.Skipped);
  }
  return kept.subarray(0, count);
}

/** Boxes to learn from, spread over the day. */
function sampleOf(ruling: Ruling, boxes: Boxes, read: Uint32Array): number[] {
  const sample: number[] = [];
  for (let position = 0; position < read.length; position += Math.max(1, read.length / SAMPLE_SIZE)) {
    const box = read[Math.floor(position)]!;
    const gap = boxes.seconds[box]!;
    const length = boxes.characters[box]!;
    const telling = length >= MIN_SAMPLE_CHARACTERS && gap >= Math.max(BLINK_SECONDS, length * SKIP_PACE.certain);
    if (telling && gap <= ruling.options.sessionGapSeconds && !ruling.isPaused(boxes.last[box]!)) sample.push(box);
  }
  return sample;
}

/** Fits the day's pace and updates the reader's habits by expectation-maximisation, starting from the median. */
function learn(boxes: Boxes, sample: number[], past: GamePace, before: Habits): { pace: GamePace; habits: Habits } {
  if (sample.length === 0) return { pace: past, habits: before };
  const { seconds, characters } = boxes;
  const paces = new Float64Array(sample.map((box) => (seconds[box]! - REACTION_SECONDS) / characters[box]!));
  const median = Math.log(Math.max(SKIP_PACE.certain, medianOf(paces)));
  const pastWeight = sample.length >= 10 && Math.abs(median - past.logPace) > NEW_PACE ? 0.1 : past.weight;
  let pace = {
    logPace: (past.logPace * pastWeight + median * sample.length) / (pastWeight + sample.length),
    weight: 0,
  };
  let habits = before;
  // A new reader's first days have to move the prior a long way; later ones only refine it.
  for (let round = before.lines < 5 * SAMPLE_SIZE ? 6 : 2; round > 0; round--) {
    const model = new GapModel(habits);
    const secondsPerCharacter = Math.exp(pace.logPace);
    let weight = pastWeight;
    let sum = past.logPace * pastWeight;
    habits = fade(before, Math.exp(-sample.length / MEMORY.habits));
    for (let index = 0; index < sample.length; index++) {
      const gap = seconds[sample[index]!]!;
      const length = characters[sample[index]!]!;
      const typical = typicalSeconds(length, secondsPerCharacter);
      model.weigh(gap, typical, length);
      model.teach(habits, gap, typical, length);
      weight += model.plain;
      sum += model.plain * (pace.logPace + model.logError);
    }
    pace = { logPace: Math.max(Math.log(SKIP_PACE.certain), sum / weight), weight: Math.min(MEMORY.pace, weight) };
  }
  return { pace, habits };
}

function credit(ruling: Ruling, boxes: Boxes, read: Uint32Array, { logPace }: GamePace, model: GapModel): void {
  const secondsPerCharacter = Math.exp(logPace);
  for (let index = 0; index < read.length; index++) {
    const box = read[index]!;
    const line = boxes.last[box]!;
    const gap = boxes.seconds[box]!;
    const length = boxes.characters[box]!;
    const usual = typicalSeconds(length, secondsPerCharacter);
    const typical = ruling.widen(line, usual);
    const expected = model.expected(typical, length);
    const certain = ruling.widen(line, usual + LOOK_UP_ALLOWANCE);
    if (ruling.isPaused(line) || gap > Math.max(certain, ruling.options.sessionGapSeconds)) {
      recordBox(ruling, boxes, box, Verdict.Afk, Math.min(gap, expected), certain, expected);
    } else if (gap <= certain) {
      recordBox(ruling, boxes, box, Verdict.Read, gap, certain, expected);
    } else {
      model.weigh(gap, typical, length);
      const verdict = model.away >= 0.5 ? Verdict.Afk : Verdict.Read;
      recordBox(ruling, boxes, box, verdict, model.earned(gap), certain, expected);
    }
  }
}

/** Rules on what was skipped in a day and learns from the rest, which `timeRead` may then rule on. */
export function findSkipped(ruling: Ruling, memory: LearnedPace | undefined, timeRead?: typeof credit): LearnedPace {
  const games = new Map(memory?.games);
  let { habits, latest } = memory ?? { habits: new Habits(), latest: { logPace: Math.log(0.4), weight: 0.5 } };
  for (const [game, lines] of ruling.lines.byGame) {
    const past = games.get(game) ?? { logPace: latest.logPace, weight: Math.min(MEMORY.newGame, latest.weight) };
    const boxes = boxesOf(ruling, lines, (length) => typicalSeconds(length, Math.exp(past.logPace)));
    const read = boxesRead(ruling, boxes, past);
    const learned = learn(boxes, sampleOf(ruling, boxes, read), past, habits);
    habits = learned.habits;
    latest = learned.pace;
    games.set(game, latest);
    timeRead?.(ruling, boxes, read, latest, new GapModel(habits));
  }
  return { habits, games, latest };
}

export const pace: Strategy<LearnedPace> = {
  summary: 'Learns how you read; leaves out breaks and skipped text',
  parameters: ['skipRatio'],
  weighsLongGaps: true,
  timesReadLinesOnly: true,
  judge: (ruling, memory) => findSkipped(ruling, memory, credit),
};
