import { useEffect, useMemo, useRef, useState } from 'react';
import type { SearchQuery, SearchResult } from '../../features/search/search';
import { messageOf } from '../../core/errors';
import { useBackend, useHistory, useSettled, useShell, useVisible } from '../hooks/contexts';
import { useLatest } from '../hooks/use-latest';
import { useLoad } from '../hooks/use-load';

export interface SearchState {
  /** The query that this answers, apart from its limit. */
  filters: string;
  result: SearchResult | null;
  /** Whether `result` has the total. */
  complete: boolean;
  error?: string;
}

export const filtersOf = (query: SearchQuery): string => JSON.stringify({ ...query, limit: 0 });

/** Adds the matches that GSM has recorded since the search. Words are known only in settled lines. */
function useNewMatches(query: SearchQuery, found: SearchState): SearchState {
  const backend = useBackend();
  const { tail } = useHistory();
  const { result, filters } = found;
  const [runaway, setRunaway] = useState<string>();
  const wanted = tail && result && found.complete && !query.word && filters === filtersOf(query) && filters !== runaway;
  const loose = query.loose || result?.loosened;
  const load = async () => ({
    filters,
    inTail: await backend.searchTail({ ...query, loose }).catch(() => setRunaway(filters)),
  });
  const { value } = useLoad(wanted ? load : null, [tail, filters, loose]);
  return useMemo(() => {
    if (!result || value?.filters !== filters) return found;
    const added = value.inTail?.hits.filter(({ time }) => time! > (result.hits[0]?.time ?? 0)) ?? [];
    return { ...found, result: { ...result, total: result.total + added.length, hits: [...added, ...result.hits] } };
  }, [found, result, filters, value]);
}

/** Searches as the query changes, cancelling the search before. The first finds show while the rest are counted. */
export function useSearch(query: SearchQuery): SearchState {
  const backend = useBackend();
  const shell = useShell();
  const history = useSettled();
  const visible = useVisible();
  const filters = filtersOf(query);
  const isEmpty = query.terms.length === 0;
  const [found, setFound] = useState<SearchState>({ filters, result: null, complete: isEmpty });
  // The first, empty, query needs no search, which would cancel that of a view underneath.
  const asked = useRef({ filters, limit: isEmpty ? query.limit : 0, history, running: false });
  const latest = useLatest(filters);

  async function search(): Promise<void> {
    const request = { filters, limit: query.limit, history, running: true };
    asked.current = request;
    // The rest of a burst of keys goes first, so that it makes one search.
    await Promise.resolve();
    if (latest.current !== filters) return;
    const ticket = shell.ticket();
    const stopListening = shell.onSearchProgress((finder, result) => {
      // While the same query runs again, its last full result is the better one.
      if (finder === ticket && asked.current === request)
        setFound((old) => (old.filters === filters && old.complete ? old : { filters, result, complete: false }));
    });
    const outcome: Pick<SearchState, 'result' | 'error'> = await backend.search(ticket, isEmpty ? null : query).then(
      (result) => ({ result }),
      (error: unknown) => ({ result: null, error: messageOf(error) }),
    );
    stopListening();
    request.running = false;
    if (asked.current !== request) return;
    // When another view has taken the backend over, this one has to ask again.
    const overtaken = !isEmpty && !outcome.result && !outcome.error;
    if (overtaken) request.limit = 0;
    setFound((old) => (overtaken ? { ...old } : { filters, ...outcome, complete: true }));
  }

  useEffect(() => {
    const last = asked.current;
    // A settling does not restart a search that is under way, and never runs a runaway pattern again.
    const mayRepeat = !isEmpty && !last.running && !(found.error && query.regex);
    const stale = last.limit !== query.limit || last.history !== history;
    if (visible && (last.filters !== filters || (stale && mayRepeat))) shell.track(search());
  });
  return useNewMatches(query, found);
}
