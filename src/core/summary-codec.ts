import {
  FLAG_COUNTS,
  type DaySummary,
  type FlagCounts,
  type GameDay,
  type HourOfDay,
  type Session,
} from './day-summary';
import type { Reading, Skipped } from './speed';

// Every launch parses every day's summary, which is much quicker without field names.

type Amounts = [lines: number, characters: number, timedCharacters: number, seconds: number];
type PackedReading = [...Amounts, cards: number, skipped: Amounts | 0];

export type PackedSummary = [
  totals: [...PackedReading, day: number],
  gaps: [total: number, afk: number, skipped: number, discardedSeconds: number],
  sessions: [...PackedReading, start: number, end: number, game: number][],
  games: [...PackedReading, lastLine: number, game: string][],
  hours: HourOfDay[],
  flagCounts: number[],
];

const amountsOf = (part: Skipped): Amounts => [part.lines, part.characters, part.timedCharacters, part.seconds];

const packReading = (reading: Reading): PackedReading => [
  ...amountsOf(reading),
  reading.cards,
  reading.skipped ? amountsOf(reading.skipped) : 0,
];

const unpackSkipped = (row: Amounts | 0): Skipped | undefined =>
  row ? { lines: row[0], characters: row[1], timedCharacters: row[2], seconds: row[3] } : undefined;

export function packSummary(summary: DaySummary): PackedSummary {
  const { gaps, sessions, games } = summary;
  return [
    [...packReading(summary), summary.day],
    [gaps.total, gaps.afk, gaps.skipped, gaps.discardedSeconds],
    sessions.map((session) => [
      ...packReading(session),
      session.start,
      session.end,
      games.findIndex(({ game }) => game === session.game),
    ]),
    games.map((game) => [...packReading(game), game.lastLine, game.game]),
    summary.hours,
    FLAG_COUNTS.map((name) => summary[name]),
  ];
}

export function unpackSummary(packed: PackedSummary): DaySummary {
  const totals = packed[0];
  const gaps = packed[1];
  const games = packed[3].map((row): GameDay => ({
    lines: row[0],
    characters: row[1],
    timedCharacters: row[2],
    seconds: row[3],
    cards: row[4],
    skipped: unpackSkipped(row[5]),
    lastLine: row[6],
    game: row[7],
  }));
  const sessions = packed[2].map((row): Session => ({
    lines: row[0],
    characters: row[1],
    timedCharacters: row[2],
    seconds: row[3],
    cards: row[4],
    skipped: unpackSkipped(row[5]),
    start: row[6],
    end: row[7],
    game: games[row[8]]!.game,
  }));
  const flagCounts = {} as FlagCounts;
  FLAG_COUNTS.forEach((name, index) => (flagCounts[name] = packed[5][index]!));
  return {
    lines: totals[0],
    characters: totals[1],
    timedCharacters: totals[2],
    seconds: totals[3],
    cards: totals[4],
    skipped: unpackSkipped(totals[5]),
    day: totals[6],
    gaps: { total: gaps[0], afk: gaps[1], skipped: gaps[2], discardedSeconds: gaps[3] },
    sessions,
    games,
    hours: packed[4],
    ...flagCounts,
  };
}
