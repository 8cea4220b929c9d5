import { version } from '../../../package.json';
import type { Task } from '../../data/progress';
import { plural } from '../../text/format';
import { CollectionUnreadable, collectionStamp, withCopy } from './collection-copy';
import { CollectionReader } from './collection-reader';
import type { Profile } from './profiles';
import { fieldReader } from './rules/word-fields';
import { NOTES_SHARE, wordsOrRefuse, type Sync, type SyncResult } from './sync';

const partOf = ({ signal, onProgress }: Task, from: number, to: number): Task => ({
  signal,
  onProgress: (fraction) => onProgress?.(from + (to - from) * fraction),
});

/** Reads a profile on this machine, whether Anki is open or not. */
export async function syncFromCollection(sync: Sync, { name, collection }: Profile): Promise<SyncResult> {
  const { file, filter, includeSuspended, folder, signal } = sync;
  const stamp = JSON.stringify([version, collection, collectionStamp(collection), filter, includeSuspended]);
  const last = file.lastSync();
  if (last?.stamp === stamp && !sync.force)
    return { ...last, notes: file.notes(), notesAreSaved: true, work: 'nothing has changed' };

  return withCopy({ collection, folder, signal }, async (copy) => {
    const reader = new CollectionReader(copy);
    if (!reader.isSound())
      throw new CollectionUnreadable(collection, "it is damaged, which Anki's Check Database may mend");
    const everyCard = reader.cards(includeSuspended);
    const words = wordsOrRefuse(
      await reader.notes(everyCard, fieldReader(filter), partOf(sync, 0, NOTES_SHARE)),
      filter,
    );
    const kept = new Set(words.notes.map(({ id }) => id));
    const cards = everyCard.filter(({ note }) => kept.has(note));
    const logs = await reader.reviews(cards, partOf(sync, NOTES_SHARE, 1));
    file.saveReviews(logs, new Map(cards.map(({ id, modified }) => [id, modified])));
    return { ...words, cards, profile: name, stamp, work: `read ${plural(cards.length, 'card')}` };
  });
}
