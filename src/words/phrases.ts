import { percent } from '../text/format';
import type { WordStatus } from './word-list';

export const STATUS_LABELS: Record<NonNullable<WordStatus>, string> = {
  card: 'on a card',
  known: 'known',
  ignored: 'ignored',
};

export const countedSoFar = ({ countedLines, lines }: { countedLines: number; lines: number }): string =>
  `${percent(countedLines / lines)} of the lines are counted`;
