import { setTimeout as sleep } from 'node:timers/promises';
import * as v from 'valibot';
import { parseJson } from '../../core/json';
import { isHttpAddress, type Settings } from '../../data/settings/definitions';
import type { Deck } from '../../data/store/links';
import { codeOf, UserError } from '../../core/errors';
import { deckSchema } from './deck-schema';
import { hostOf, readBody, type Network } from '../../data/network';

const JITEN_URL = 'https://api.jiten.moe/api/media-deck';
const LARGEST_REPLY = 16 * 1024 * 1024;
const DAY_SECONDS = 86_400;
const RETRIES = 2;
/** Jiten's window is a minute. Told to wait longer, we give up for now. */
const LONGEST_WAIT_SECONDS = 60;

export const LinkType = { Vndb: 2, Anilist: 4 } as const;

export interface JitenTiming {
  /** Between requests. Jiten allows one every 200 ms, and GSM may be using some of that. */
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

const detailSchema = v.object({ data: v.nullable(v.object({ mainDeck: deckSchema })) });
const pageSchema = v.object({ data: v.array(v.unknown()), totalItems: v.number() });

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
): Promise<Deck> {
  const deck = await connectJiten(network, settings).deck(id);
  if (!deck) throw new UserError(`Jiten has no deck ${id}; find the id with \`gsm-tui jiten search TITLE\`.`);
  return deck;
}

export class JitenClient {
  private nextRequestAt = 0;

  constructor(
    private readonly baseUrl: string,
    private readonly signal?: AbortSignal,
    private readonly timing: JitenTiming = { paceMs: 400, timeoutMs: 10_000 },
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

  /** Jiten reads punctuation as query operators, so a title that finds nothing is tried again without it. */
  async search(title: string, offset = 0): Promise<DeckPage> {
    const page = await this.searchPage(title, offset);
    const cleaned = title.replace(/[\p{P}\p{S}\s]+/gu, ' ').trim();
    return page.total === 0 && cleaned && cleaned !== title ? this.searchPage(cleaned, offset) : page;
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
      await sleep(Math.max(0, this.nextRequestAt - Date.now()), undefined, { signal: this.signal });
      const { response, body } = await this.request(path).finally(
        () => (this.nextRequestAt = Date.now() + this.timing.paceMs),
      );
      if (response.status === 429) {
        const seconds = retryAfterSeconds(response.headers.get('retry-after'));
        if (attempt === RETRIES || seconds > LONGEST_WAIT_SECONDS) throw new RateLimited(seconds);
        this.nextRequestAt += seconds * 1000;
        continue;
      }
      if (!response.ok) throw new UserError(`Jiten answered with HTTP ${response.status}; try again later.`);
      const reply = v.safeParse(schema, parseJson(body));
      if (!reply.success)
        throw new UserError('Jiten answered with something other than the expected JSON; try again later.');
      return reply.output;
    }
  }

  private async request(path: string): Promise<{ response: Response; body: string | null }> {
    const timeout = AbortSignal.timeout(this.timing.timeoutMs);
    const signal = this.signal ? AbortSignal.any([this.signal, timeout]) : timeout;
    let response: Response | undefined;
    try {
      const headers = { accept: 'application/json', 'user-agent': 'gsm-tui' };
      response = await fetch(this.baseUrl.replace(/\/+$/, '') + path, { headers, signal });
      return { response, body: response.body && (await readBody(response.body, LARGEST_REPLY)) };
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
