import type { Library } from '../../data/library';
import { hostOf, type Network } from '../../data/network';
import { isHttpAddress } from '../../data/settings/definitions';
import { dateTime, dotted, plural } from '../../text/format';
import { readLastSync } from './anki-file';
import type { NoteTypeReport } from './rules/word-fields';
import { ankiSource } from './source';
import { profileLabel } from './wording';

/** What `doctor` says of Anki. It neither syncs nor uses the network. */
export interface AnkiDiagnosis {
  enabled: boolean;
  profile: string | null;
  /** What the next sync tries first: this file, or else the add-on at this host. */
  collection: string | null;
  addOn: string | null;
  missing: string | null;
  syncedAt: number | null;
  noteTypes: NoteTypeReport[];
}

/** Null for the demo, whose cards are its own. */
export function diagnoseAnki(library: Library, network: Network): AnkiDiagnosis | null {
  if (library.source.demo) return null;
  const enabled = library.settings['anki.enabled'];
  const last = readLastSync(library.source.readerFolder);
  const source = enabled ? ankiSource(library, network, last) : null;
  const first = source?.collections[0];
  return {
    enabled,
    profile: first?.name ?? source?.profile ?? null,
    collection: first?.collection ?? null,
    addOn: source && isHttpAddress(source.addOnUrl) ? hostOf(source.addOnUrl) : null,
    missing: source?.missing ?? null,
    syncedAt: last?.syncedAt ?? null,
    noteTypes: last?.noteTypes ?? [],
  };
}

export function ankiFindings({
  enabled,
  profile,
  collection,
  addOn,
  missing,
  syncedAt,
  noteTypes,
}: AnkiDiagnosis): string[][] {
  if (!enabled) return [['Anki', 'turned off by anki.enabled']];
  const synced = syncedAt === null ? 'not synced yet' : `synced ${dateTime(syncedAt)}`;
  return [
    ['Anki', dotted(profileLabel(profile), synced)],
    ['Read from', missing ?? collection ?? `AnkiConnect at ${addOn ?? 'an invalid address'}`],
    ...noteTypes.map(({ name, field, notes, leftOut, reason }) => [
      'Note type',
      `${name}: ${dotted(notes > 0 && `${plural(notes, 'note')}, field ${field}`, leftOut > 0 && `${plural(leftOut, 'note')} left out (${reason})`)}`,
    ]),
  ];
}
