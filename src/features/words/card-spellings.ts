import { hasKanji } from '../../core/script';
import { termsOfText } from './batch';
import { isVocabulary, type Term } from './rules/term';
import type { Tokenize } from './tokenizer';
import type { Spelling, WordFile } from './word-file';

const SPELLINGS_PER_BATCH = 2000;

/** The word that a spelling stands for, if nothing but its inflection follows: 勉強 for 勉強する, 静か for 静かな. */
function onlyWordOf(spelling: string, [first, ...rest]: Term[]): Term | null {
  // Kana are too easily misread to be taken for anything but an inflection.
  if (!hasKanji(spelling) && first?.partOfSpeech !== 'verb' && first?.partOfSpeech !== 'adjective') return null;
  const isEnding = ({ partOfSpeech }: Term): boolean => partOfSpeech === 'auxiliary' || partOfSpeech === 'particle';
  return first && isVocabulary(first.partOfSpeech) && rest.every(isEnding) ? first : null;
}

export async function analyseSpellings(
  file: WordFile,
  spellings: readonly string[],
  tokenize: Tokenize,
): Promise<void> {
  for (let done = 0; done < spellings.length; done += SPELLINGS_PER_BATCH) {
    const texts = spellings.slice(done, done + SPELLINGS_PER_BATCH);
    const batch = await tokenize(texts);
    file.addSpellings(texts.map((text, index): Spelling => [text, onlyWordOf(text, termsOfText(batch, index))]));
  }
}
