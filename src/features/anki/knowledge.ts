import { distinctKanji } from './rules/notes';
import { ankiFileStamp, readAnkiFile } from './anki-file';
import { noteFilter, type AnkiCollection, type AnkiOrigin, type AnkiProblem } from './collection';
import { gsmCopyStamp, readGsmCopy } from './gsm-copy';
import type { GsmConfig } from '../../data/gsm/config';
import type { Source } from '../../data/home';
import { Keyed, keyOf } from '../../data/memo';
import { parseJson } from '../../core/json';
import type { Settings } from '../../data/settings/definitions';
import type { JobRuns } from '../../data/store/job-runs';
import type { Store } from '../../data/store/store';

/** The parts of a library that say what is on the user's cards. Nothing here uses the network. */
export interface AnkiSources {
  source: Source;
  store: Store;
  jobRuns: JobRuns;
  settings: Settings;
  config: GsmConfig;
}

/** The kanji on the user's cards. This shape is stored, so fields may be added but not changed. */
export interface AnkiKanji extends AnkiOrigin {
  kanji: string;
  notes: number;
}

export type AnkiKnowledge = AnkiKanji | AnkiProblem;

export function saveAnkiKanji(store: Store, known: AnkiKanji): void {
  store.note('INSERT OR REPLACE INTO anki VALUES (1, ?)', JSON.stringify(known));
}

function savedAnkiKanji(store: Store): AnkiKanji | undefined {
  return parseJson(store.sqlite.prepare('SELECT json FROM anki').pluck().get()) as AnkiKanji | undefined;
}

function whyNothing({ store, jobRuns }: AnkiSources): AnkiProblem {
  const failure = jobRuns.of('anki_sync')?.error;
  if (failure) return { problem: `No Anki data: ${failure}` };
  const missing = savedAnkiKanji(store) ? 'Only the kanji of your cards are here so far' : 'No Anki data yet';
  return { problem: `${missing}; run \`gsm-tui anki --sync\`.` };
}

/** Our last sync, else GSM's copy, else the reason that there is nothing. */
export async function ankiCollection(sources: AnkiSources): Promise<AnkiCollection | AnkiProblem> {
  const { source, settings, config } = sources;
  const collection =
    readAnkiFile(source.readerFolder) ?? (await readGsmCopy(source.database, noteFilter(settings, config)));
  return collection ?? whyNothing(sources);
}

export type ReadCollection = () => Promise<AnkiCollection | AnkiProblem>;

/** `ankiCollection` as the input of a memo: its key is found without reading any note. */
export async function keyedCollection({
  source,
  store,
  jobRuns,
  settings,
  config,
}: AnkiSources): Promise<Keyed<ReadCollection>> {
  const key = keyOf([
    ankiFileStamp(source.readerFolder),
    await gsmCopyStamp(source.database),
    noteFilter(settings, config),
  ]);
  return new Keyed(() => ankiCollection({ source, store, jobRuns, settings, config }), key);
}

export async function ankiKnowledge(sources: AnkiSources): Promise<AnkiKnowledge> {
  const saved = savedAnkiKanji(sources.store);
  if (saved) return saved;
  const collection = await ankiCollection(sources);
  if ('problem' in collection) return collection;
  const { notes, field, syncedAt, source } = collection;
  return { kanji: distinctKanji(notes), notes: notes.length, field, syncedAt, source };
}
