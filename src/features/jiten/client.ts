import { setTimeout as sleep } from 'node:timers/promises';
import * as v from 'valibot';
import { parseJson } from '../../core/json';
import { isHttpAddress, type Settings } from '../../data/settings/definitions';
import type { Deck } from '../../data/store/links';
import { codeOf, UserError } from '../../core/errors';
import type { OnProgress } from '../../data/progress';
import { deckSchema, deckWordSchema } from './deck-schema';
import type { DeckWord } from './rules/coverage';
import { count } from '../../text/format';
import { hostOf, readBody, type Network } from '../../data/network';

const JITEN_URL = 'https://api.jiten.moe/api/media-deck';
const LARGEST_REPLY_MEGABYTES = 16;
const WORDS_A_PAGE = 200;
/** Several times the vocabulary of the longest works. */
const MOST_WORDS = 200_000;
const DAY_SECONDS = 86_400;
const RETRIES = 2;
/** Jiten's window is a minute. Told to wait longer, we give up for now. */
const LONGEST_WAIT_SECONDS = 60;

export const LinkType = { Vndb: 2, Anilist: 4 } as const;

export interface JitenTiming {
  /** Between requests. Jiten allows 120 a minute, and GSM may be using some of those. */
  paceMs: number;
  timeoutMs: number;
}

export interface DeckPage {
  decks: Deck[];
  total: number;
  /** The offset of the next page, if there is one. */
  next: number | null;
}

export class RateLimited extends UserError {
  constructor(readonly retryAfterSeconds: number) {
    super(`Jiten is limiting requests; try again in ${retryAfterSeconds} seconds.`);
  }
}

class ServerFailure extends UserError {}

/** By address. The dashboard makes a client for each thing that it asks, and they all keep one pace. */
const nextRequestAt = new Map<string, number>();

const detailSchema = v.object({ data: v.nullable(v.object({ mainDeck: deckSchema })) });
const pageSchema = v.object({ data: v.array(v.unknown()), totalItems: v.number() });
const vocabularySchema = v.object({
  data: v.nullable(v.object({ words: v.array(v.fallback(v.nullable(deckWordSchema), null)) })),
  totalItems: v.number(),
  pageSize: v.optional(v.number(), 0),
});

function retryAfterSeconds(header: string | null): number {
  const seconds = /^\d+$/.test(header ?? '') ? Number(header) : (Date.parse(header ?? '') - Date.now()) / 1000;
  return Number.isNaN(seconds) ? LONGEST_WAIT_SECONDS : Math.max(0, Math.min(DAY_SECONDS, Math.ceil(seconds)));
}

/** Why Jiten may not be asked, or null if it may. */
export function jitenBarred(network: Network, settings: Settings): string | null {
  if (network.offline) return 'Jiten is not used with --offline; run again without it.';
  return settings['jiten.enabled'] ? null : 'Jiten is turned off; run `gsm-tui config set jiten.enabled true`.';
}

export function connectJiten(network: Network, settings: Settings, signal?: AbortSignal): JitenClient {
  const barred = jitenBarred(network, settings);
  if (barred) throw new UserError(barred);
  return new JitenClient(network.jitenUrl ?? JITEN_URL, signal);
}

/** The deck whose id the user typed. */
export async function requireDeck(
  { network, settings }: { network: Network; settings: Settings },
  id: number,
  signal?: AbortSignal,
): Promise<Deck> {
  const deck = await connectJiten(network, settings, signal).deck(id);
  if (!deck) throw new UserError(`Jiten has no deck ${id}; find the id with \`gsm-tui jiten search TITLE\`.`);
  return deck;
}

export class JitenClient {
  constructor(
    private readonly baseUrl: string,
    private readonly signal?: AbortSignal,
    private readonly timing: JitenTiming = { paceMs: 600, timeoutMs: 10_000 },
  ) {
    if (!isHttpAddress(baseUrl)) throw new UserError(`GSM_TUI_JITEN_URL must be an http address, not "${baseUrl}".`);
  }

  /** Null for a deck that Jiten does not know. */
  async deck(id: number): Promise<Deck | null> {
    return (await this.get(`/${id}/detail`, detailSchema)).data?.mainDeck ?? null;
  }

  decksLinkedTo(type: (typeof LinkType)[keyof typeof LinkType], id: string): Promise<number[]> {
    return this.get(`/by-link-id/${type}/${encodeURIComponent(id)}`, v.array(v.number()));
  }

