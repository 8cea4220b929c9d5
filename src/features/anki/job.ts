import { UserError } from '../../core/errors';
import type { Job, JobContext, JobOutcome } from '../../cron/job';
import { count, dotted, plural } from '../../text/format';
import { syncFromAddOn } from './add-on-sync';
import { AnkiClient, AnkiUnreachable, SyncPostponed } from './anki-connect';
import { AnkiFile } from './anki-file';
import { noteFilter } from './collection';
import { CollectionUnreadable, removeCopy } from './collection-copy';
import { syncFromCollection } from './collection-sync';
import { saveAnkiKanji } from './knowledge';
import type { Profile } from './profiles';
import { distinctKanji } from './rules/notes';
import { ankiSource } from './source';
import { NoWords, type Sync, type SyncResult } from './sync';
import { fieldsOf, leftOutOf, profileLabel } from './wording';

/** Before a profile has been chosen, one without Japanese is passed over. */
async function syncFirstWithWords(sync: Sync, [first, ...others]: Profile[]): Promise<SyncResult> {
  try {
    return await syncFromCollection(sync, first!);
  } catch (error) {
    if (error instanceof NoWords && others.length > 0) return syncFirstWithWords(sync, others);
    throw error;
  }
}

async function syncFromAnywhere(sync: Sync, { library, network }: JobContext): Promise<SyncResult> {
  const { settings } = library;
  const { profile, collections, missing, addOnUrl } = ankiSource(library, network, sync.file.lastSync());
  let localProblem = missing;
  try {
    if (collections.length > 0) return await syncFirstWithWords(sync, collections);
  } catch (error) {
    if (!(error instanceof CollectionUnreadable)) throw error;
    localProblem = error.message;
  }
  try {
    if (network.offline) throw new SyncPostponed('AnkiConnect is not used with --offline; run again without it.');
    const anki = new AnkiClient(addOnUrl, settings['anki.key'], sync.signal);
    return await syncFromAddOn(sync, anki, { profile, search: settings['anki.search'] });
  } catch (error) {
    const noAddOn = error instanceof SyncPostponed || error instanceof AnkiUnreachable;
    throw noAddOn && localProblem ? new UserError(localProblem) : error;
  }
}

async function sync(context: JobContext): Promise<JobOutcome> {
  const { library, signal, onProgress, force = false } = context;
  const { settings, config, source, store } = library;
  const folder = source.readerFolder;
  const filter = noteFilter(settings, config);
  const file = new AnkiFile(folder, filter.field);
  try {
    removeCopy(folder);
    const { notes, notesAreSaved, cards, work, ...found } = await syncFromAnywhere(
      { file, folder, filter, includeSuspended: settings['anki.suspended'], force, signal, onProgress },
      context,
    );
    const { field, profile, noteTypes } = found;
    const syncedAt = library.now();
    file.finish(
      { ...found, syncedAt, collectionSetting: settings['anki.collection'] },
      { notes: notesAreSaved ? undefined : notes, cards },
    );
    const kanji = distinctKanji(notes);
    saveAnkiKanji(store, { kanji, notes: notes.length, field, syncedAt, source: 'anki' });
    const held = dotted(profileLabel(profile), plural(notes.length, 'note'), `${count([...kanji].length)} kanji`);
    const leftOut = leftOutOf(noteTypes);
    return {
      status: 'done',
      detail: `${held}; ${work}. ${fieldsOf(noteTypes)}.${leftOut && ` Left out: ${leftOut}.`}`,
    };
  } finally {
    file.close();
  }
}

export const ankiSync: Job = {
  name: 'anki_sync',
  description: 'Read your Anki cards and reviews',
  schedule: 'daily',
  shared: true,
  async run(context) {
    const { library, network, named } = context;
    if (!library.settings['anki.enabled']) return { status: 'skipped', detail: 'Anki is turned off by anki.enabled.' };
    if (library.source.demo && !network.ankiUrl) return { status: 'skipped', detail: 'The demo has cards of its own.' };
    try {
      return await sync(context);
    } catch (error) {
      // Anki being closed, or not installed, is no failure unless the user asked for the sync.
      if (error instanceof SyncPostponed || (error instanceof AnkiUnreachable && !named))
        return { status: 'skipped', detail: error.message };
      throw error;
    }
  },
};
