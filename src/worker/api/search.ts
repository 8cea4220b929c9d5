import { setImmediate } from 'node:timers/promises';
import { withDatabase } from '../../data/gsm/database';
import { firstSeenIn } from '../../features/reports/first-seen';
import { findLines, matcherFor, phrasesOf } from '../../features/search/find-lines';
import { searchAmong, type SearchQuery, type SearchResult, type SearchTask } from '../../features/search/search';
import type { Span } from '../../core/range';
import type { ApiContext } from './context';

const PARTIAL_RESULT_MS = 80;
/** Characters kept on either side of a match; a giant line would be slow even to send. */
const HIT_CONTEXT = 400;

function clipped({ hits, ...rest }: SearchResult): SearchResult {
  return {
    ...rest,
    hits: hits.map((hit) => {
      const from = Math.max(0, hit.match[0] - HIT_CONTEXT);
      return {
        ...hit,
        text: hit.text.slice(from, hit.match[0] + HIT_CONTEXT),
        match: [hit.match[0] - from, hit.match[1] - from],
      };
    }),
  };
}

export function searchApi({ library, publisher, events, signal: stopping }: ApiContext) {
  let searching = new AbortController();
  stopping.addEventListener('abort', () => searching.abort());
  /** What the query on screen has found, as typed and loosely, so that a settling does not cost a search of all history. */
  let last = { terms: '', counts: new Map<string, Map<string, number>>() };

  async function find(query: SearchQuery, task: SearchTask): Promise<SearchResult> {
    const terms = JSON.stringify([query.terms, query.regex]);
    if (terms !== last.terms) last = { terms, counts: new Map() };
    const { counts: kept } = last;
    // What a term loosely stands for grows with the words that are counted.
    const meaning = JSON.stringify(await phrasesOf(library, query));
    const counts = new Map(kept.get(meaning));
    const result = await findLines(library, query, { ...task, counts });
    kept.set(meaning, counts);
    return result;
  }

  return {
    firstSeen: (span: Span, game: string | null) => firstSeenIn(library, span, game),

    /** The matches among the lines of the tail, so that a new line does not cost a search of all history. */
    async searchTail(query: SearchQuery): Promise<SearchResult> {
      const lines = await withDatabase(library.source.database, (gsm) => publisher.tail?.rows(gsm) ?? []);
      const matcher = await matcherFor(library, query);
      return clipped(await library.rollup.use(() => searchAmong(library, lines, query, matcher)));
    },

    /** Starts a search and cancels the one before, which then gives null. Text that is nowhere is tried loosely. */
    async search(ticket: number, query: SearchQuery | null): Promise<SearchResult | null> {
      searching.abort();
      searching = new AbortController();
      if (!query) return null;
      const { signal } = searching;
      let reportAt = 0;
      let shown = 0;
      let loosened = false;
      const onPartial = (best: () => SearchResult, total: number): void => {
        // Until there is a page to show, every find is worth sending.
        if (performance.now() < reportAt && (shown >= query.limit || total === shown)) return;
        reportAt = performance.now() + PARTIAL_RESULT_MS;
        shown = total;
        if (total > 0) events.searchProgress(ticket, clipped({ ...best(), loosened }));
      };
      try {
        // Queries that arrived while this thread was busy come in first, so that only the last of them runs.
        await setImmediate();
        signal.throwIfAborted();
        const exact = await find(query, { signal, onPartial });
        if (exact.total > 0 || query.regex || query.word || query.loose) return clipped(exact);
        loosened = true;
        return clipped({ ...(await find({ ...query, loose: true }, { signal, onPartial })), loosened });
      } catch (error) {
        if (signal.aborted) return null;
        throw error;
      }
    },
  };
}
