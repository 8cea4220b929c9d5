import type { MetWord } from './rules/frequencies';
import type { Knowledge, WordStatus } from './rules/word-list';
import { readCards, type CardSource } from './cards';
import { readMarks } from './marks';
import type { WordSources } from './sources';

export interface ReaderKnowledge extends Knowledge {
  anki: CardSource;
  /** Whether any card or mark says that a word is known, without which coverage says nothing. */
  knowsAny: boolean;
}

export async function readKnowledge(sources: WordSources, signal?: AbortSignal): Promise<ReaderKnowledge> {
  const { anki, isOnCard } = await readCards(sources, signal);
  const marks = readMarks(sources.store);
  const lookUp = ({ word, reading, readings }: MetWord): WordStatus =>
    marks.get(word) ?? (isOnCard(word, [reading, ...readings]) ? 'card' : null);
  const statuses = new Map<MetWord, WordStatus>();
  return {
    anki,
    knowsAny: ('notes' in anki && anki.notes > 0) || [...marks.values()].includes('known'),
    hideNames: sources.settings['words.hideNames'],
    statusOf(word) {
      if (!statuses.has(word)) statuses.set(word, lookUp(word));
      return statuses.get(word) ?? null;
    },
  };
}
