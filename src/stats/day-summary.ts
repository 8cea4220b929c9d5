import { allLines } from '../afk/indices';
import { LineFlag, Verdict, type Ruling, type TimedLines } from '../afk/ruling';
import type { Strategy } from '../afk/strategy';
import type { Day } from './calendar';
import type { Reading } from './speed';

/** Stage one of the rollup: a day's lines with the text already counted. */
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
export interface GapCounts {
  total: number;
  afk: number;
  skipped: number;
  discardedSeconds: number;
}

/** Stage two: a day's figures under one AFK strategy. */
export interface DaySummary extends Reading {
  day: Day;
  screenshots: number;
  audio: number;
  translations: number;
  gaps: GapCounts;
  sessions: Session[];
  games: GameDay[];
  hours: HourOfDay[];
}

const toMillisecond = (seconds: number): number => Math.round(seconds * 1000) / 1000;

/** Sums the first `earning` lines' time; the others add only their characters and cards. */
function sumLines(day: DayLines, ruling: Ruling, strategy: Strategy, lines: Uint32Array, earning: number): Reading {
  const { earned, verdict } = ruling;
  let characters = 0;
  let untimed = 0;
  let cards = 0;
  let seconds = 0;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    characters += day.characters[line]!;
    cards += day.cards[line]!;
    if (index < earning) seconds += earned[line]!;
    if (index >= earning || verdict[line] === Verdict.Skipped || verdict[line] === Verdict.Last)
      untimed += day.characters[line]!;
  }
  if (strategy.remeasure && lines.length < day.time.length) seconds = strategy.remeasure(ruling, lines);
  const timedCharacters = seconds === 0 ? 0 : strategy.timesReadLinesOnly ? characters - untimed : characters;
  return { lines: lines.length, characters, timedCharacters, seconds: toMillisecond(seconds), cards };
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

export function summarizeDay(day: DayLines, ruling: Ruling, strategy: Strategy): DaySummary {
  const { time, flags, hour } = day;
  const all = allLines(time.length);
  const whole = sumLines(day, ruling, strategy, all, all.length);
  const measure = (lines: Uint32Array, earning = lines.length): Reading =>
    lines.length === all.length ? whole : sumLines(day, ruling, strategy, lines, earning);

  const sessions: Session[] = [];
  const hours: HourOfDay[] = [];
  let [screenshots, audio, translations] = [0, 0, 0];
  let [afk, skipped, discardedSeconds] = [0, 0, 0];
  let [sessionStart, hourStart] = [0, 0];
  for (let line = 0; line < all.length; line++) {
    if (flags[line] !== 0) {
      if (flags[line]! & LineFlag.Screenshot) screenshots++;
      if (flags[line]! & LineFlag.Audio) audio++;
      if (flags[line]! & LineFlag.Translation) translations++;
    }
    const isLast = line === all.length - 1;
    if (isLast || ruling.gap(line) > ruling.options.sessionGapSeconds) {
      const reading = measure(all.subarray(sessionStart, line + 1), line - sessionStart);
      sessions.push({
        start: time[sessionStart]!,
        end: time[line]!,
        game: mainGame(day, sessionStart, line),
        ...reading,
      });
      sessionStart = line + 1;
    } else {
      if (ruling.verdict[line] === Verdict.Afk) afk++;
      if (ruling.verdict[line] === Verdict.Skipped) skipped++;
      discardedSeconds += ruling.gap(line) - ruling.earned[line]!;
    }
    if (isLast || hour[line + 1] !== hour[line]) {
      const { lines, characters, timedCharacters, seconds } = measure(all.subarray(hourStart, line + 1));
      hours.push([hour[line]!, lines, characters, timedCharacters, seconds]);
      hourStart = line + 1;
    }
  }
  const games = [...day.byGame].map(([game, lines]) => ({ game, lastLine: time[lines.at(-1)!]!, ...measure(lines) }));
  const gaps = { total: all.length - sessions.length, afk, skipped, discardedSeconds: toMillisecond(discardedSeconds) };
  return { day: day.day, screenshots, audio, translations, gaps, sessions, games, hours, ...whole };
}
