import { UserError } from '../../core/errors';
import type { Task } from '../../data/progress';
import type { AnkiFile, FetchedNote, SavedNote, SyncRecord } from './anki-file';
import type { AnkiCard } from './rules/notes';
import { chooseWords, type NoteFilter } from './rules/word-fields';
import { leftOutOf } from './wording';

/** Notes are about this share of a sync's work, and reviews the rest. */
export const NOTES_SHARE = 0.4;

/** What a sync from either source is given. */
export interface Sync extends Task {
  file: AnkiFile;
  /** Where `file` lies. */
  folder: string;
  filter: NoteFilter;
  includeSuspended: boolean;
  /** Also read what has not changed. */
  force: boolean;
}

export interface SyncResult extends Omit<SyncRecord, 'syncedAt' | 'collectionSetting'> {
  notes: SavedNote[];
  /** Set where they are the last sync's. */
  notesAreSaved?: boolean;
  /** Absent if nothing has changed since the last sync. */
  cards?: AnkiCard[];
  /** What had to be done, for the user. */
  work: string;
}

/** The last sync is kept, rather than replaced by nothing. */
export class NoWords extends UserError {}

export function wordsOrRefuse(
  all: readonly FetchedNote[],
  filter: NoteFilter,
): Pick<SyncResult, 'notes' | 'noteTypes' | 'field'> {
  const { notes, noteTypes, field } = chooseWords(all, filter);
  if (all.length === 0) throw new NoWords('No Anki note was found; check anki.collection and anki.search.');
  if (notes.length === 0)
    throw new NoWords(`No Anki note holds a Japanese word (${leftOutOf(noteTypes)}); set anki.field or anki.noteType.`);
  return { notes: notes.map(([{ id, tags, cardIds }, word]) => ({ id, ...word, tags, cardIds })), noteTypes, field };
}
