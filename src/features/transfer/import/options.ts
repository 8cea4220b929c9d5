import type { DateOrder } from '../../../text/typed-date';
import type { Span } from '../../../core/range';
import { UserError } from '../../../core/errors';

export const DECIMAL_MARKS = { point: '.', comma: ',' } as const;

/** Each unit of time, in seconds. */
export const TIME_UNITS = { hours: 3600, minutes: 60, seconds: 1, days: 86_400 };
export type TimeUnit = keyof typeof TIME_UNITS;

/** What the user can say about a file where it does not say so itself. Each is an option of `import`. */
export interface ImportOptions {
  /** The days to take, if not all. */
  span?: Span;
  encoding?: string;
  /** The sheet of a workbook, by name. */
  sheet?: string;
  /** The activities to take, in place of those known to be reading. */
  activity?: string[];
  /** Also take lines that a cleanup has deleted. */
  withDeleted?: boolean;
  dateOrder?: DateOrder;
  /** The year of dates that are written without one. */
  year?: number;
  decimalMark?: keyof typeof DECIMAL_MARKS;
  timeUnit?: TimeUnit;
  /** The title of rows that have none. */
  title?: string;
  /** The column of dates: a heading, a column's number, or `none`. The other columns are named in the same way. */
  dateColumn?: string;
  titleColumn?: string;
  charactersColumn?: string;
  timeColumn?: string;
}

export const flagOf = (option: keyof ImportOptions): string =>
  `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

export interface Answer {
  label: string;
  options: ImportOptions;
}

/** Something about a file that only its owner can settle. The dashboard asks it; a command names the option. */
export interface Question {
  cause: string;
  answers: Answer[];
}

/** Stops an import that cannot go on without guessing. It carries the question that would settle the matter. */
export class AmbiguousFileError extends UserError {
  readonly question: Question;

  constructor(cause: string, advice: string, answers: Answer[]) {
    super(`${cause}; ${advice}.`);
    this.question = { cause, answers };
  }
}
