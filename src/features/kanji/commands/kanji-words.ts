import { table } from '../../../command/output';
import { withProgress } from '../../../command/progress-bar';
import type { KanjiCount } from '../../../core/kanji';
import type { Scope } from '../../../core/scope';
import { count } from '../../../text/format';
import { wordsOfKanji, type ExplainedWord } from '../../words/meanings';
import type { WordSources } from '../../words/sources';
import { readVocabulary } from '../../words/vocabulary';
import { wordIndexOf } from '../../words/word-index';
import { senses } from '../../words/wording';

const MEANING_CELLS = 40;

export interface KanjiWords {
  of(kanji: string): Pick<ExplainedWord, 'word' | 'reading' | 'count' | 'meanings'>[];
  table: string[];
}

/** Counts the words first, if they are not counted. */
export async function commonestWords(
  sources: WordSources,
  scope: Scope,
  kanji: readonly KanjiCount[],
): Promise<KanjiWords> {
  const vocabulary = await withProgress('Counting words', (task) =>
    wordIndexOf(sources).countAndRead(task, () => readVocabulary(sources, scope)),
  );
  const words = wordsOfKanji(
    vocabulary,
    kanji.map((entry) => entry.kanji),
  );
  const rows = kanji.flatMap((entry) => {
    const cells = words
      .get(entry.kanji)!
      .map((it) => [it.word, it.reading, count(it.count), senses(it.meanings, MEANING_CELLS)]);
    const [first = [], ...rest] = cells;
    return [[entry.kanji, count(entry.count), ...first], ...rest.map((row) => ['', '', ...row])];
  });
  return {
    of: (character) =>
      words.get(character)!.map(({ word, reading, count, meanings }) => ({ word, reading, count, meanings })),
    table: table('l r l t r2 t1', [['Kanji', 'Times', 'Word', 'Reading', 'Lines', 'Meanings'], ...rows]),
  };
}
