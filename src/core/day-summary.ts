import { Verdict, type Ruling } from '../afk/ruling';
import type { SkipMarks } from '../afk/skipped-lines';
import { allLines, LineFlag, type TimedLines } from '../afk/timed-lines';
import type { Strategy } from '../afk/strategy';
import type { Day } from './calendar';
import type { Reading, Skipped } from './speed';

/** A day's lines with the text already counted. */
export interface DayLines extends TimedLines {
  day: Day;
  cards: Uint16Array;
  /** The wall-clock hour of each line. */
  hour: Uint8Array;
}

export interface Session extends Reading {
  start: number;
  end: number;
  /** The game with the most lines in it. */
  game: string;
}

export interface GameDay extends Reading {
  game: string;
  lastLine: number;
}

export type HourOfDay = [hour: number, lines: number, characters: number, timedCharacters: number, seconds: number];

/** How the gaps within sessions were judged. */
interface GapCounts {
  total: number;
  afk: number;
  skipped: number;
  discardedSeconds: number;
}

/** A day's summary counts the lines that have each of these flags. */
const COUNTED_FLAGS = { screenshots: LineFlag.Screenshot, audio: LineFlag.Audio, translations: LineFlag.Translation };

export type FlagCounts = Record<keyof typeof COUNTED_FLAGS, number>;
export const FLAG_COUNTS = Object.keys(COUNTED_FLAGS) as (keyof FlagCounts)[];

/** A day's figures under one AFK strategy. */
export interface DaySummary extends Reading, FlagCounts {
  day: Day;
  gaps: GapCounts;
  sessions: Session[];
  games: GameDay[];
  hours: HourOfDay[];
}

const toMillisecond = (seconds: number): number => Math.round(seconds * 1000) / 1000;

/** Sums the first `earning` lines' time; the others add only their characters and cards. */
function sumLines(day: DayLines, ruling: Ruling, strategy: Strategy, lines: Uint32Array, earning: number): Reading {
  const { earned, verdict } = ruling;
  const { characters: lengths, cards: cardCounts } = day;
  let characters = 0;
  let untimed = 0;
  let cards = 0;
  let seconds = 0;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    const kind = index < earning ? verdict[line] : Verdict.Last;
    characters += lengths[line]!;
    cards += cardCounts[line]!;
    if (kind !== Verdict.Last) seconds += earned[line]!;
    if (kind === Verdict.Last || kind === Verdict.Skipped) untimed += lengths[line]!;
  }
  if (strategy.remeasure && lines.length < lengths.length) seconds = strategy.remeasure(ruling, lines);
  const timedCharacters = seconds === 0 ? 0 : strategy.timesReadLinesOnly ? characters - untimed : characters;
  return { lines: lines.length, characters, timedCharacters, seconds: toMillisecond(seconds), cards };
}

/** A day's skipped lines, and the ruling that the others get when nothing is learned from those. */
export interface Skipping {
  marks: SkipMarks;
  ruling: Ruling;
}

/** How much of `whole`, the reading of `lines`, is due to skipping. */
function skippedIn(
  whole: Reading,
  { marks, ruling }: Skipping,
  strategy: Strategy,
  lines: Uint32Array,
  earning: number,
): Skipped | undefined {
  const { earned, lines: day } = ruling;
  let count = 0;
  let characters = 0;
  let secondsRead = 0;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    if (marks?.[line]) {
      count++;
      characters += day.characters[line]!;
    } else if (index < earning) secondsRead += earned[line]!;
  }
  if (strategy.remeasure && lines.length < earned.length) secondsRead = strategy.remeasure(ruling, lines);
  const seconds = toMillisecond(whole.seconds - toMillisecond(secondsRead));
  const timedCharacters = strategy.timesReadLinesOnly || whole.seconds === 0 ? 0 : characters;
  return count > 0 || seconds !== 0 ? { lines: count, characters, timedCharacters, seconds } : undefined;
}

function mainGame(day: DayLines, first: number, last: number): string {
  let best = { game: '', lines: -1 };
  for (const [game, lines] of day.byGame) {
    if (day.byGame.size === 1) return game;
    let inside = 0;
    for (let index = 0; index < lines.length; index++) if (lines[index]! >= first && lines[index]! <= last) inside++;
    if (inside > best.lines) best = { game, lines: inside };
  }
  return best.game;
}

