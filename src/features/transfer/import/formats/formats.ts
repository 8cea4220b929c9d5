import { exstaticLines } from './exstatic-lines';
import { exstaticStats } from './exstatic-stats';
import type { ImportFormat } from './format';
import { kechimochi } from './kechimochi';
import { mokuro } from './mokuro';
import { spreadsheet } from './spreadsheet';
import { ttu } from './ttu';

/**
 * The formats; the first that recognises a file reads it.
 * A spreadsheet's headings are the loosest, so it comes last.
 */
export const IMPORT_FORMATS: readonly ImportFormat[] = [
  ttu,
  mokuro,
  exstaticLines,
  exstaticStats,
  kechimochi,
  spreadsheet,
];
