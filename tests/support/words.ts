import { loadAnalyser } from '../../src/data/words/analyser';
import { packBatch } from '../../src/data/words/batch';
import { WordIndex } from '../../src/data/words/word-index';
import { segment } from '../../src/words/segment';
import { FakeGsm } from './fake-gsm';

export const analyse = loadAnalyser();

/** Every text that a `WordyGsm`'s libraries have tokenized. */
export const tokenized = [];

async function tokenize(texts) {
  tokenized.push(...texts);
  return packBatch(texts.map((text) => segment(text, analyse)));
}

/** Its libraries use the real analyser and rules, without the cost of a new thread and dictionary each time. */
export class WordyGsm extends FakeGsm {
  library(...args) {
    const library = super.library(...args);
    library.words = new WordIndex(library.source, library.rollup, (_, work) => work(tokenize));
    return library;
  }
}
