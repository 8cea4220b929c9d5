import { cellWidth, truncate } from '../../text/cells';
import { percent, plural } from '../../text/format';
import type { MarkBatch } from './mark-batches';
import type { WordProgress } from './rules/counted-lines';
import type { Term } from './rules/term';
import type { WordStatus } from './rules/word-list';

export const WORD_STATUS_LABELS: Record<NonNullable<WordStatus>, string> = {
  card: 'on a card',
  known: 'known',
  ignored: 'ignored',
};

export const NO_BATCHES = 'No batch of words is marked known.';

export const takenBack = ({ words, source }: MarkBatch): string => `${plural(words, 'word')} unmarked (${source}).`;

/** How many of a kanji's words are shown. */
export const WORDS_OF_A_KANJI = 3;

export const countedSoFar = ({ countedLines, lines }: WordProgress): string =>
  `${percent(countedLines / lines)} of the lines are counted`;

export const leftOut = (wordlessLines: number): string =>
  `${plural(wordlessLines, 'archived line')} left out: GSM kept no words for them.`;

/** The reading to show beside a word; empty for a word in kana. */
export const shownReading = ({ word, reading }: Pick<Term, 'word' | 'reading'>): string =>
  reading === word ? '' : reading;

/** As many senses as fit, and how many more there are: any one of them may be the rarest. */
export function senses(meanings: readonly string[], cells: number): string {
  const more = (shown: number): string => (shown < meanings.length ? ` +${meanings.length - shown} more` : '');
  if (cellWidth(meanings.join('; ')) <= cells) return meanings.join('; ');
  const firstGlosses = [...new Set(meanings.map((meaning) => meaning.replace(/, (?![^(]*\)).*/, '')))];
  const brief = (shown: number): string => firstGlosses.slice(0, shown).join('; ');
  let shown = firstGlosses.length;
  while (shown > 1 && cellWidth(brief(shown) + more(shown)) > cells) shown--;
  return truncate(brief(shown), Math.max(1, cells - more(shown).length)) + more(shown);
}
