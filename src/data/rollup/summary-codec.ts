import {
  FLAG_COUNTS,
  type DaySummary,
  type FlagCounts,
  type GameDay,
  type HourOfDay,
  type Session,
} from '../../core/day-summary';
import type { Reading } from '../../core/speed';

// Every launch parses every day's summary, which is much quicker without field names.

type PackedReading = [lines: number, characters: number, timedCharacters: number, seconds: number, cards: number];

export type PackedSummary = [
  totals: [...PackedReading, day: number],
  gaps: [total: number, afk: number, skipped: number, discardedSeconds: number],
  sessions: [...PackedReading, start: number, end: number, game: number][],
  games: [...PackedReading, lastLine: number, game: string][],
  hours: HourOfDay[],
  flagCounts: number[],
];

const packReading = (reading: Reading): PackedReading => [
  reading.lines,
  reading.characters,
  reading.timedCharacters,
  reading.seconds,
  reading.cards,
];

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
    lastLine: row[5],
    game: row[6],
  }));
  const sessions = packed[2].map((row): Session => ({
    lines: row[0],
    characters: row[1],
    timedCharacters: row[2],
    seconds: row[3],
    cards: row[4],
    start: row[5],
    end: row[6],
    game: games[row[7]]!.game,
  }));
  const flagCounts = {} as FlagCounts;
  FLAG_COUNTS.forEach((name, index) => (flagCounts[name] = packed[5][index]!));
  return {
    lines: totals[0],
    characters: totals[1],
    timedCharacters: totals[2],
    seconds: totals[3],
    cards: totals[4],
    day: totals[5],
    gaps: { total: gaps[0], afk: gaps[1], skipped: gaps[2], discardedSeconds: gaps[3] },
    sessions,
    games,
    hours: packed[4],
    ...flagCounts,
  };
}
