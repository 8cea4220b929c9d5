import { isComplete } from '../../data/words/count-words';
import { saveMarks } from '../../data/words/marks';
import { gameWordsReport, wordListReport, type GameWordsReport, type WordListQuery, type WordListReport } from '../../data/words/reports';
import { usesOf } from '../../data/words/search-word';
import { bestSentences, sentencesWith, type BestSentence, type Sentence, type Sentences } from '../../data/words/sentences';
import { lineScopeOf, type WordScope } from '../../data/words/sources';
import { readVocabulary, type Vocabulary } from '../../data/words/vocabulary';
import type { WordMark } from '../../words/word-list';
import type { ApiContext } from './context';

const MOST_SENTENCES = 500;
/** Characters kept on either side of a word; a giant line would be slow even to send. */
const CONTEXT = 400;

function clipped<Found extends Sentence>(sentence: Found): Found {
  const [start, end] = sentence.match;
  const from = Math.max(0, start - CONTEXT);
  return { ...sentence, text: sentence.text.slice(from, end + CONTEXT), match: [start - from, end - from] };
}

export function wordsApi({ library, publisher, jobs, signal }: ApiContext) {
  let mayStartCount = true;

  /** After a failure, which the cron table shows, it is left to the scheduler to try again. */
  async function countInBackground(): Promise<void> {
    mayStartCount = false;
    const { status } = await jobs.run('word_index', true);
    mayStartCount = status !== 'failed';
  }

  /** What is counted so far. A few new lines are counted first; more than that are left to the job, started here. */
  async function vocabularyFor(scope: WordScope): Promise<Vocabulary> {
    const progress = await library.words.catchUp(signal);
    // The job reports its own failures, and rejects only when the dashboard closes.
    if (!isComplete(progress) && mayStartCount) countInBackground().catch(() => undefined);
    return readVocabulary(library, scope, signal);
  }

  return {
    async words(query: WordListQuery): Promise<WordListReport> {
      return wordListReport(await vocabularyFor(query), query);
    },

    async gameWords(scope: WordScope): Promise<GameWordsReport> {
      const vocabulary = await vocabularyFor(scope);
      return gameWordsReport(library.rollup, publisher.history ?? (await publisher.sendHistory()), vocabulary, scope);
    },

    async wordSentences(word: string, scope: WordScope): Promise<Sentences> {
      await library.words.catchUp(signal);
      const isWanted = await library.words.use((file) => usesOf(word, file.lexicon()));
      const lineScope = lineScopeOf(scope, library.settings.rollover);
      const { total, hits } = await sentencesWith(library, isWanted, lineScope, MOST_SENTENCES);
      return { total, hits: hits.map(clipped) };
    },

    async bestSentences(words: string[], scope: WordScope): Promise<Map<string, BestSentence>> {
      const best = await bestSentences(library, await readVocabulary(library, scope, signal), words);
      return new Map([...best].map(([word, sentence]) => [word, clipped(sentence)]));
    },

    markWord(word: string, mark: WordMark | null): void {
      saveMarks(library.store, [word], mark, library.now());
    },
  };
}
