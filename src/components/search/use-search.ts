import { useEffect, useRef, useState } from 'react';
import type { SearchQuery, SearchResult } from '../../features/search/search';
import { messageOf } from '../../core/errors';
import { useBackend, useSettled, useShell, useVisible } from '../hooks/contexts';
import { useLatest } from '../hooks/use-latest';

export interface SearchState {
  /** The query that this answers, apart from its limit. */
  filters: string;
  result: SearchResult | null;
  /** Whether `result` has the total. */
  complete: boolean;
  error?: string;
}

export const filtersOf = (query: SearchQuery): string => JSON.stringify({ ...query, limit: 0 });

/** Searches as the query changes, cancelling the search before. The first finds show while the rest are counted. */
export function useSearch(query: SearchQuery): SearchState {
  const backend = useBackend();
  const shell = useShell();
  const history = useSettled();
  const visible = useVisible();
  const filters = filtersOf(query);
  const [found, setFound] = useState<SearchState>({ filters, result: null, complete: query.text === '' });
  // The first, empty, query needs no search, which would cancel that of a view underneath.
  const asked = useRef({ filters, limit: query.text ? 0 : query.limit, history, running: false });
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
    const outcome: Pick<SearchState, 'result' | 'error'> = await backend.search(ticket, query.text ? query : null).then(
      (result) => ({ result }),
      (error: unknown) => ({ result: null, error: messageOf(error) }),
    );
    stopListening();
    request.running = false;
    if (asked.current !== request) return;
    // When another view has taken the backend over, this one has to ask again.
    const overtaken = query.text !== '' && !outcome.result && !outcome.error;
    if (overtaken) request.limit = 0;
    setFound((old) => (overtaken ? { ...old } : { filters, ...outcome, complete: true }));
  }

  useEffect(() => {
    const last = asked.current;
    // New lines do not restart a search that is under way, and never run a runaway pattern again.
    const mayRepeat = query.text !== '' && !last.running && !(found.error && query.regex);
    const stale = last.limit !== query.limit || last.history !== history;
    if (visible && (last.filters !== filters || (stale && mayRepeat))) shell.track(search());
  });
  return found;
}
