import type { DaySummary } from './day-summary';
import type { History } from './history';

/** Hours, gaps and the counts of flags are not kept by game, so they stay the whole day's. */
function dayOfGame(summary: DaySummary, id: string): DaySummary[] {
  const played = summary.games.find(({ game }) => game === id);
  if (!played) return [];
  const sessions = summary.sessions.filter(({ game }) => game === id);
  return [{ ...summary, ...played, skipped: played.skipped, games: [played], sessions }];
}

/** A history as if only one game had been read; with null, the history itself. It is for totals, days and streaks. */
export function historyOfGame(history: History, id: string | null): History {
  if (id === null) return history;
  const { days, thirdParty, leftOut } = history;
  return {
    ...history,
    days: days.flatMap((summary) => dayOfGame(summary, id)),
    thirdParty: thirdParty.filter(({ game }) => game === id),
    leftOut: leftOut && { ...leftOut, days: leftOut.days.filter(({ game }) => game === id) },
    tail: undefined,
  };
}
