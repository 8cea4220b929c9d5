import { rowidsOf } from '../../../data/gsm/chunks';
import type { GsmDatabase } from '../../../data/gsm/database';
import { cardsOf, isFilled } from '../../../data/gsm/line-fields';
import type { Line } from '../../../data/gsm/lines';
import { arrayOr, parseJson } from '../../../core/json';
import type { ColumnValues } from '../../../edit/staging';

const MEDIA = ['screenshot_in_anki', 'audio_in_anki', 'screenshot_path', 'audio_path', 'replay_path'];
const COLUMNS = ['note_ids', 'translation', ...MEDIA];

export interface Attachments {
  /** What the first line must be given for it to hold what all of them held. */
  columns: ColumnValues;
  /** Whether the lines name more files of one sort than a line has room for. */
  dropsMedia: boolean;
  /** Whether a card would go uncounted: one from before GSM kept note ids is known only by its media. */
  dropsCard: boolean;
}

/** A chunk's lines that have attachments. Nearly all have none, and so need no query each. */
export function rowidsWithAttachments(gsm: GsmDatabase, chunk: number): number[] {
  const filled = COLUMNS.map((name) => `${gsm.column('game_lines', name)} NOT IN ('', '[]')`).join(' OR ');
  const query = `SELECT rowid FROM game_lines WHERE rowid BETWEEN ? AND ? AND (${filled})`;
  return gsm.read(
    () =>
      gsm
        .prepare(query)
        .pluck()
        .all(...rowidsOf(chunk)) as number[],
  );
}

function rowOf(gsm: GsmDatabase, { id }: Line): ColumnValues {
  const list = COLUMNS.map((name) => `${gsm.column('game_lines', name)} AS ${name}`).join(', ');
  return gsm.read(() => gsm.prepare(`SELECT ${list} FROM game_lines WHERE id = ?`).get(id) as ColumnValues) ?? {};
}

/** Gathers the cards, media and translations of lines that become one. */
export function gatherAttachments(gsm: GsmDatabase, lines: readonly Line[]): Attachments {
  const rows = lines.map((line) => rowOf(gsm, line));
  const own = rows[0]!;
  const valuesOf = (column: string): string[] => [...new Set(rows.map((row) => row[column]).filter(isFilled))];
  const notesOf = (row: ColumnValues): unknown[] => (row.note_ids ? arrayOr(parseJson(row.note_ids)) : []);

  const gathered: ColumnValues = { ...own };
  const notes = [...new Set(rows.flatMap(notesOf))];
  if (notes.some((note) => !notesOf(own).includes(note))) gathered.note_ids = JSON.stringify(notes);
  gathered.translation = valuesOf('translation').join('\n') || own.translation;
  for (const column of MEDIA) gathered[column] = valuesOf(column)[0] ?? own[column];

  const withoutIds = rows.filter((row, position) => lines[position]!.cards > 0 && notesOf(row).length === 0);
  const cards = cardsOf(gathered.note_ids, gathered.screenshot_in_anki, gathered.audio_in_anki);
  return {
    columns: Object.fromEntries(Object.entries(gathered).filter(([column, value]) => value !== own[column])),
    dropsMedia: MEDIA.some((column) => valuesOf(column).length > 1),
    dropsCard: cards < notes.length + withoutIds.length,
  };
}
