import type { Span } from '../../stats/range';
import type { Planning } from '../planning';
import type { Skips } from './outcome';

/** What a file's content is turned into a plan with. */
export interface ImportStaging extends Planning {
  skips: Skips;
  /** The days to take, if not all. */
  span?: Span;
  now: number;
}
