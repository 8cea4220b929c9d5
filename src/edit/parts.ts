import type { Histories } from '../data/rollup/histories';
import type { Source } from '../data/home';
import type { Rollup } from '../data/rollup/rollup';
import type { Settings } from '../data/settings/definitions';
import type { Day } from '../core/calendar';

/** What working out an edit reads. */
export interface PlanningParts {
  readonly source: Source;
  readonly rollup: Rollup;
  readonly histories: Histories;
  readonly settings: Settings;
  readonly today: Day;
}

/** What making or undoing an edit needs: the database, and the clock that dates its record and backup. */
export interface WritingParts {
  readonly source: Source;
  readonly today: Day;
  now(): number;
}