/** Where each session and each hour ends, as the index after its last line. */
function boundaries({ time, hour }: DayLines, sessionGapSeconds: number): { sessions: number[]; hours: number[] } {
  const sessions: number[] = [];
  const hours: number[] = [];
  for (let next = 1; next < time.length; next++) {
    if (time[next]! - time[next - 1]! > sessionGapSeconds) sessions.push(next);
    if (hour[next] !== hour[next - 1]) hours.push(next);
  }
  return { sessions: sessions.concat(time.length), hours: hours.concat(time.length) };
}

/** A pause is the reader's word and no strategy's judgement, so its gap is left out. */
function countGaps(ruling: Ruling): GapCounts {
  const { verdict, earned, options } = ruling;
  let total = 0;
  let afk = 0;
  let skipped = 0;
  let discarded = 0;
  for (let line = 0; line < ruling.gapCount; line++) {
    const gap = ruling.gap(line);
    if (gap > options.sessionGapSeconds || ruling.isPaused(line)) continue;
    total++;
    afk += verdict[line] === Verdict.Afk ? 1 : 0;
    skipped += verdict[line] === Verdict.Skipped ? 1 : 0;
    discarded += gap - earned[line]!;
  }
  return { total, afk, skipped, discardedSeconds: toMillisecond(discarded) };
}

function countFlags(flags: Uint8Array): FlagCounts {
  const counts = {} as FlagCounts;
  for (const name of FLAG_COUNTS) counts[name] = 0;
  for (let line = 0; line < flags.length; line++) {
    if (flags[line] === 0) continue;
    for (const name of FLAG_COUNTS) if (flags[line]! & COUNTED_FLAGS[name]) counts[name]++;
  }
  return counts;
}

/** `skipping` is null where it would change nothing. */
export function summarizeDay(day: DayLines, ruling: Ruling, strategy: Strategy, skipping: Skipping | null): DaySummary {
  const { time, flags } = day;
  const all = allLines(time.length);
  const whole = sumLines(day, ruling, strategy, all, all.length);
  const measure = (lines: Uint32Array, earning = lines.length): Reading =>
    lines.length === all.length ? whole : sumLines(day, ruling, strategy, lines, earning);
  const skippedInDay = skipping ? skippedIn(whole, skipping, strategy, all, all.length) : undefined;
  const skippedOf = (reading: Reading, lines: Uint32Array, earning = lines.length): Skipped | undefined =>
    skipping && reading !== whole ? skippedIn(reading, skipping, strategy, lines, earning) : skippedInDay;

  const ends = boundaries(day, ruling.options.sessionGapSeconds);
  const sessions = ends.sessions.map((end, index): Session => {
    const start = index > 0 ? ends.sessions[index - 1]! : 0;
    const inSession = all.subarray(start, end);
    const reading = measure(inSession, end - start - 1);
    const { lines, characters, timedCharacters, seconds, cards } = reading;
    return {
      start: time[start]!,
      end: time[end - 1]!,
      game: mainGame(day, start, end - 1),
      lines,
      characters,
      timedCharacters,
      seconds,
      cards,
      skipped: skippedOf(reading, inSession, end - start - 1),
    };
  });
  const hours = ends.hours.map((end, index): HourOfDay => {
    const { lines, characters, timedCharacters, seconds } = measure(
      all.subarray(index > 0 ? ends.hours[index - 1]! : 0, end),
    );
    return [day.hour[end - 1]!, lines, characters, timedCharacters, seconds];
  });
  const games: GameDay[] = [];
  day.byGame.forEach((ofGame, game) => {
    const reading = measure(ofGame);
    const { lines, characters, timedCharacters, seconds, cards } = reading;
    games.push({
      game,
      lastLine: time[ofGame[ofGame.length - 1]!]!,
      lines,
      characters,
      timedCharacters,
      seconds,
      cards,
      skipped: skippedOf(reading, ofGame),
    });
  });
  const { lines, characters, timedCharacters, seconds, cards } = whole;
  return {
    day: day.day,
    lines,
    characters,
    timedCharacters,
    seconds,
    cards,
    skipped: skippedInDay,
    gaps: countGaps(ruling),
    sessions,
    games,
    hours,
    ...countFlags(flags),
  };
}
