import { ankiScope, fieldValue, kanjiInField, saveAnkiKanji } from '../data/anki';
import { UserError } from '../errors';
import { AnkiClient, AnkiUnreachable, noteQuery } from '../services/anki-connect';
import type { Job, JobContext, JobOutcome } from './job';

async function sync({ library, network, signal, onProgress }: JobContext): Promise<JobOutcome> {
  const { settings, config } = library;
  const { field, noteType } = ankiScope(library);
  const anki = new AnkiClient(
    network.ankiUrl ?? (settings['anki.url'] || config.anki.url),
    settings['anki.key'],
    signal,
  );
  const query = noteQuery({
    field,
    noteType,
    search: settings['anki.search'],
    includeSuspended: settings['anki.suspended'],
  });
  const ids = await anki.findNotes(query);
  if (ids.length === 0) {
    throw new UserError(
      `No Anki note matches ${query}; set anki.field to your word field, and check anki.noteType and anki.search.`,
    );
  }
  const kanji = new Set<string>();
  let notes = 0;
  for await (const fields of anki.fieldsOf(ids)) {
    const word = fieldValue(fields, field);
    if (word === null) continue;
    for (const character of kanjiInField(word)) kanji.add(character);
    if (++notes % 100 === 0) onProgress?.(notes / ids.length);
  }
  if (kanji.size === 0) {
    throw new UserError(
      `None of the ${ids.length} notes found has kanji in the field "${field}"; set anki.field to your word field.`,
    );
  }
  saveAnkiKanji(library, { kanji: [...kanji].join(''), notes, field, syncedAt: library.now(), source: 'anki' });
  return {
    status: 'done',
    detail: `${kanji.size} kanji in the field "${field}" of ${notes} notes (${ids.length} found).`,
  };
}

export const ankiSync: Job = {
  name: 'anki_sync',
  description: 'Read the kanji on your Anki cards',
  schedule: 'daily',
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
