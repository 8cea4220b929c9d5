import type { AnkiFile, FetchedNote, ModifiedTimes } from './anki-file';
import { wordOfNote } from './rules/note-word';
import type { OnProgress } from '../../data/progress';
import { ifSupported, type AnkiClient, type LoggedReview } from './anki-connect';
import { packReviews, type Review } from './rules/review-log';

/** Ids in one request. Requests run on Anki's UI thread, and a note comes with all its dictionary HTML. */
const PER_REQUEST = { times: 2000, notes: 250, cards: 250 };
/** Notes are about this share of a sync's work, and reviews the rest. */
const NOTES_SHARE = 0.4;
const REVIEW_TYPE = { review: 1, filtered: 3 };

export interface FetchOptions {
  fields: readonly string[];
  /** Also fetch what has not changed. */
  everything: boolean;
  onProgress?: OnProgress;
}

function* slices(ids: readonly number[], size: number): Generator<number[]> {
  for (let start = 0; start < ids.length; start += size) yield ids.slice(start, start + size);
}

function toReview({ id, ease, ivl, lastIvl, factor, time, type }: LoggedReview): Review {
  const filtered = type === REVIEW_TYPE.filtered;
  // A filtered deck that only previews cards logs no factor, and leaves the card's interval as it was.
  const preview = filtered && factor === 0;
  const learned = type === REVIEW_TYPE.review || (filtered && !preview && lastIvl >= 1);
  // A negative interval is a learning step, in seconds.
  return { time: id, interval: Math.max(0, preview ? lastIvl : ivl), milliseconds: time, ease, learned };
}

/** An add-on that cannot say when things changed gives null for each, and they are fetched every time. */
async function modifiedTimes(
  ids: readonly number[],
  ask: (slice: number[]) => Promise<[id: number, modified: number][]>,
): Promise<ModifiedTimes> {
  const times: ModifiedTimes = new Map();
  for (const slice of slices(ids, PER_REQUEST.times)) {
    const reply = await ifSupported(ask(slice));
    if (!reply) return new Map(ids.map((id) => [id, null]));
    for (const [id, modified] of reply) times.set(id, modified);
  }
  return times;
}

/** Brings our copy up to date, by comparing Anki's modification times with those we saved. */
export class AnkiFetcher {
  notesFetched = 0;

  constructor(
    private readonly anki: AnkiClient,
    private readonly file: AnkiFile,
    private readonly options: FetchOptions,
  ) {}

  /** Returns those of the notes that still exist. */
  async updateNotes(noteIds: readonly number[], cardIds: readonly number[]): Promise<FetchedNote[]> {
    const times = await modifiedTimes(noteIds, async (notes) =>
      (await this.anki.call('notesModTime', { notes })).map(({ noteId, mod }) => [noteId, mod]),
    );
    await this.fetchNotes(this.changed(times, this.file.noteTimes()), times);
    const saved = (): FetchedNote[] => this.file.notes().filter(({ id }) => times.has(id));
    const notes = saved();
    // A new template gives a note another card without changing the note.
    const placed = new Set(notes.flatMap((note) => note.cardIds));
    const strays = cardIds.filter((id) => !placed.has(id));
    if (strays.length === 0) return notes;
    for (const cards of slices(strays, PER_REQUEST.times)) {
      await this.fetchNotes(await this.anki.call('cardsToNotes', { cards }), times);
    }
    return saved();
  }

  /** Returns how many reviews were fetched. Answering a card changes its modification time, on any device. */
  async updateCards(cardIds: readonly number[]): Promise<number> {
    const times = await modifiedTimes(cardIds, async (cards) =>
      (await this.anki.call('cardsModTime', { cards })).map(({ cardId, mod }) => [cardId, mod]),
    );
    const changed = this.changed(times, this.file.cardTimes());
    let done = 0;
    let reviews = 0;
    for (const slice of slices(changed, PER_REQUEST.cards)) {
      reviews += await this.fetchCards(slice, times);
      done += slice.length;
      this.options.onProgress?.(NOTES_SHARE + ((1 - NOTES_SHARE) * done) / changed.length);
    }
    return reviews;
  }

  private changed(current: ModifiedTimes, saved: ModifiedTimes): number[] {
    return [...current]
      .filter(([id, modified]) => this.options.everything || modified === null || modified !== saved.get(id))
      .map(([id]) => id);
  }

  private async fetchNotes(ids: readonly number[], times: ModifiedTimes): Promise<void> {
    for (const slice of slices(ids, PER_REQUEST.notes)) {
      const notes = (await this.anki.call('notesInfo', { notes: slice })).map(({ noteId, fields, tags, cards }) => ({
        id: noteId,
        ...wordOfNote(fields, this.options.fields),
        tags,
        cardIds: cards,
      }));
      this.file.saveNotes(notes, times);
      this.notesFetched += notes.length;
      this.options.onProgress?.(NOTES_SHARE * Math.min(1, this.notesFetched / ids.length));
    }
  }

  private async fetchCards(ids: number[], times: ModifiedTimes): Promise<number> {
    const logs = await this.anki.call('getReviewsOfCards', { cards: ids });
    // `cardsInfo` renders both sides of a card, so it is asked only where no review tells the interval.
    const unreviewed = ids.filter((id) => !logs[id]?.length);
    const details = unreviewed.length > 0 ? await this.anki.call('cardsInfo', { cards: unreviewed }) : [];
    const intervals = new Map(details.map(({ cardId, interval }) => [cardId, Math.max(0, interval)]));
    const cards = ids.map((id) => {
      const reviews = (logs[id] ?? []).map(toReview).sort((a, b) => a.time - b.time);
      return { id, interval: reviews.at(-1)?.interval ?? intervals.get(id) ?? 0, reviews: packReviews(reviews) };
    });
    this.file.saveCards(cards, times);
    return Object.values(logs).reduce((total, log) => total + log.length, 0);
  }
}
