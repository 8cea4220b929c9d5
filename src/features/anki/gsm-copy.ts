import type { AnkiCard } from './rules/notes';
import { packReviews, waitedADay, type Review, type ReviewLog } from './rules/review-log';
import { withDatabase, type GsmDatabase } from '../../data/gsm/database';
import { arrayOr, numberOrNull, objectOr, parseJson, textOrNull } from '../../core/json';
import type { AnkiCollection, AnkiProblem } from './collection';
import { chooseWords, fieldReader, type NoteFilter } from './rules/word-fields';

const REVIEW_COLUMNS = ['card_id', 'review_time', 'interval', 'time_taken', 'ease', 'last_interval'];
type ReviewRow = [card: number, time: number, interval: number, taken: number, ease: number, lastInterval: number];

function cardsByNote(gsm: GsmDatabase): Map<number, AnkiCard[]> {
  const cards = new Map<number, AnkiCard[]>();
  for (const row of gsm.rows('anki_cards', ['card_id', 'note_id', 'interval'])) {
    const note = numberOrNull(row.note_id) ?? 0;
    const card = { id: numberOrNull(row.card_id) ?? 0, interval: Math.max(0, numberOrNull(row.interval) ?? 0) };
    cards.set(note, [...(cards.get(note) ?? []), card]);
  }
  return cards;
}

function reviewsByCard(gsm: GsmDatabase): Map<number, ReviewLog> {
  if (!gsm.has('anki_reviews')) return new Map();
  // GSM keeps these numbers as text.
  const columns = REVIEW_COLUMNS.map((name) => `coalesce(CAST(${gsm.column('anki_reviews', name)} AS INTEGER), 0)`);
  const rows = gsm.prepare(`SELECT ${columns.join(', ')} FROM anki_reviews`).raw();
  const reviews = new Map<number, Review[]>();
  for (const [card, time, interval, milliseconds, ease, lastInterval] of rows.iterate() as Iterable<ReviewRow>) {
    if (!reviews.has(card)) reviews.set(card, []);
    // GSM drops a review's type, but the wait alone tells nearly always.
    reviews.get(card)!.push({ time, interval, milliseconds, ease, learned: waitedADay(lastInterval) });
  }
  return new Map([...reviews].map(([card, log]) => [card, packReviews(log)]));
}

/** Changes whenever GSM syncs. It writes notes first and reviews last, in several transactions. */
export function gsmCopyStamp(database: string): Promise<string> {
  return withDatabase(database, (gsm) => {
    const latest = (table: string): unknown =>
      gsm.has(table) &&
      gsm.prepare(`SELECT rowid, ${gsm.column(table, 'synced_at')} FROM ${table} ORDER BY rowid DESC`).get();
    return JSON.stringify(gsm.read(() => ['anki_notes', 'anki_cards', 'anki_reviews'].map(latest)));
  });
}

/** The notes that GSM keeps in gsm.db while its tokenizer is on; null when it keeps none. */
export function readGsmCopy(database: string, filter: NoteFilter): Promise<AnkiCollection | AnkiProblem | null> {
  return withDatabase(database, (gsm) => {
    const rows = gsm.rows('anki_notes', ['note_id', 'model_name', 'fields_json', 'tags', 'synced_at']);
    if (rows.length === 0) return null;
    const cards = cardsByNote(gsm);
    const read = fieldReader(filter);
    const cached = rows.map((row) => {
      const fields = Object.entries(objectOr(parseJson(row.fields_json)));
      const values = fields.map(([name, field]): [string, string] => [name, textOrNull(objectOr(field).value) ?? '']);
      return { row, ...read(textOrNull(row.model_name) ?? '', values) };
    });
    const { notes: chosen, noteTypes, field } = chooseWords(cached, filter);
    if (chosen.length === 0) {
      return {
        problem: `None of the ${rows.length} notes that GSM cached holds a Japanese word; run \`gsm-tui anki --sync\`.`,
      };
    }
    const notes = chosen.map(([{ row }, word]) => {
      const id = numberOrNull(row.note_id) ?? 0;
      return { id, tags: arrayOr(parseJson(row.tags)).map(String), cards: cards.get(id) ?? [], ...word };
    });
    return {
      source: 'gsm',
      field,
      profile: null,
      noteTypes,
      syncedAt: rows.reduce((latest, row) => Math.max(latest, numberOrNull(row.synced_at) ?? 0), 0),
      notes,
      readReviews: () => withDatabase(database, (again) => again.read(() => reviewsByCard(again))),
    };
  });
}
