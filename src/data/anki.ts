import { decodeHTML } from 'entities/decode';
import { isKanji } from '../stats/characters';
import { withDatabase } from './gsm/database';
import { numberOrNull, objectOr, parseJson, textOrNull } from './json';
import type { Library } from './library';

/** The kanji on the user's cards. This shape is stored, so fields may be added but not changed. */
export interface AnkiKanji {
  kanji: string;
  notes: number;
  field: string;
  syncedAt: number;
  source: 'anki' | 'gsm';
}

export type AnkiKnowledge = AnkiKanji | { problem: string };

/** Which notes to read: GSM's choice unless our settings say otherwise. */
export function ankiScope({ settings, config }: Library): { field: string; noteType: string } {
  const noteType = settings['anki.noteType'] || config.anki.noteType;
  return { field: settings['anki.field'] || config.anki.field, noteType: noteType === '*' ? '' : noteType };
}

/** The kanji of the word itself, without those in markup, file names, readings or cloze hints. */
export function kanjiInField(html: string): string[] {
  const word = html
    .replace(/<(rt|rp|style|script)\b[^>]*>.*?<\/\1>|<!--.*?-->/gis, '')
    .replace(/<(?:"[^"]*"|[^>"])*>/g, '')
    .replace(/\[[^\]]*\]/g, '')
    .replace(/\{\{c\d+::(.*?)(?:::.*?)?\}\}/gs, '$1');
  return [...decodeHTML(word)].filter(isKanji);
}

/** Anki matches field names whatever their case. */
export function fieldValue(fields: unknown, name: string): string | null {
  const entry = Object.entries(objectOr(fields)).find(([key]) => key.toLowerCase() === name.toLowerCase());
  return textOrNull(objectOr(entry?.[1]).value);
}

export function saveAnkiKanji({ store }: Library, known: AnkiKanji): void {
  store.note('INSERT OR REPLACE INTO anki VALUES (1, ?)', JSON.stringify(known));
}

function savedAnkiKanji({ store }: Library): AnkiKanji | undefined {
  return parseJson(store.sqlite.prepare('SELECT json FROM anki').pluck().get()) as AnkiKanji | undefined;
}

async function fromGsmCache(library: Library): Promise<AnkiKnowledge | null> {
  const { field, noteType } = ankiScope(library);
  const rows = await withDatabase(library.source.database, (gsm) =>
    gsm.rows('anki_notes', ['model_name', 'fields_json', 'synced_at']),
  );
  if (rows.length === 0) return null;
  const words = rows
    .filter((row) => !noteType || textOrNull(row.model_name)?.toLowerCase() === noteType.toLowerCase())
    .flatMap((row) => fieldValue(parseJson(row.fields_json), field) ?? []);
  const kanji = [...new Set(words.flatMap(kanjiInField))].join('');
  if (!kanji) {
    return {
      problem: `None of the ${rows.length} notes that GSM cached has kanji in a field "${field}"; set anki.field or anki.noteType.`,
    };
  }
  const syncedAt = rows.reduce((latest, row) => Math.max(latest, numberOrNull(row.synced_at) ?? 0), 0);
  return { kanji, notes: words.length, field, syncedAt, source: 'gsm' };
}

/** Our last sync, else GSM's cache, else the reason that there is nothing. Uses no network. */
export async function ankiKnowledge(library: Library): Promise<AnkiKnowledge> {
  const known = savedAnkiKanji(library) ?? (await fromGsmCache(library));
  if (known) return known;
  const failure = library.store.sqlite.prepare("SELECT last_error FROM cron WHERE name = 'anki_sync'").pluck().get();
  const next = 'open Anki with the AnkiConnect add-on and run `gsm-tui cron run anki_sync`.';
  return { problem: failure ? `No Anki data: ${String(failure)}` : `No Anki data yet; ${next}` };
}
