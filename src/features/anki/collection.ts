import type { GsmConfig } from '../../data/gsm/config';
import type { Settings } from '../../data/settings/definitions';
import type { AnkiNote } from './rules/notes';
import type { ReviewLog } from './rules/review-log';
import type { NoteFilter, NoteTypeReport } from './rules/word-fields';

/** Where our knowledge of the user's cards comes from, and how old it is. */
export interface AnkiOrigin {
  /** Our own sync, or the copy that GSM keeps in gsm.db. */
  source: 'anki' | 'gsm';
  /** The word fields taken, with commas between. */
  field: string;
  /** Epoch seconds. */
  syncedAt: number;
}

export interface AnkiDetails extends AnkiOrigin {
  /** Null where the source does not say. */
  profile: string | null;
  noteTypes: NoteTypeReport[];
}

export interface AnkiCollection extends AnkiDetails {
  notes: AnkiNote[];
  /** By card id. Read only when asked for, since reviews far outnumber notes. */
  readReviews(): Promise<Map<number, ReviewLog>>;
}

/** Why there is nothing to show, and what to do about it. */
export interface AnkiProblem {
  problem: string;
}

/** GSM's choice of notes, unless our settings say otherwise. */
export function noteFilter(settings: Settings, config: GsmConfig): NoteFilter {
  const noteType = settings['anki.noteType'] || config.anki.noteType;
  return { field: settings['anki.field'] || config.anki.field, noteType: noteType === '*' ? '' : noteType };
}
