import type { Day } from './calendar';
import { contains, type Span } from './range';

/** The part of a library that a view, an edit or an export is about. */
export interface Scope {
  /** Null for all time. */
  span: Span | null;
  /** A game's id; null for every game. */
  game: string | null;
}

export const EVERYTHING: Scope = { span: null, game: null };

/** The scope that a request names. What it leaves out is not narrowed. */
export const scopeFrom = ({ span = null, game = null }: Partial<Scope>): Scope => ({ span, game });

export const coversDay = ({ span }: Scope, day: Day): boolean => span === null || contains(span, day);

export const coversGame = ({ game }: Scope, id?: string | null): boolean => game === null || id === game;

/** Whether one game's reading on one day is in scope. */
export const covers = (scope: Scope, { day, game }: { day: Day; game?: string | null }): boolean =>
  coversGame(scope, game) && coversDay(scope, day);
