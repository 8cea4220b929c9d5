import { expect, onTestFinished } from 'vitest';
import { serveAnki } from './anki-server';
import { later } from './scratch';

/** AnkiConnect for one test, which fails if it is sent any action that is not read-only. */
export async function startAnki(notes, options = {}) {
  const anki = await serveAnki(notes, options);
  later(anki.stop);
  onTestFinished(() => expect(anki.forbidden, 'actions that are not read-only').toEqual([]));
  return anki;
}
