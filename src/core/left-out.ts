import { allLines, countBelow, LineFlag } from '../afk/timed-lines';
import { dayOf, type Day } from './calendar';
import type { DayLines } from './day-summary';
import type { Span } from './range';
import { covers, type Scope } from './scope';

/** Epoch seconds; both ends are included. */
export interface Times {
  from: number;
  to: number;
}

/** A stretch of time that the reader has left out of the figures. Stretches may overlap. */
export interface Stretch extends Times {
  id: number;
}

export interface Amount {
  lines: number;
  characters: number;
}

/** What is left out of a history. */
export interface LeftOut {
  /** Oldest first. */
  stretches: (Stretch & Amount)[];
  /** Each game's day that has lines left out, oldest first. A line in two stretches counts once. */
  days: (Amount & { day: Day; game: string })[];
}

export const overlap = (a: Times, b: Times): boolean => a.from <= b.to && a.to >= b.from;

export const isLeftOut = (stretches: readonly Times[], time: number): boolean =>
  stretches.some(({ from, to }) => time >= from && time <= to);

/** The stretches that reach into some lines, which are in time order. */
const stretchesAmong = <Some extends Times>(stretches: readonly Some[], { time }: DayLines): Some[] =>
  stretches.filter((stretch) => overlap(stretch, { from: time[0]!, to: time.at(-1)! }));

/** The days that stretches touch, as spans that do not overlap, oldest first. */
export function spansOf(stretches: readonly Times[], rollover: number): Span[] {
  const spans: Span[] = [];
  for (const { from, to } of stretches.toSorted((a, b) => a.from - b.from)) {
    const span = { from: dayOf(from, rollover), to: dayOf(to, rollover) };
    const last = spans.at(-1);
    if (last && span.from <= last.to) last.to = Math.max(last.to, span.to);
    else spans.push(span);
  }
  return spans;
}

function withoutStretches(day: DayLines, stretches: readonly Times[]): DayLines {
  const kept = allLines(day.time.length).filter((line) => !isLeftOut(stretches, day.time[line]!));
  const places = new Map(Array.from(kept, (line, place) => [line, place]));
  const ofKept = (values: ArrayLike<number>): number[] => Array.from(kept, (line) => values[line]!);
  const time = Float64Array.from(ofKept(day.time));
  const flags = Uint8Array.from(ofKept(day.flags));
  for (const { from } of stretches) {
    const before = countBelow(time, from) - 1;
    if (before >= 0 && before < time.length - 1) flags[before]! |= LineFlag.Paused;
  }
  const games = Array.from(day.byGame, ([game, lines]) => {
    return [game, lines.filter((line) => places.has(line)).map((line) => places.get(line)!)] as const;
  });
  const voiced = [...day.voiceSeconds].filter(([line]) => places.has(line));
  return {
    day: day.day,
    time,
    flags,
    characters: Uint32Array.from(ofKept(day.characters)),
    cards: Uint16Array.from(ofKept(day.cards)),
    hour: Uint8Array.from(ofKept(day.hour)),
    byGame: new Map(games.filter(([, lines]) => lines.length > 0)),
    voiceSeconds: new Map(voiced.map(([line, seconds]) => [places.get(line)!, seconds])),
  };
}

/** Takes stretches out of days, and leaves a pause in the place of each. A day always gives the same object. */
export class KeptLines {
  private readonly kept = new WeakMap<DayLines, DayLines>();

  constructor(readonly stretches: readonly Times[] = []) {}

  ofDay(day: DayLines): DayLines {
    if (!this.kept.has(day)) {
      const within = stretchesAmong(this.stretches, day);
      this.kept.set(day, within.length > 0 ? withoutStretches(day, within) : day);
    }
    return this.kept.get(day)!;
  }

  /** Days that have no line left are dropped. */
  ofDays(days: readonly DayLines[]): readonly DayLines[] {
    if (this.stretches.length === 0) return days;
    return days.map((day) => this.ofDay(day)).filter(({ time }) => time.length > 0);
  }
}

export const sumAmounts = (amounts: readonly Amount[]): Amount => ({
  lines: amounts.reduce((sum, { lines }) => sum + lines, 0),
  characters: amounts.reduce((sum, { characters }) => sum + characters, 0),
});

function amountWithin(stretches: readonly Times[], day: DayLines, lines = allLines(day.time.length)): Amount {
  const within = stretchesAmong(stretches, day);
  const out = within.length > 0 ? lines.filter((line) => isLeftOut(within, day.time[line]!)) : new Uint32Array();
  return { lines: out.length, characters: out.reduce((sum, line) => sum + day.characters[line]!, 0) };
}

/** `days` have all their lines, and include every day that a stretch touches. */
export function countLeftOut(stretches: readonly Stretch[], days: readonly DayLines[]): LeftOut {
  return {
    stretches: stretches.map((stretch) => ({
      ...stretch,
      ...sumAmounts(days.map((day) => amountWithin([stretch], day))),
    })),
    days: days
      .flatMap((day) =>
        Array.from(day.byGame, ([game, lines]) => ({ day: day.day, game, ...amountWithin(stretches, day, lines) })),
      )
      .filter(({ lines }) => lines > 0),
  };
}

export const leftOutIn = ({ leftOut }: { leftOut?: LeftOut }, scope: Scope): Amount =>
  sumAmounts(leftOut?.days.filter((ofDay) => covers(scope, ofDay)) ?? []);
