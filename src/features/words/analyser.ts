import { TokenizerBuilder } from 'lindera-wasm-nodejs-ipadic';
import { OMITTED_TOKENS, type Analyser, type IpadicToken } from './rules/morpheme';

/** Takes about 200 MB that only the end of the thread gives back, so nothing but `word-thread` may import this. */
export function loadAnalyser(): Analyser {
  const builder = new TokenizerBuilder();
  builder.setDictionary('embedded://ipadic');
  builder.setMode('normal');
  builder.appendTokenFilter('stop_words', { words: [...OMITTED_TOKENS.keys()] });
  const tokenizer = builder.build();
  return (text) => tokenizer.tokenize(text) as IpadicToken[];
}
