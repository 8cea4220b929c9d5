import type { Task } from '../../data/progress';
import type { WordSources } from '../words/sources';
import { searchLines, type OnPartial, type SearchParts, type SearchQuery, type SearchResult } from './search';

/** Answers a query of any kind: text, a regular expression or a word. */
export async function findLines(
  parts: SearchParts & WordSources,
  query: SearchQuery,
  task: Task,
  onPartial?: OnPartial,
): Promise<SearchResult> {
  if (!query.word) return parts.rollup.use(() => searchLines(parts, query, task, onPartial));
  const { searchWord } = await import('./search-word');
  return searchWord(parts, query, task);
}
