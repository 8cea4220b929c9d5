import type { Span } from '../../../core/range';
import type { Planning } from '../../../edit/planning';
import type { Skips } from './outcome';

/** What a file's content is turned into a plan with. */
export interface ImportStaging extends Planning {
  skips: Skips;
  /** The days to take, if not all. */
  span?: Span;
  now: number;
}
