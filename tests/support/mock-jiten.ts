import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface MockDeck {
  deckId: number;
  [field: string]: unknown;
}

export const FAULTS = {
  'rate-limit': (response: ServerResponse) =>
    response.writeHead(429, { 'retry-after': '1', 'content-type': 'text/plain' }).end('Too many requests.'),
  'long-rate-limit': (response: ServerResponse) =>
    response.writeHead(429, { 'retry-after': '600' }).end('Too many requests.'),
  error: (response: ServerResponse) => response.writeHead(500).end(),
  stall: () => undefined,
  'cut-off': (response: ServerResponse) =>
    response.writeHead(200, { 'content-length': '999' }).write('{"data":{"main', () => response.destroy()),
  huge: (response: ServerResponse) => response.writeHead(200).end(Buffer.alloc(17 * 2 ** 20, ' ')),
  html: (response: ServerResponse) =>
    response.writeHead(200, { 'content-type': 'text/html' }).end('<html>Maintenance</html>'),
};

const PAGE_SIZE = 50;
const PREFIX = '/api/media-deck';

export function deck(deckId: number, originalTitle: string | null, fields: object = {}): MockDeck {
  const defaults = {
    mediaType: 7,
    romajiTitle: null,
    englishTitle: null,
    releaseDate: '2019-04-26T00:00:00',
    genres: [4, 12],
  };
  return {
    deckId,
    originalTitle,
    characterCount: 400_000,
    difficulty: 2,
    difficultyRaw: 2.37,
    links: [],
    aFutureField: {},
    ...defaults,
    ...fields,
  };
}

/** A word of a vocabulary. `text` has furigana: `食[た]べる`. */
export const deckWord = (text: string, occurrences: number, ...partsOfSpeech: string[]): object => ({
  mainReading: { text, readingIndex: 0 },
  partsOfSpeech: partsOfSpeech.length > 0 ? partsOfSpeech : ['noun'],
  definitions: [],
  occurrences,
});

/** A server on loopback with the routes of Jiten's API that we use. Its titles are invented. */
export class MockJiten {
  url = '';
  readonly requests: { path: string; at: number }[] = [];
  /** Each is used up by the first request whose path contains its key. */
  readonly faults: [match: string, fault: keyof typeof FAULTS][] = [];
  /** By deck id. */
  readonly vocabularies = new Map<number, object[]>();
  private readonly server = createServer((request, response) => {
    const url = new URL(request.url!, this.url);
    const path = decodeURIComponent(request.url!.slice(PREFIX.length));
    this.requests.push({ path, at: Date.now() });
    const fault = this.faults.findIndex(([match]) => path.includes(match));
    if (fault >= 0) return void FAULTS[this.faults.splice(fault, 1)[0]![1]](response);
    // Its search takes a bracket for an operator, and fails on one that is never closed.
    if (/\([^)]*$/.test(url.searchParams.get('titleFilter') ?? '')) return void FAULTS.error(response);
    const body = this.answer(url.pathname.slice(PREFIX.length), url.searchParams);
    response.writeHead(body ? 200 : 400, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });

  constructor(public decks: MockDeck[]) {}

  async start(port = 0): Promise<this> {
    await new Promise<void>((resolve) => this.server.listen(port, '127.0.0.1', resolve));
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${PREFIX}`;
    return this;
  }

  async stop(): Promise<void> {
    this.server.closeAllConnections();
    await new Promise((resolve) => this.server.close(resolve));
  }

  private answer(path: string, query: URLSearchParams): unknown {
    const [, first, second, third] = path.split('/');
    if (first === 'get-media-decks') {
      const [words, offset] = [(query.get('titleFilter') ?? '').toLowerCase().split(' '), Number(query.get('offset'))];
      const titles = ({ originalTitle, romajiTitle, englishTitle }: MockDeck): string =>
        [originalTitle, romajiTitle, englishTitle].join(' ').toLowerCase();
      const found = this.decks.filter((each) => words.every((word) => titles(each).includes(word)));
      return {
        data: found.slice(offset, offset + PAGE_SIZE),
        totalItems: found.length,
        pageSize: PAGE_SIZE,
        currentOffset: offset,
      };
    }
    if (first === 'by-link-id') {
      const isLinked = ({ linkType, url }: { linkType: number; url: string }): boolean =>
        linkType === Number(second) && url.endsWith(`/${third}`);
      return this.decks
        .filter(({ links }) => (links as { linkType: number; url: string }[]).some(isLinked))
        .map(({ deckId }) => deckId);
    }
    if (!/^\d+$/.test(first!)) return undefined;
    const mainDeck = this.decks.find(({ deckId }) => deckId === Number(first));
    if (second === 'vocabulary') {
      const words = (mainDeck && this.vocabularies.get(mainDeck.deckId)) ?? [];
      const [pageSize, offset] = [Math.min(200, Number(query.get('limit') ?? 100)), Number(query.get('offset'))];
      return {
        data: mainDeck ? { parentDeck: null, deck: mainDeck, words: words.slice(offset, offset + pageSize) } : null,
        totalItems: words.length,
        pageSize,
        currentOffset: offset,
      };
    }
    if (second !== 'detail') return undefined;
    return {
      data: mainDeck ? { parentDeck: null, mainDeck, subDecks: [] } : null,
      totalItems: 0,
      pageSize: 25,
      currentOffset: 0,
    };
  }
}
