import { dayOf, toLocalDate, weekdayOf, type Day } from '../core/calendar';
import { textCleaner } from '../core/characters';
import { Author, type WrittenLine } from './author';
import { DEMO_GAMES, type DemoGame } from './games';
import type { Random } from './random';

export interface ReadingShape {
  lines: number;
  days: number;
  /** Epoch seconds. The last line is a little before it. */
  now: number;
}

interface UntimedLine extends WrittenLine {
  game: DemoGame;
  characters: number;
  /** Seconds until the next line. */
  gap: number;
  /** The reader paused GSM's statistics before the next line. */
  paused: boolean;
}

export interface ReadLine extends UntimedLine {
  time: number;
}

/** Characters an hour while reading, on the first day and the last. */
const SPEED = { first: 4300, last: 10_400 };
const RECENT_STREAK = 19;
/** The reader's week away, this far through the library's time. */
const HOLIDAY = { at: 0.55, days: 8 };
/** How likely each interruption is after any one line. */
const CHANCE = { lookUp: 0.06, away: 0.006, skipping: 0.0001 };
const SKIPPED_LINES = 40;
/** A smaller library leaves the rarest words unmet, as a first year of reading does. */
const LINES_TO_MEET_EVERY_WORD = 72_000;
const HOUR = 3600;

export const countedText = textCleaner({ extraPunctuation: '', collapseRepeats: false });

const secondsOf = (lines: readonly UntimedLine[]): number => lines.reduce((sum, line) => sum + line.gap, 0);

/** The library's last lines, with words that no phrasebook has, so that the session ends on some that are new. */
const CLOSING_LINES = [
  '「この本、ずっと探していたんだ」',
  '彼女は色褪せた背表紙を指でなぞった。',
  '「開けてみてもいい？」',
  '頁の間から、古い栞が落ちる。',
  '「これ、誰かの手紙じゃない？」',
  '滲んだ文字に、私は固唾を呑んだ。',
];

function closeWithNewWords(lines: UntimedLine[]): void {
  lines.slice(-CLOSING_LINES.length).forEach((line, index) => {
    const text = CLOSING_LINES[index]!;
    const characters = countedText(text).length;
    Object.assign(line, { text, characters, words: [], gap: 1 + characters / 3, paused: false });
  });
}

/** A learner who reads on most days, more at weekends, and faster as time goes on. */
export class SimulatedReader {
  private readonly author: Author;
  private linesWritten = 0;

  constructor(
    private readonly random: Random,
    private readonly shape: ReadingShape,
  ) {
    this.author = new Author(random);
  }

  /** Every line, oldest first. */
  *read(): Generator<ReadLine> {
    const { days, now } = this.shape;
    const today = dayOf(now, 0);
    let clock = 0;
    for (const [index, count] of this.linesPerDay(today).entries()) {
      const day = today - (days - 1 - index);
      const elapsed = (index + 0.5) / days;
      const twice = day === today || this.random.chance(0.35);
      const earlyCount = twice ? Math.floor(count * this.random.between(0.25, 0.45)) : 0;
      const early = this.sitting(earlyCount, elapsed);
      const late = this.sitting(count - earlyCount, elapsed);
      if (day === today) closeWithNewWords(late);
      const midnight = toLocalDate(day, 0).getTime() / 1000;
      const end = day === today ? now - 240 : midnight + this.random.between(19.5, 23.9) * HOUR;
      const lateStart = end - secondsOf(late);
      const earlyStart = lateStart - (day === today ? 0.75 : this.random.between(2, 12)) * HOUR - secondsOf(early);
      for (const { start, lines } of [
        { start: earlyStart, lines: early },
        { start: lateStart, lines: late },
      ]) {
        clock = Math.max(clock, start);
        for (const line of lines) {
          if (clock < now) yield Object.assign(line, { time: Math.round(clock * 1e5) / 1e5 });
          clock += line.gap;
        }
      }
    }
  }

  private linesPerDay(today: Day): number[] {
    const { days, lines } = this.shape;
    const holiday = Math.floor(days * HOLIDAY.at);
    const weights = Array.from({ length: days }, (_, index) => {
      const ago = days - 1 - index;
      const elapsed = index / days;
      if (ago === 0) return 1.4;
      const rests = (index >= holiday && index < holiday + HOLIDAY.days) || this.random.chance(0.26 - 0.2 * elapsed);
      if (index > 0 && (ago === RECENT_STREAK || (ago > RECENT_STREAK && rests))) return 0;
      return this.random.logNormal(weekdayOf(today - ago) >= 5 ? 1.6 : 1, 0.45) * (0.55 + 0.9 * elapsed);
    });
    const scale = lines / weights.reduce((sum, weight) => sum + weight, 0);
    let owed = 0;
    return weights.map((weight) => {
      const given = Math.round(owed);
      owed += weight * scale;
      return Math.round(owed) - given;
    });
  }

  private chooseGame(elapsed: number): DemoGame {
    const open = DEMO_GAMES.filter(({ from, to }) => from <= elapsed && elapsed < to);
    let ticket = this.random.next() * open.reduce((sum, { weight }) => sum + weight, 0);
    for (const game of open) {
      ticket -= game.weight;
      if (ticket < 0) return game;
    }
    return open.at(-1)!;
  }

  /** `elapsed` is how far through the library's time it is, from 0 to 1. */
  private sitting(count: number, elapsed: number): UntimedLine[] {
    const { random } = this;
    const game = this.chooseGame(elapsed);
    const story = { phrasebooks: game.phrasebooks, progress: (elapsed - game.from) / (game.to - game.from) };
    // A new game is slow going until its names and its author's habits are familiar.
    const ease = (1.14 - 0.07 * game.difficulty) * (0.92 + 0.08 * Math.min(1, 3 * story.progress));
    const speed = (SPEED.first + (SPEED.last - SPEED.first) * elapsed) * ease;
    const secondsPerCharacter = random.logNormal(HOUR / speed, 0.06);
    let toSkip = 0;
    return Array.from({ length: count }, () => {
      const { text, words } = this.author.write(
        story,
        ++this.linesWritten / Math.max(this.shape.lines, LINES_TO_MEET_EVERY_WORD),
      );
      const characters = countedText(text).length;
      if (random.chance(CHANCE.skipping)) toSkip = SKIPPED_LINES;
      if (toSkip-- > 0) return { text, words: [], game, characters, gap: 0.12, paused: false };
      const lookUp = random.chance(CHANCE.lookUp) ? random.logNormal(7, 0.6) : 0;
      const away = random.chance(CHANCE.away) ? Math.min(1500, random.logNormal(170, 0.8)) : 0;
      const gap = 0.6 + random.logNormal(characters * secondsPerCharacter * 0.88, 0.28) + lookUp + away;
      return { text, words, game, characters, gap, paused: away > 300 };
    });
  }
}
