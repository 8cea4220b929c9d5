import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import * as v from 'valibot';
import { objectOr, parseJson } from '../../core/json';
import { isHttpAddress } from '../../data/settings/definitions';
import { codeOf, UserError } from '../../core/errors';
import { hostOf, readBody } from '../../data/network';

const LARGEST_REPLY_MB = 128;

const envelopeSchema = v.object({ result: v.unknown(), error: v.nullable(v.string()) });
const idsSchema = v.array(v.number());
const noteSchema = v.object({
  noteId: v.number(),
  modelName: v.optional(v.string(), ''),
  fields: v.record(v.string(), v.object({ value: v.string(), order: v.optional(v.number(), 0) })),
  tags: v.optional(v.array(v.string()), []),
  cards: v.optional(idsSchema, []),
});
const reviewSchema = v.object({
  id: v.number(),
  ease: v.number(),
  ivl: v.number(),
  lastIvl: v.number(),
  factor: v.optional(v.number()),
  time: v.number(),
  type: v.number(),
});

/** A note or card that has been deleted comes back as an empty object, and is left out. */
function existing<Entry extends v.GenericSchema>(entry: Entry): v.GenericSchema<unknown[], v.InferOutput<Entry>[]> {
  return v.pipe(
    v.array(v.unknown()),
    v.filterItems((item) => Object.keys(objectOr(item)).length > 0),
    v.array(entry),
  );
}

/**
 * Every action that we send, with its reply. All of them only read. `cardReviews`, `getLatestReviewID` and
 * `getDeckStats` look as if they do, but create a deck whose name is unknown, so they must never be added.
 */
const REPLIES = {
  getActiveProfile: v.nullable(v.string()),
  getMediaDirPath: v.string(),
  findNotes: idsSchema,
  findCards: idsSchema,
  cardsToNotes: idsSchema,
  notesModTime: existing(v.object({ noteId: v.number(), mod: v.number() })),
  cardsModTime: existing(v.object({ cardId: v.number(), mod: v.number() })),
  notesInfo: existing(noteSchema),
  getReviewsOfCards: v.record(v.string(), v.array(reviewSchema)),
};

type AnkiAction = keyof typeof REPLIES;
type AnkiReply<Action extends AnkiAction> = v.InferOutput<(typeof REPLIES)[Action]>;

/** Nothing is listening: Anki is closed, or the user has none. */
export class AnkiUnreachable extends UserError {}

/** Nothing is wrong, but the sync has to wait: for the right profile to be open, or for the network. */
export class SyncPostponed extends UserError {}

/** The add-on is older than the action. */
class UnsupportedAction extends UserError {}

/** Null if the add-on is too old for the work. */
export async function ifSupported<T>(work: Promise<T>): Promise<T | null> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof UnsupportedAction) return null;
    throw error;
  }
}

function errorFor(failure: string): UserError {
  switch (failure) {
    case 'unsupported action':
      return new UnsupportedAction('This AnkiConnect is too old; update the add-on.');
    case 'collection is not available':
      return new SyncPostponed('Anki has no profile open; open one and sync again.');
    case 'valid api key must be provided':
      return new UserError(
        "AnkiConnect refused the API key; set anki.key to the add-on's key, or reset it if there is none.",
      );
    default:
      return new UserError(`Anki answered "${failure}"; check anki.search.`);
  }
}

export class AnkiClient {
  constructor(
    private readonly url: string,
    private readonly key: string,
    private readonly signal?: AbortSignal,
    private readonly timeoutMs = 20_000,
  ) {
    if (!isHttpAddress(url))
      throw new UserError(`"${url}" is not an address for AnkiConnect; set anki.url to an http address.`);
  }

  async call<Action extends AnkiAction>(action: Action, params: object): Promise<AnkiReply<Action>> {
    // A key where none is set is refused too, even an empty one.
    const body = await this.post(JSON.stringify({ action, version: 6, params, key: this.key || undefined }));
    if (body === null)
      throw new UserError(
        `Anki's reply is too large (over ${LARGEST_REPLY_MB} MB); narrow the notes with anki.search.`,
      );
    const envelope = v.safeParse(envelopeSchema, parseJson(body));
    if (envelope.success && envelope.output.error) throw errorFor(envelope.output.error);
    const result = v.safeParse(REPLIES[action], envelope.success ? envelope.output.result : undefined);
    if (!result.success) throw new UserError(`What answers at ${hostOf(this.url)} is not AnkiConnect; check anki.url.`);
    return result.output;
  }

  private async post(body: string): Promise<string | null> {
    const timeout = AbortSignal.timeout(this.timeoutMs);
    const signal = this.signal ? AbortSignal.any([this.signal, timeout]) : timeout;
    // AnkiConnect needs a length, and closes each connection unannounced, so none is reused.
    const headers = { 'content-type': 'application/json', 'content-length': Buffer.byteLength(body) };
    try {
      const request = (/^https/i.test(this.url) ? https : http).request(this.url, {
        method: 'POST',
        agent: false,
        headers,
        signal,
      });
      const [response] = (await once(request.end(body), 'response')) as [IncomingMessage];
      request.on('error', (error) => response.destroy(error));
      return await readBody(response, LARGEST_REPLY_MB * 1024 * 1024);
    } catch (error) {
      this.signal?.throwIfAborted();
      if (timeout.aborted)
        throw new UserError('Anki did not answer in time; let it finish what it is doing, and sync again.');
      throw new AnkiUnreachable(
        `Anki cannot be reached at ${hostOf(this.url)} (${codeOf(error)}); open it, with the AnkiConnect add-on.`,
      );
    }
  }
}
