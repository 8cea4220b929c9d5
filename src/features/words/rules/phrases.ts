import { percent, plural } from '../../../text/format';
import type { WordProgress } from './progress';
import type { Term } from './term';
import type { WordStatus } from './word-list';

export const WORD_STATUS_LABELS: Record<NonNullable<WordStatus>, string> = {
  card: 'on a card',
  known: 'known',
  ignored: 'ignored',
};

export const countedSoFar = ({ countedLines, lines }: WordProgress): string =>
  `${percent(countedLines / lines)} of the lines are counted`;

export const leftOut = (wordlessLines: number): string =>
  `${plural(wordlessLines, 'archived line')} left out: GSM kept no words for them.`;

/** A word in kana needs none. */
export const shownReading = ({ word, reading }: Term): string => (reading === word ? '' : reading);
