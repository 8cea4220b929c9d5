import type { WordSources } from '../words/sources';
import { readAll, type Found } from './found';
import { allOf, plainMatcher, regexMatcher, type Matcher } from './matchers';
import {
  searchLines,
  type Hit,
  type SearchParts,
  type SearchQuery,
  type SearchResult,
  type SearchTask,
} from './search';

type Sources = SearchParts & WordSources;

/** For each term of a loose query, the phrases that it may stand for; null for any other query. */
export async function phrasesOf(sources: Sources, { terms, loose }: SearchQuery): Promise<string[][] | null> {
  if (!loose) return null;
  const { loosely } = await import('./loose');
  return Promise.all(terms.map((term) => loosely(sources, term)));
}

export async function matcherFor(sources: Sources, query: SearchQuery): Promise<Matcher> {
  const meant = await phrasesOf(sources, query);
  if (meant) return allOf(meant.map((phrases) => plainMatcher(phrases, { anyKana: true })));
  return allOf(query.terms.map((term) => (query.regex ? regexMatcher(term) : plainMatcher([term]))));
}

/** Answers a query of any kind: text, regular expressions or words. */
export async function streamLines(sources: Sources, query: SearchQuery, task: SearchTask): Promise<Found<Hit>> {
  if (query.word) return (await import('./search-word')).searchWords(sources, query, task);
  const matcher = await matcherFor(sources, query);
  return sources.rollup.use(() => searchLines(sources, query, matcher, task));
}

/** The same, with every line in hand. */
export const findLines = async (...search: Parameters<typeof streamLines>): Promise<SearchResult> =>
  readAll(await streamLines(...search));
