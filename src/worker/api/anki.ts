import { ankiKnowledge, type AnkiKnowledge } from '../../data/anki';
import type { ApiContext } from './context';

export function ankiApi({ library }: ApiContext) {
  return {
    anki: (): Promise<AnkiKnowledge> => ankiKnowledge(library),
  };
}
