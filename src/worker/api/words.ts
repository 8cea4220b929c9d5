import { EVERYTHING, type Scope } from '../../core/scope';
import { vocabularyIfCounted } from '../../features/words/figures';
import { markWords } from '../../features/words/knowledge';
import {
  isQuickStartDue,
  markBatch,
  noteQuickStartOffered,
  readBatches,
  takeBackBatch,
  type MarkBatch,
} from '../../features/words/mark-batches';
import { commonestUnknown, wordBands, type WordBand } from '../../features/words/rules/quick-start';
import { wordsOfKanji, type ExplainedWord } from '../../features/words/meanings';
import {
  factsOfGames,
  withStretches,
  wordListReport,
  type GameWordFacts,
  type GameWords,
  type WordListQuery,
  type WordListReport,
} from '../../features/words/reports';
import { usesOf } from '../../features/search/search-word';
import {
  bestSentences,
  sentencesWith,
  type BestSentence,
  type Sentence,
  type Sentences,
} from '../../features/words/sentences';
import { readFrequencies, readVocabulary, type Vocabulary } from '../../features/words/vocabulary';
import { gameRecords } from '../../core/games';
import type { Span } from '../../core/range';
import { isComplete } from '../../features/words/rules/counted-lines';
import type { WordMark } from '../../features/words/rules/word-list';
import type { ApiContext } from './context';
import { wordIndexOf } from '../../features/words/word-index';

/** Characters kept on either side of a word; a giant line would be slow even to send. */
const CONTEXT = 400;

function clipped<Found extends Sentence>(sentence: Found): Found {
  const [start, end] = sentence.match;
  const from = Math.max(0, start - CONTEXT);
  return { ...sentence, text: sentence.text.slice(from, end + CONTEXT), match: [start - from, end - from] };
}

export function wordsApi({ library, publisher, background, signal }: ApiContext) {
  wordIndexOf(library).delegate = (work, task) => background.run('analysis', work, task);

  /** What is counted so far. A few new lines are counted first; more than that are left to the job. */
  async function vocabularyFor(scope: Scope): Promise<Vocabulary> {
    await wordIndexOf(library).catchUp(signal);
    return readVocabulary(library, scope, signal);
  }

  const factsOf = async (vocabulary: Vocabulary, span: Span | null): Promise<GameWordFacts[]> =>
    factsOfGames(vocabulary, gameRecords(await publisher.shownHistory()), span);

  return {
    async words(query: WordListQuery): Promise<WordListReport & { quickStartDue: boolean }> {
      return { ...wordListReport(await vocabularyFor(query), query), quickStartDue: isQuickStartDue(library.store) };
    },

    async wordsByGame(span: Span): Promise<GameWords[]> {
      const vocabulary = await vocabularyFor({ span, game: null });
      const days = await library.rollup.use(() => library.histories.timeline().kept.ofDays(library.rollup.days()));
      return (await factsOf(vocabulary, span)).map((facts) => withStretches(facts, vocabulary, days));
    },

    /** For all time, and null until the words are counted. */
    async wordsOfWholeGames(): Promise<GameWordFacts[] | null> {
      const vocabulary = await vocabularyIfCounted(library, null, signal);
      return vocabulary && factsOf(vocabulary, null);
    },

    async wordSentences(id: string, scope: Scope, limit: number): Promise<Sentences> {
      await wordIndexOf(library).catchUp(signal);
      const { frequencies, scope: lineScope } = await readFrequencies(library, scope);
      const { total, hits } = await sentencesWith(library, frequencies.cast, usesOf([id]), lineScope, limit);
      return { total, hits: hits.map(clipped) };
    },

    async bestSentences(ids: string[], scope: Scope): Promise<Map<string, BestSentence>> {
      const best = await bestSentences(library, await readVocabulary(library, scope, signal), ids);
      return new Map([...best].map(([id, sentence]) => [id, clipped(sentence)]));
    },

    /** Null until the words are counted. */
    async kanjiWords(kanji: string, scope: Scope): Promise<ExplainedWord[] | null> {
      if (!isComplete(await wordIndexOf(library).catchUp(signal))) return null;
      return wordsOfKanji(await readVocabulary(library, scope, signal), [kanji]).get(kanji)!;
    },

    /** The span is the list's, whose words are at hand. */
    async markWord(id: string, mark: WordMark | null, span: Span): Promise<void> {
      const { frequencies } = await readFrequencies(library, { span, game: null });
      markWords(library.store, frequencies, [id], mark, library.now());
    },

    async quickStart(): Promise<WordBand[]> {
      noteQuickStartOffered(library.store, library.now());
      return wordBands(await vocabularyFor(EVERYTHING));
    },

    /** Marks the first words of the quick start. Returns how many there were. */
    async knowCommonest(words: number): Promise<number> {
      const vocabulary = await readVocabulary(library, EVERYTHING, signal);
      const known = commonestUnknown(vocabulary).slice(0, words);
      const listed = known.map(({ id }) => ({ word: id }));
      return markBatch(library.store, vocabulary.frequencies, listed, 'quick start', library.now()).words.length;
    },

    markBatches: (): MarkBatch[] => readBatches(library.store),

    takeBackBatch(id: number): void {
      takeBackBatch(library.store, id);
    },
  };
}
