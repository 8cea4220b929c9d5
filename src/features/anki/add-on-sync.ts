import { version } from '../../../package.json';
import { digest } from '../../data/digest';
import { plural } from '../../text/format';
import { ifSupported, SyncPostponed, type AnkiClient } from './anki-connect';
import type { FetchedNote, ModifiedTimes } from './anki-file';
import { MATURE_DAYS } from './rules/notes';
import { packLog } from './rules/review-log';
import { fieldReader } from './rules/word-fields';
import { NOTES_SHARE, wordsOrRefuse, type Sync, type SyncResult } from './sync';

/** Ids in one request. Requests run on Anki's UI thread, and a note comes with all its dictionary HTML. */
const PER_REQUEST = { times: 2000, notes: 250, cards: 250 };

function* slices(ids: readonly number[], size: number): Generator<number[]> {
  for (let start = 0; start < ids.length; start += size) yield ids.slice(start, start + size);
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

type Words = Omit<SyncResult, 'cards' | 'profile' | 'work'>;

/** Brings our copy up to date, by comparing Anki's modification times with those we saved. */
class Fetcher {
  notesFetched = 0;

  constructor(
    private readonly anki: AnkiClient,
    private readonly sync: Sync,
  ) {}

  /** The words of those notes that still exist. Most days bring only reviews, and then they are the last sync's. */
  async updateWords(noteIds: readonly number[], cardIds: readonly number[]): Promise<Words> {
    const { file, filter, force } = this.sync;
    const times = await modifiedTimes(noteIds, async (notes) =>
      (await this.anki.call('notesModTime', { notes })).map(({ noteId, mod }) => [noteId, mod]),
    );
    const stamp = [...times.values()].includes(null)
      ? null
      : digest(JSON.stringify([version, filter, [...times], cardIds]));
    const last = file.lastSync();
    if (stamp !== null && stamp === last?.stamp && !force) return { ...last, notes: file.notes(), notesAreSaved: true };
    return { ...wordsOrRefuse(await this.updateNotes(times, cardIds), filter), stamp };
  }

  private async updateNotes(times: ModifiedTimes, cardIds: readonly number[]): Promise<FetchedNote[]> {
    await this.fetchNotes(this.changed(times, this.sync.file.noteTimes()), times);
    const saved = (): FetchedNote[] => this.sync.file.fetched().filter(({ id }) => times.has(id));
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
    const changed = this.changed(times, this.sync.file.cardTimes());
    let done = 0;
    let reviews = 0;
    for (const slice of slices(changed, PER_REQUEST.cards)) {
      reviews += await this.fetchReviews(slice, times);
      done += slice.length;
      this.sync.onProgress?.(NOTES_SHARE + ((1 - NOTES_SHARE) * done) / changed.length);
    }
    return reviews;
  }

  private changed(current: ModifiedTimes, saved: ModifiedTimes): number[] {
    return [...current]
      .filter(([id, modified]) => this.sync.force || modified === null || modified !== saved.get(id))
      .map(([id]) => id);
  }

  private async fetchNotes(ids: readonly number[], times: ModifiedTimes): Promise<void> {
    const read = fieldReader(this.sync.filter);
    for (const slice of slices(ids, PER_REQUEST.notes)) {
      const notes = (await this.anki.call('notesInfo', { notes: slice })).map(
        ({ noteId, modelName, fields, tags, cards }) => {
          const values = Object.entries(fields).toSorted(([, a], [, b]) => a.order - b.order);
          return {
            id: noteId,
            tags,
            cardIds: cards,
            ...read(
              modelName,
              values.map(([name, { value }]) => [name, value]),
            ),
          };
        },
      );
      this.sync.file.saveFetched(notes, times);
      this.notesFetched += notes.length;
      this.sync.onProgress?.(NOTES_SHARE * Math.min(1, this.notesFetched / ids.length));
    }
  }

  private async fetchReviews(ids: number[], times: ModifiedTimes): Promise<number> {
    const logs = await this.anki.call('getReviewsOfCards', { cards: ids });
    this.sync.file.saveReviews(new Map(ids.map((id) => [id, packLog(logs[id] ?? [])])), times);
    return Object.values(logs).reduce((total, log) => total + log.length, 0);
  }
}

/** Null if the add-on is too old to say. One from before `getActiveProfile` gives it away by its media folder. */
async function openProfile(anki: AnkiClient): Promise<string | null> {
  const name = await ifSupported(anki.call('getActiveProfile', {}));
  return name ?? (await ifSupported(anki.call('getMediaDirPath', {})))?.split(/[\\/]/).at(-2) ?? null;
}

/** Returns the open profile, if it is the wanted one or there is no telling. */
async function keepTo(wanted: string | null, anki: AnkiClient): Promise<string | null> {
  const open = await openProfile(anki);
  const fold = (name: string): string => name.normalize().toLowerCase();
  if (wanted === null || open === null || fold(open) === fold(wanted)) return open ?? wanted;
  throw new SyncPostponed(
    `Anki has the profile "${open}" open; open "${wanted}", or set anki.collection to "${open}".`,
  );
}

/** Asks a running Anki for what has changed. */
export async function syncFromAddOn(
  sync: Sync,
  anki: AnkiClient,
  wanted: { profile: string | null; search: string },
): Promise<SyncResult> {
  const profile = await keepTo(wanted.profile, anki);
  const terms = ['deck:*', wanted.search && `(${wanted.search})`, sync.includeSuspended ? '' : '-is:suspended'];
  const query = terms.filter(Boolean).join(' ');
  const findCards = async (more = ''): Promise<Set<number>> =>
    new Set(await ifSupported(anki.call('findCards', { query: query + more })));
  const noteIds = await anki.call('findNotes', { query });
  const inScope = await findCards();
  const fetcher = new Fetcher(anki, sync);
  const words = await fetcher.updateWords(noteIds, [...inScope]);
  const cardIds = words.notes.flatMap((note) => note.cardIds).filter((id) => inScope.has(id));
  const reviews = await ifSupported(fetcher.updateCards(cardIds));
  // The last review does not tell the interval, which add-ons change without logging one.
  const mature = await findCards(` prop:ivl>=${MATURE_DAYS}`);
  // The user may have switched in the meantime.
  await keepTo(profile, anki);
  if (!words.notesAreSaved) sync.file.keepFetched(noteIds);
  const cards = cardIds.map((id) => ({ id, interval: mature.has(id) ? MATURE_DAYS : 0 }));
  const work =
    reviews === null
      ? 'update AnkiConnect to get reviews too'
      : `fetched ${plural(fetcher.notesFetched, 'note')} and ${plural(reviews, 'review')}`;
  return { ...words, cards, profile, work };
}
