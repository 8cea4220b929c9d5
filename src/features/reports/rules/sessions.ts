import type { Day } from '../../../core/calendar';
import type { Session } from '../../../core/day-summary';
import type { History } from '../../../core/history';
import { within, type Span } from '../../../core/range';

export interface DatedSession extends Session {
  day: Day;
}

/** The sessions of a span, newest first. A session belongs to the game with the most lines in it. */
export function sessionsIn(history: History, span: Span, game: string | null = null): DatedSession[] {
  return within(history.days, span)
    .flatMap(({ day, sessions }) => sessions.map((session) => ({ ...session, day })))
    .filter((session) => game === null || session.game === game)
    .reverse();
}
