import type { Task } from '../../data/progress';
import type { WordSources } from '../words/sources';
import { readAll, type Found } from './found';
import { allOf, plainMatcher, regexMatcher, type Matcher } from './matchers';
import { searchLines, type Hit, type OnPartial, type SearchParts, type SearchQuery, type SearchResult } from './search';

type Sources = SearchParts & WordSources;

export async function matcherFor(sources: Sources, { terms, regex, loose }: SearchQuery): Promise<Matcher> {
  if (!loose) return allOf(terms.map((term) => (regex ? regexMatcher(term) : plainMatcher([term]))));
  const { loosely } = await import('./loose');
  const meant = await Promise.all(terms.map((term) => loosely(sources, term)));
  return allOf(meant.map((phrases) => plainMatcher(phrases, { anyKana: true })));
}

/** Answers a query of any kind: text, regular expressions or words. */
export async function streamLines(
  sources: Sources,
  query: SearchQuery,
  task: Task,
  onPartial?: OnPartial,
): Promise<Found<Hit>> {
  if (query.word) return (await import('./search-word')).searchWords(sources, query, task);
  const matcher = await matcherFor(sources, query);
  return sources.rollup.use(() => searchLines(sources, query, matcher, task, onPartial));
}

/** The same, with every line in hand. */
export const findLines = async (...search: Parameters<typeof streamLines>): Promise<SearchResult> =>
  readAll(await streamLines(...search));
