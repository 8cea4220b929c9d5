import { isoDate, type Day } from './calendar';
import type { DaySummary } from './day-summary';
import { finishedOn } from './game-days';
import { perHistory, titleOf, type History } from './history';
import { leftOutIn, type Amount } from './left-out';
import { skippedCharacters, speedOf } from './speed';
import { totalSpeed, activeHours, type DayTotals, type Totals } from './totals';

export const roundSeconds = (seconds: number): number => Math.round(seconds * 1000) / 1000;

export const roundSpeed = (speed: number | null): number | null =>
  speed === null ? null : Math.round(speed * 100) / 100;

/** The longest and the average session, in seconds; 0 where there is none. */
export function sessionLengths(sessions: readonly { seconds: number }[]): { longest: number; average: number } {
  return {
    longest: sessions.reduce((most, { seconds }) => Math.max(most, seconds), 0),
    average: sessions.reduce((sum, { seconds }) => sum + seconds, 0) / Math.max(1, sessions.length),
  };
}

/** The figures that a range and a day have in common. */
export function commonFields(totals: Totals, uniqueKanji: number, leftOut: Amount) {
  return {
    lines: totals.lines,
    characters: totals.characters,
    readingSeconds: roundSeconds(totals.seconds),
    activeSeconds: roundSeconds(totals.activeSeconds),
    charactersPerHour: roundSpeed(totalSpeed(totals)),
    sessions: totals.sessions,
    cards: totals.cards,
    uniqueKanji,
    thirdPartyCharacters: totals.thirdPartyCharacters,
    thirdPartySeconds: roundSeconds(totals.thirdPartySeconds),
    skippedCharacters: skippedCharacters(totals),
    excludedCharacters: leftOut.characters,
  };
}

/** How many games had their first line on each day, and how many were finished on it. */
const milestones = perHistory((history) => {
  const first = new Map<string, Day>();
  for (const summary of history.days) {
    for (const { game } of summary.games) {
      if (!first.has(game)) first.set(game, summary.day);
    }
  }
  const tally = (dates: Iterable<Day>): Map<Day, number> =>
    [...dates].reduce((counts, day) => counts.set(day, (counts.get(day) ?? 0) + 1), new Map<Day, number>());
  const finished = [...history.games.values()].flatMap((game) => finishedOn(history, game) ?? []);
  return { started: tally(first.values()), completed: tally(finished) };
});

/** The 28 fields of a daily rollup. `summary` is absent on a day with third-party rows only. */
export function rollupFields<Kanji>(
  history: History,
  totals: DayTotals,
  summary: DaySummary | undefined,
  kanji: { unique: number; frequency: Kanji },
) {
  const { sessions = [], games = [] } = summary ?? {};
  const lengths = sessions.map((session) => session.seconds);
  const { longest, average } = sessionLengths(sessions);
  const hours = [...activeHours(summary ? [summary] : [])];
  const hourlySpeeds = hours.map(([hour, reading]) => [hour, roundSpeed(speedOf(reading))] as const);
  const { started, completed } = milestones(history);
  return {
    date: isoDate(totals.day),
    ...commonFields(
      totals,
      kanji.unique,
      leftOutIn(history, { span: { from: totals.day, to: totals.day }, game: null }),
    ),
    uniqueGamesPlayed: games.length,
    longestSessionSeconds: longest,
    // GSM passes over sessions that took no time.
    shortestSessionSeconds: Math.min(longest, ...lengths.filter(Boolean)),
    averageSessionSeconds: roundSeconds(average),
    peakCharactersPerHour: Math.max(0, ...hourlySpeeds.map(([, speed]) => speed ?? 0)) || null,
    gamesCompleted: completed.get(totals.day) ?? 0,
    gamesStarted: started.get(totals.day) ?? 0,
    linesWithScreenshots: summary?.screenshots ?? 0,
    linesWithAudio: summary?.audio ?? 0,
    linesWithTranslations: summary?.translations ?? 0,
    kanjiFrequency: kanji.frequency,
    hourlyActivity: Object.fromEntries(hours.map(([hour, reading]) => [hour, reading.characters])),
    hourlyReadingSpeed: Object.fromEntries(hourlySpeeds),
    gameActivity: Object.fromEntries(
      games.map(({ game, lines, characters, seconds, cards }) => [
        game,
        { title: titleOf(history, game), lines, characters, readingSeconds: seconds, cards },
      ]),
    ),
    gamesPlayedIds: games.map(({ game }) => game),
    maxCharactersInSession: Math.max(0, ...sessions.map((session) => session.characters)),
    maxTimeInSessionSeconds: longest,
    // The times of the day's first and last line, so that a rebuilt rollup is identical to the one it replaces.
    createdAt: sessions[0]?.start ?? null,
    updatedAt: sessions.at(-1)?.end ?? null,
  };
}
