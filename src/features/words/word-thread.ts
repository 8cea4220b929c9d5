// The entry point of the thread that holds the dictionary: answers each batch of texts with their words.
import { parentPort } from 'node:worker_threads';
import { TokenizerBuilder } from 'lindera-wasm-nodejs-ipadic';
import { segment, type Analyser } from './rules/segment';
import { packBatch } from './batch';
import { OMITTED_TOKENS, type IpadicToken } from './rules/morpheme';

/** Takes about 200 MB that only the end of the thread gives back, which is why it has a thread of its own. */
function loadAnalyser(): Analyser {
  const builder = new TokenizerBuilder();
  builder.setDictionary('embedded://ipadic');
  builder.setMode('normal');
  builder.appendTokenFilter('stop_words', { words: [...OMITTED_TOKENS.keys()] });
  const tokenizer = builder.build();
  return (text) => tokenizer.tokenize(text) as IpadicToken[];
}

const analyse = loadAnalyser();
parentPort!.on('message', (texts: string[]) => {
  parentPort!.postMessage(packBatch(texts.map((text) => segment(text, analyse))));
});
