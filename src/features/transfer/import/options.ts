import type { DateOrder } from '../../../text/typed-date';
import type { Span } from '../../../core/range';

export const DECIMAL_MARKS = { point: '.', comma: ',' } as const;

/** In seconds. */
export const TIME_UNITS = { hours: 3600, minutes: 60, seconds: 1, days: 86_400 };
export type TimeUnit = keyof typeof TIME_UNITS;

/** What the user can say about a file where it does not say so itself. Each is an option of `import`. */
export interface ImportOptions {
  /** The days to take, if not all. */
  span?: Span;
  encoding?: string;
  /** Also take lines that a cleanup has deleted. */
  withDeleted?: boolean;
  dateOrder?: DateOrder;
  /** For dates written without one. */
  year?: number;
  decimalMark?: keyof typeof DECIMAL_MARKS;
  timeUnit?: TimeUnit;
  /** For rows without one. */
  title?: string;
  /** A heading, a column's number, or `none`. */
  dateColumn?: string;
  titleColumn?: string;
  charactersColumn?: string;
  timeColumn?: string;
}

export const flagOf = (option: keyof ImportOptions): string =>
  `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
