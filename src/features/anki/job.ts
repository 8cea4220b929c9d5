import { saveAnkiKanji } from './knowledge';
import { AnkiFile } from './anki-file';
import { noteFilter, wordFields } from './collection';
import { UserError } from '../../core/errors';
import { AnkiClient, AnkiUnreachable, ifSupported, noteQuery } from './anki-connect';
import { distinctKanji } from './rules/notes';
import { count, plural } from '../../text/format';
import { AnkiFetcher } from './fetcher';
import type { Job, JobContext, JobOutcome } from '../../cron/job';

async function sync({ library, network, signal, onProgress, force }: JobContext): Promise<JobOutcome> {
  const { settings, config, source, store } = library;
  const { field, noteType } = noteFilter(settings, config);
  const fields = wordFields(field);
  const anki = new AnkiClient(
    network.ankiUrl ?? (settings['anki.url'] || config.anki.url),
    settings['anki.key'],
    signal,
  );
  const query = noteQuery({
    fields,
    noteType,
    search: settings['anki.search'],
    includeSuspended: settings['anki.suspended'],
  });
  const noteIds = await anki.call('findNotes', { query });
  if (noteIds.length === 0) {
    throw new UserError(
      `No Anki note matches ${query}; set anki.field to your word field, and check anki.noteType and anki.search.`,
    );
  }
  const file = new AnkiFile(source.readerFolder, field);
  try {
    const fetcher = new AnkiFetcher(anki, file, { fields, everything: force === true, onProgress });
    const cardIds = (await ifSupported(anki.call('findCards', { query }))) ?? [];
    const notes = await fetcher.updateNotes(noteIds, cardIds);
    const kanji = distinctKanji(notes);
    if (!kanji) {
      throw new UserError(
        `None of the ${noteIds.length} notes found has kanji in the field "${field}"; set anki.field to your word field.`,
      );
    }
    const reviews = await ifSupported(fetcher.updateCards(cardIds));
    const syncedAt = library.now();
    file.finish(
      notes.map(({ id }) => id),
      cardIds,
      syncedAt,
    );
    saveAnkiKanji(store, { kanji, notes: notes.length, field, syncedAt, source: 'anki' });
    const held = `${count([...kanji].length)} kanji in the field "${field}" of ${plural(notes.length, 'note')}`;
    const fetched =
      reviews === null
        ? 'update AnkiConnect to get reviews too'
        : `fetched ${plural(fetcher.notesFetched, 'note')} and ${plural(reviews, 'review')}`;
    return { status: 'done', detail: `${held}; ${fetched}.` };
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
    if (network.offline) return { status: 'skipped', detail: 'Anki is not used with --offline; run again without it.' };
    if (!library.settings['anki.enabled']) return { status: 'skipped', detail: 'Anki is turned off by anki.enabled.' };
    if (library.source.demo && !network.ankiUrl) return { status: 'skipped', detail: 'The demo has cards of its own.' };
    try {
      return await sync(context);
    } catch (error) {
      // Anki being closed, or not installed, is no failure unless the user asked for the sync.
      if (error instanceof AnkiUnreachable && !named) return { status: 'skipped', detail: error.message };
      throw error;
    }
  },
};
