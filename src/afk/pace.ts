import { fade, GapModel, Habits } from './gap-model';
import { medianOf } from './median';
import { Verdict, type Ruling } from './ruling';
import { withGaps, type Strategy } from './strategy';

/** Taking in a new text box and clicking on, whatever its length. */
const REACTION_SECONDS = 0.7;
/** Shorter lines say more about reaction time than about pace. */
const MIN_SAMPLE_CHARACTERS = 5;
/** A gap no more than this over the usual time is reading, whatever the model says: that is what a look-up takes. */
const LOOK_UP_ALLOWANCE = 20;

/** In seconds a character: nobody reads faster than the first, and nobody skips slower than the second. */
const SKIP_PACE = { certain: 0.03, possible: 0.2 };
const BLINK_SECONDS = 0.25;
/** One or two quick lines are a short reply, or one text box captured in parts. */
const SKIPPED_RUN = 3;
const PASTE_CHARACTERS = 500;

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

interface Memory {
  habits: Habits;
  games: ReadonlyMap<string, GamePace>;
  latest: GamePace;
}

const lengthOf = (ruling: Ruling, line: number): number => ruling.lines.characters[line]!;

const typicalSeconds = (length: number, pace: number): number => REACTION_SECONDS + length * pace;

/** Marks skipped passages, and returns the other lines. */
function withoutSkipped(ruling: Ruling, lines: Uint32Array, past: GamePace): Uint32Array {
  const pace = Math.exp(past.logPace);
  const relative = past.weight >= MEMORY.trusted ? Math.min(SKIP_PACE.possible, pace * ruling.options.skipRatio) : 0;
  const limit = Math.max(SKIP_PACE.certain, relative);
  const kept = new Uint32Array(lines.length);
  let count = 0;
  let run = 0;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    const gap = ruling.gap(line);
    run = gap < BLINK_SECONDS || gap < lengthOf(ruling, line) * limit ? run + 1 : 0;
    kept[count++] = line;
    if (run < SKIPPED_RUN && !(run > 0 && lengthOf(ruling, line) > PASTE_CHARACTERS)) continue;
    for (let back = index; count > 0 && back > index - run && kept[count - 1] === lines[back]; back--, count--) {
      ruling.record(lines[back]!, Verdict.Skipped, 0, NaN, typicalSeconds(lengthOf(ruling, lines[back]!), pace));
    }
  }
  return kept.subarray(0, count);
}

function sampleOf(ruling: Ruling, lines: Uint32Array): number[] {
  const sample: number[] = [];
  for (let position = 0; position < lines.length; position += Math.max(1, lines.length / SAMPLE_SIZE)) {
    const line = lines[Math.floor(position)]!;
    const gap = ruling.gap(line);
    const length = lengthOf(ruling, line);
    const read = length >= MIN_SAMPLE_CHARACTERS && gap >= Math.max(BLINK_SECONDS, length * SKIP_PACE.certain);
    if (read && gap <= ruling.options.sessionGapSeconds) sample.push(line);
  }
  return sample;
}

/** Fits the day's pace and updates the reader's habits by expectation-maximisation, starting from the median. */
function learn(ruling: Ruling, sample: number[], past: GamePace, before: Habits): { pace: GamePace; habits: Habits } {
  if (sample.length === 0) return { pace: past, habits: before };
  const paces = new Float64Array(sample.map((line) => (ruling.gap(line) - REACTION_SECONDS) / lengthOf(ruling, line)));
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
    let [weight, sum] = [pastWeight, past.logPace * pastWeight];
    habits = fade(before, Math.exp(-sample.length / MEMORY.habits));
    for (let index = 0; index < sample.length; index++) {
      const gap = ruling.gap(sample[index]!);
      const length = lengthOf(ruling, sample[index]!);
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

function credit(ruling: Ruling, lines: Uint32Array, { logPace }: GamePace, model: GapModel): void {
  const secondsPerCharacter = Math.exp(logPace);
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    const gap = ruling.gap(line);
    const length = lengthOf(ruling, line);
    const usual = typicalSeconds(length, secondsPerCharacter);
    const typical = ruling.widen(line, usual);
    const expected = model.expected(typical, length);
    const certain = ruling.widen(line, usual + LOOK_UP_ALLOWANCE);
    if (gap <= certain) {
      ruling.record(line, Verdict.Read, gap, certain, expected);
    } else if (gap > ruling.options.sessionGapSeconds) {
      ruling.record(line, Verdict.Afk, Math.min(gap, expected), certain, expected);
    } else {
      model.weigh(gap, typical, length);
      ruling.record(line, model.away >= 0.5 ? Verdict.Afk : Verdict.Read, model.earned(gap), certain, expected);
    }
  }
}

export const pace: Strategy<Memory> = {
  summary: 'Learns how you read; leaves out breaks and skipped text',
  timesReadLinesOnly: true,
  judge(ruling, memory) {
    const games = new Map(memory?.games);
    let { habits, latest } = memory ?? { habits: new Habits(), latest: { logPace: Math.log(0.4), weight: 0.5 } };
    for (const [game, gameLines] of ruling.lines.byGame) {
      const past = games.get(game) ?? { logPace: latest.logPace, weight: Math.min(MEMORY.newGame, latest.weight) };
      const lines = withoutSkipped(ruling, withGaps(ruling, gameLines), past);
      ({ pace: latest, habits } = learn(ruling, sampleOf(ruling, lines), past, habits));
      games.set(game, latest);
      credit(ruling, lines, latest, new GapModel(habits));
    }
    return { habits, games, latest };
  },
};
