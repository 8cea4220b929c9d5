import type { GsmDatabase } from '../data/gsm/database';

/** With tokenization on, GSM indexes each line's words and kanji in these. */
const OCCURRENCES = [
  { table: 'word_occurrences', column: 'word_id', target: 'words' },
  { table: 'kanji_occurrences', column: 'kanji_id', target: 'kanji' },
];

export const occurrenceTables = (gsm: GsmDatabase): string[] =>
  OCCURRENCES.map(({ table }) => table).filter((table) => gsm.has(table, 'line_id'));

/** GSM prunes words that no line uses. A restored line whose words have gone is left for GSM to tokenize again. */
export function resetDanglingTokens(gsm: GsmDatabase, lineIds: string): void {
  const dangling = OCCURRENCES.filter(
    ({ table, column, target }) => gsm.has(table, column) && gsm.has(target, 'id'),
  ).map(
    ({ table, column, target }) =>
      `SELECT line_id FROM main.${table} WHERE line_id IN (${lineIds}) AND ${column} NOT IN (SELECT id FROM main.${target})`,
  );
  if (dangling.length === 0 || !gsm.has('game_lines', 'tokenized')) return;
  const lines = JSON.stringify(gsm.sqlite.prepare(dangling.join(' UNION ')).pluck().all());
  const listed = 'IN (SELECT value FROM json_each(?))';
  for (const table of occurrenceTables(gsm))
    gsm.sqlite.prepare(`DELETE FROM main.${table} WHERE line_id ${listed}`).run(lines);
  gsm.sqlite.prepare(`UPDATE main.game_lines SET tokenized = 0 WHERE id ${listed}`).run(lines);
}
