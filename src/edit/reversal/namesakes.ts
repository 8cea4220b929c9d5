// GSM makes a new game for the next line of one that was deleted. When the old one returns, the two become one again.
import { ARCHIVE_TABLE } from '../../data/gsm/archives';
import type { GsmDatabase } from '../../data/gsm/database';
import { changeArchive } from '../archives';
import type { JournalEntry } from '../journal';
import { quoted } from '../step';

const NAMES = ['title_original', 'obs_scene_name'];

export const gameIds = (gsm: GsmDatabase): unknown[] =>
  gsm.has('games') ? gsm.sqlite.prepare('SELECT id FROM main.games').pluck().all() : [];

/** Each game that was made while one of its name was away, with the id and title of that one, which is now back. */
function namesakes(gsm: GsmDatabase, entry: JournalEntry, present: unknown[]): [string, string, string][] {
  const names = NAMES.filter((column) => gsm.has('games', column));
  const sameName = names.map(
    (column) => `nullif(made.${column}, '') IN (${names.map((name) => `back.${name}`).join()})`,
  );
  // Earlier records do not say which games there were, but a new one has no line from before the edit.
  const isNew = entry.hasGameIds
    ? 'made.id NOT IN (SELECT id FROM journal.game_ids WHERE id NOT NULL)'
    : `NOT EXISTS (SELECT 1 FROM main.game_lines WHERE game_id = made.id
        AND CAST(${gsm.column('game_lines', 'timestamp')} AS REAL) < ${entry.madeAt})`;
  const query = `WITH present AS (SELECT value FROM json_each(?))
    SELECT made.id, min(back.id), back.title_original FROM main.games AS back CROSS JOIN main.games AS made
    ON back.id NOT IN present AND made.id IN present AND (${sameName.join(' OR ')}) WHERE ${isNew} GROUP BY made.id`;
  return gsm.sqlite.prepare(query).raw().all(JSON.stringify(present)) as [string, string, string][];
}

/** Removes the new game's row. What the old one leaves blank is taken from it. */
function joinRows({ sqlite }: GsmDatabase, made: string, back: string): void {
  const row = sqlite.prepare('DELETE FROM main.games WHERE id = ? RETURNING *').safeIntegers().get(made) as object;
  const isBlank = (value: string): string => `ifnull(${value}, '') IN ('', '[]', '0', 0)`;
  for (const [name, value] of Object.entries(row) as [string, unknown][]) {
    const blank = `${isBlank(quoted(name))} AND NOT ${isBlank('@value')}`;
    sqlite.prepare(`UPDATE main.games SET ${quoted(name)} = @value WHERE id = @back AND ${blank}`).run({ value, back });
  }
}

/** The old id is the one that stays, since earlier edits and goals name it. `present` are the games before the undo. */
export function joinNamesakes(
  gsm: GsmDatabase,
  entry: JournalEntry,
  present: unknown[],
  now: number,
  isGsmOpen: boolean,
): void {
  if (!gsm.has('games', 'title_original') || !gsm.has('game_lines', 'game_id')) return;
  for (const [made, back, title] of namesakes(gsm, entry, present)) {
    for (const table of ['game_lines', 'third_party_stats'].filter((name) => gsm.has(name, 'game_id'))) {
      const modified = gsm.has(table, 'last_modified') ? `, last_modified = '${now}'` : '';
      gsm.sqlite.prepare(`UPDATE main.${table} SET game_id = ?${modified} WHERE game_id = ?`).run(back, made);
    }
    if (gsm.has(ARCHIVE_TABLE)) changeArchive(gsm, { game: made, into: [back, title] });
    // A running GSM would go on giving new lines the id of the row that went.
    if (!isGsmOpen) joinRows(gsm, made, back);
  }
}
