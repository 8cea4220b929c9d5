import { percent, plural } from '../../text/format';
import type { WordProgress } from './rules/counted-lines';
import type { Term } from './rules/term';
import type { WordStatus } from './rules/word-list';

export const WORD_STATUS_LABELS: Record<NonNullable<WordStatus>, string> = {
  card: 'on a card',
  known: 'known',
  ignored: 'ignored',
};

export const countedSoFar = ({ countedLines, lines }: WordProgress): string =>
  `${percent(countedLines / lines)} of the lines are counted`;

export const leftOut = (wordlessLines: number): string =>
  `${plural(wordlessLines, 'archived line')} left out: GSM kept no words for them.`;

/** The reading to show beside a word; empty for a word in kana. */
export const shownReading = ({ word, reading }: Term): string => (reading === word ? '' : reading);
