import type { GsmConfig } from '../../data/gsm/config';
import type { Settings } from '../../data/settings/definitions';

export interface NoteScope {
  /** The word fields as the user wrote them, with commas between. */
  field: string;
  /** Empty for any. */
  noteType: string;
}

/** Which notes to read: GSM's choice unless our settings say otherwise. */
export function noteScope(settings: Settings, config: GsmConfig): NoteScope {
  const noteType = settings['anki.noteType'] || config.anki.noteType;
  return { field: settings['anki.field'] || config.anki.field, noteType: noteType === '*' ? '' : noteType };
}

/** A field's own name may hold a comma, so the whole list is tried as a name too. */
export function wordFields(field: string): string[] {
  const names = field.split(/[,、]/).map((name) => name.trim());
  return [...new Set([...names, field.trim()])].filter(Boolean);
}