  /** Every word of a deck, which takes a request for each page. */
  async vocabulary(id: number, onProgress?: OnProgress): Promise<DeckWord[]> {
    const words: DeckWord[] = [];
    for (let offset = 0; ;) {
      const path = `/${id}/vocabulary?sortBy=deckFreq&limit=${WORDS_A_PAGE}&offset=${offset}`;
      const { data, totalItems, pageSize } = await this.get(path, vocabularySchema);
      if (totalItems > MOST_WORDS)
        throw new UserError(`Deck ${id} is too large: it has over ${count(MOST_WORDS)} words.`);
      const page = data?.words.filter((word) => word !== null) ?? [];
      if (page.length === 0 && offset === 0) throw new UserError(`Jiten has no words for deck ${id}.`);
      if (page.length === 0) throw new UserError("Jiten's list of words ended early; try again later.");
      words.push(...page);
      // A page lacks the words that have left Jiten's dictionary, so its length does not say where the next starts.
      offset += Math.max(pageSize, data!.words.length);
      if (offset >= totalItems) return words;
      onProgress?.(offset / totalItems);
    }
  }

  /** Jiten reads punctuation as query operators, so a title that fails or finds nothing is tried again without it. */
  async search(title: string, offset = 0): Promise<DeckPage> {
    const cleaned = title.replace(/[\p{P}\p{S}\s]+/gu, ' ').trim();
    if (!cleaned || cleaned === title) return this.searchPage(title, offset);
    try {
      const page = await this.searchPage(title, offset);
      if (page.total > 0) return page;
    } catch (error) {
      if (!(error instanceof ServerFailure)) throw error;
    }
    return this.searchPage(cleaned, offset);
  }

  private async searchPage(titleFilter: string, offset: number): Promise<DeckPage> {
    const query = new URLSearchParams({ titleFilter, offset: String(offset) });
    const { data, totalItems } = await this.get(`/get-media-decks?${query}`, pageSchema);
    const decks = data
      .map((deck) => v.safeParse(deckSchema, deck))
      .flatMap((deck) => (deck.success ? [deck.output] : []));
    return {
      decks,
      total: totalItems,
      next: data.length > 0 && offset + data.length < totalItems ? offset + data.length : null,
    };
  }

  private async get<Schema extends v.GenericSchema>(path: string, schema: Schema): Promise<v.InferOutput<Schema>> {
    for (let attempt = 0; ; attempt++) {
      await this.awaitTurn();
      const { response, body } = await this.request(path).finally(() => this.holdRequests(this.timing.paceMs));
      if (response.status === 429) {
        const seconds = retryAfterSeconds(response.headers.get('retry-after'));
        if (attempt === RETRIES || seconds > LONGEST_WAIT_SECONDS) throw new RateLimited(seconds);
        this.holdRequests(this.timing.paceMs + seconds * 1000);
        continue;
      }
      const Failure = response.status === 500 ? ServerFailure : UserError;
      if (!response.ok) throw new Failure(`Jiten answered with HTTP ${response.status}; try again later.`);
      if (body === null)
        throw new UserError(`Jiten's answer is too large (over ${LARGEST_REPLY_MEGABYTES} MB); try again later.`);
      const reply = v.safeParse(schema, parseJson(body));
      if (!reply.success)
        throw new UserError('Jiten answered with something other than the expected JSON; try again later.');
      return reply.output;
    }
  }

  private holdRequests(ms: number): void {
    nextRequestAt.set(this.baseUrl, Math.max(nextRequestAt.get(this.baseUrl) ?? 0, Date.now() + ms));
  }

  private async awaitTurn(): Promise<void> {
    const wait = Math.max(0, (nextRequestAt.get(this.baseUrl) ?? 0) - Date.now());
    this.holdRequests(wait + this.timing.paceMs);
    await sleep(wait, undefined, { signal: this.signal });
  }

  /** The body is null if it is too large. */
  private async request(path: string): Promise<{ response: Response; body: string | null }> {
    const timeout = AbortSignal.timeout(this.timing.timeoutMs);
    const signal = this.signal ? AbortSignal.any([this.signal, timeout]) : timeout;
    let response: Response | undefined;
    try {
      const headers = { accept: 'application/json', 'user-agent': 'gsm-tui' };
      response = await fetch(this.baseUrl.replace(/\/+$/, '') + path, { headers, signal });
      return { response, body: response.body ? await readBody(response.body, LARGEST_REPLY_MEGABYTES * 2 ** 20) : '' };
    } catch (error) {
      this.signal?.throwIfAborted();
      if (timeout.aborted)
        throw new UserError(`Jiten did not answer within ${this.timing.timeoutMs / 1000} s; try again later.`);
      if (response) throw new UserError("Jiten's answer was cut off; try again later.");
      const cause = codeOf((error as Error).cause) || 'no connection';
      throw new UserError(`Jiten cannot be reached at ${hostOf(this.baseUrl)} (${cause}); check the connection.`);
    }
  }
}
