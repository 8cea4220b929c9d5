import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import * as v from 'valibot';
import { parseJson } from '../data/json';
import { isHttpAddress } from '../data/settings/definitions';
import { codeOf, UserError } from '../errors';
import { hostOf, readBody } from './network';

/** Requests run on Anki's UI thread, and every note comes with all its dictionary HTML. */
const NOTES_PER_REQUEST = 250;
const LARGEST_REPLY = 128 * 1024 * 1024;

const ADVICE = new Map([
  [
    'valid api key must be provided',
    "AnkiConnect refused the API key; set anki.key to the add-on's key, or reset it if there is none.",
  ],
  ['collection is not available', 'Anki has no profile open; open one and sync again.'],
  ['unsupported action', 'This AnkiConnect is too old; update the add-on.'],
]);

const envelopeSchema = v.object({ result: v.unknown(), error: v.nullable(v.string()) });
/** A deleted note comes back as an empty object. */
const notesSchema = v.array(v.object({ fields: v.optional(v.record(v.string(), v.unknown())) }));

/** Nothing is listening: Anki is closed, or the user has none. */
export class AnkiUnreachable extends UserError {}

export interface NoteFilter {
  field: string;
  noteType: string;
  search: string;
  includeSuspended: boolean;
}

const literal = (name: string): string => name.replace(/["*_\\:]/g, '\\$&');

export function noteQuery({ field, noteType, search, includeSuspended }: NoteFilter): string {
  const terms = [`"${literal(field)}:_*"`, noteType && `"note:${literal(noteType)}"`, search && `(${search})`];
  return [...terms, includeSuspended ? '' : '-is:suspended'].filter(Boolean).join(' ');
}

/** Uses only actions that read. */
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

  findNotes(query: string): Promise<number[]> {
    return this.call('findNotes', { query }, v.array(v.number()));
  }

  /** The fields of each note that still exists, a slice at a time. */
  async *fieldsOf(ids: readonly number[]): AsyncGenerator<Record<string, unknown>> {
    for (let start = 0; start < ids.length; start += NOTES_PER_REQUEST) {
      const notes = await this.call('notesInfo', { notes: ids.slice(start, start + NOTES_PER_REQUEST) }, notesSchema);
      for (const { fields } of notes) if (fields) yield fields;
    }
  }

  private async call<Schema extends v.GenericSchema>(
    action: string,
    params: object,
    schema: Schema,
  ): Promise<v.InferOutput<Schema>> {
    // A key where none is set is refused too, even an empty one.
    const body = await this.post(JSON.stringify({ action, version: 6, params, key: this.key || undefined }));
    const envelope = v.safeParse(envelopeSchema, parseJson(body));
    const failure = envelope.success && envelope.output.error;
    if (failure)
      throw new UserError(ADVICE.get(failure) ?? `Anki answered "${failure}"; check anki.search and anki.field.`);
    const result = v.safeParse(schema, envelope.success ? envelope.output.result : undefined);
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
      return await readBody(response, LARGEST_REPLY);
    } catch (error) {
      this.signal?.throwIfAborted();
      if (timeout.aborted) throw new UserError('Anki did not answer in time; close any dialog in it and sync again.');
      throw new AnkiUnreachable(
        `Anki cannot be reached at ${hostOf(this.url)} (${codeOf(error)}); open it, with the AnkiConnect add-on.`,
      );
    }
  }
}
