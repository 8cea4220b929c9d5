import type { GsmConfig } from '../../data/gsm/config';
import type { Settings } from '../../data/settings/definitions';
import type { AnkiNote } from './rules/notes';
import type { ReviewLog } from './rules/review-log';

/** Where our knowledge of the user's cards comes from, and how old it is. */
export interface AnkiOrigin {
  /** Our own sync, or the copy that GSM keeps in gsm.db. */
  source: 'anki' | 'gsm';
  field: string;
  /** Epoch seconds. */
  syncedAt: number;
}

export interface AnkiCollection extends AnkiOrigin {
  notes: AnkiNote[];
  /** By card id. Read only when asked for, since reviews far outnumber notes. */
  readReviews(): Promise<Map<number, ReviewLog>>;
}

/** Why there is nothing to show, and what to do about it. */
export interface AnkiProblem {
  problem: string;
}

/** Which notes to read, and where their word is. */
export interface NoteFilter {
  /** The word fields as the user wrote them, with commas between. */
  field: string;
  /** Empty for every note type. */
  noteType: string;
}

/** GSM's choice of notes, unless our settings say otherwise. */
export function noteFilter(settings: Settings, config: GsmConfig): NoteFilter {
  const noteType = settings['anki.noteType'] || config.anki.noteType;
  return { field: settings['anki.field'] || config.anki.field, noteType: noteType === '*' ? '' : noteType };
}

/** Splits a list of field names. A name may itself hold a comma, so the whole list is tried as a name too. */
export function wordFields(field: string): string[] {
  const names = field.split(/[,、]/).map((name) => name.trim());
  return [...new Set([...names, field.trim()])].filter(Boolean);
}
