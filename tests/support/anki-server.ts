import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { LoggedReview } from '../../src/features/anki/rules/review-log';

export interface MockCard {
  reviews: LoggedReview[];
  /** By default that of the last review. */
  interval?: number;
  mod?: number;
  suspended?: boolean;
}

export interface MockNote {
  fields: Record<string, string>;
  /** When it was made, in epoch milliseconds. By default its place in the list, from 1. */
  id?: number;
  model?: string;
  tags?: string[];
  mod?: number;
  /** By default one, never reviewed. */
  cards?: MockCard[];
  /** Still found by a search, as if it went just afterwards. */
  deleted?: boolean;
}

export interface AnkiOptions {
  key?: string;
  /** The open one. It may be changed between syncs. */
  profile?: string;
  /** The answer to everything. */
  error?: string;
  /** Actions that this version of the add-on does not have. */
  lacks?: string[];
  /** Called before each answer; what it throws is sent as Anki's error. */
  onCall?: (call: AnkiCall) => void;
}

interface AnkiCall {
  action: string;
  version: number;
  key?: string;
  params: { query: string; notes: number[]; cards: number[] };
  headers: IncomingHttpHeaders;
}

export interface AnkiServer {
  url: string;
  calls: AnkiCall[];
  /** Actions received that are not known to be read-only. */
  forbidden: string[];
  /** Every id sent with an action since the calls were last cleared. */
  idsAsked(action: string): number[];
  stop(): Promise<unknown>;
}

const CARDS_PER_NOTE = 10;
export const cardsOf = (note: MockNote): MockCard[] => note.cards ?? [{ reviews: [] }];

const isPreview = ({ type, factor }: LoggedReview): boolean => type === 3 && factor === 0;

export const intervalOf = ({ interval, reviews }: MockCard): number =>
  interval ?? Math.max(0, reviews.findLast((review) => !isPreview(review))?.ivl ?? 0);

/** Of Anki's search, this knows only what narrows by tag, suspension or interval. */
function matches(query: string, note: MockNote, card: MockCard): boolean {
  const tag = /\btag:([^\s)]+)/.exec(query)?.[1];
  const shortest = Number(/prop:ivl>=(\d+)/.exec(query)?.[1] ?? 0);
  return (
    (!tag || note.tags?.includes(tag) === true) &&
    !(card.suspended && query.includes('-is:suspended')) &&
    intervalOf(card) >= shortest
  );
}

/** The actions that only read. A card's id is made from its note's id and its place among that note's cards. */
function readOnlyActions(
  notes: Map<number, MockNote>,
  options: AnkiOptions,
): Record<string, (params: AnkiCall['params']) => unknown> {
  const noteIdOf = (cardId: number): number => Math.floor(cardId / CARDS_PER_NOTE);
  const cardIdsOf = (id: number): number[] => cardsOf(notes.get(id)!).map((_, place) => id * CARDS_PER_NOTE + place);
  const findCards = (query: string): number[] =>
    [...notes].flatMap(([id, note]) => cardIdsOf(id).filter((_, place) => matches(query, note, cardsOf(note)[place]!)));
  const profile = (): string => options.profile ?? 'User 1';
  const noteAt = (id: number): MockNote | undefined => (notes.get(id)?.deleted ? undefined : notes.get(id));
  const cardAt = (id: number): MockCard | undefined => {
    const note = noteAt(noteIdOf(id));
    return note && cardsOf(note)[id % CARDS_PER_NOTE];
  };
  const each = <T>(ids: number[], find: (id: number) => T | undefined, describe: (found: T, id: number) => object) =>
    ids.map((id) => {
      const found = find(id);
      return found ? describe(found, id) : {};
    });
  const describeNote = (note: MockNote, noteId: number): object => ({
    noteId,
    modelName: note.model ?? 'Mining',
    tags: note.tags ?? [],
    cards: cardIdsOf(noteId),
    fields: Object.fromEntries(Object.entries(note.fields).map(([name, value], order) => [name, { value, order }])),
  });
  const modOf = (card: MockCard): number => card.mod ?? Math.floor((card.reviews.at(-1)?.id ?? 0) / 1000);
  return {
    findNotes: ({ query }) => [...new Set(findCards(query).map(noteIdOf))],
    findCards: ({ query }) => findCards(query),
    getActiveProfile: profile,
    getMediaDirPath: () => `C:\\Anki2\\${profile()}\\collection.media`,
    cardsToNotes: ({ cards }) => [...new Set(cards.filter(cardAt).map(noteIdOf))],
    notesModTime: (params) => each(params.notes, noteAt, ({ mod = 0 }, noteId) => ({ noteId, mod })),
    cardsModTime: ({ cards }) => each(cards, cardAt, (card, cardId) => ({ cardId, mod: modOf(card) })),
    notesInfo: (params) => each(params.notes, noteAt, describeNote),
    getReviewsOfCards: ({ cards }) => Object.fromEntries(cards.map((id) => [id, cardAt(id)?.reviews ?? []])),
  };
}

/** AnkiConnect on loopback. The list of notes may be changed between syncs. */
export async function serveAnki(notes: MockNote[], options: AnkiOptions = {}): Promise<AnkiServer> {
  const calls: AnkiCall[] = [];
  const forbidden: string[] = [];
  const byId = new Map<number, MockNote>();
  const actions = readOnlyActions(byId, options);
  const answer = (call: AnkiCall): unknown => {
    const action = actions[call.action];
    if (!action) forbidden.push(call.action);
    options.onCall?.(call);
    if (call.key !== options.key) throw new Error('valid api key must be provided');
    if (options.error || call.version !== 6) throw new Error(options.error ?? 'old version');
    if (!action || options.lacks?.includes(call.action)) throw new Error('unsupported action');
    if (call.action === 'findNotes') {
      byId.clear();
      notes.forEach((note, index) => byId.set(note.id ?? index + 1, note));
    }
    return action(call.params);
  };
  const reply = (call: AnkiCall): string => {
    calls.push(call);
    try {
      return JSON.stringify({ result: answer(call), error: null });
    } catch (error) {
      return JSON.stringify({ result: null, error: (error as Error).message });
    }
  };
  const server = createServer((request, response) => {
    void text(request).then((body) => {
      // As the add-on does: HTTP 200 whatever happened, and the socket closed without notice.
      response.end(reply({ ...JSON.parse(body), headers: request.headers }), () => request.socket.end());
    });
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    calls,
    forbidden,
    idsAsked: (action) =>
      calls.filter((call) => call.action === action).flatMap(({ params }) => params.notes ?? params.cards),
    stop: () => new Promise((resolve) => server.close(resolve)),
  };
}
