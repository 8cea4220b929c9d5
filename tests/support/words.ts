import { loadAnalyser } from '../../src/features/words/analyser';
import { packBatch, unpackBatch } from '../../src/features/words/batch';
import { WordIndex } from '../../src/features/words/word-index';
import { Segmenter } from '../../src/features/words/rules/segment';
import { openDictionary } from '../../src/features/words/dictionary';
import { FakeGsm } from './fake-gsm';

export const segmenter = new Segmenter({ analyse: loadAnalyser(), dictionary: openDictionary() });

/** Every text that has been tokenized in this process. */
export const tokenized = [];

async function tokenize(texts) {
  tokenized.push(...texts);
  return unpackBatch(packBatch(texts.map((text) => segmenter.segment(text))));
}

/** Uses the real analyser and rules, without the cost of a new thread and dictionary each time. */
const inProcessIndex = ({ source, rollup }) => new WordIndex(source, rollup, (_, work) => work(tokenize));

export class WordyGsm extends FakeGsm {
  library(...args) {
    const library = super.library(...args);
    library.part(WordIndex, () => inProcessIndex(library));
    return library;
  }
}

/** Fills the cache of words, for a dashboard or a command to find. */
export async function countWords(gsm, task) {
  const words = inProcessIndex(gsm.library());
  await words.count(task).finally(() => words.close());
}
