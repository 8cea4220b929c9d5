import { archivedTerm } from './rules/archived-term';
import { isDuring, type ScopeInSeconds } from './rules/counted-lines';
import type { ArchivedWord } from './rules/frequencies';
import type { Term } from './rules/term';
import { openDictionary } from './dictionary';
import type { GsmDatabase } from '../../data/gsm/database';
import { lineTime } from '../../data/gsm/line-fields';

const TABLE = 'archived_word_stats';
const COLUMNS = ['game_id', 'word', 'reading', 'pos', 'frequency', 'first_seen'];
/** Read by one short statement, so as not to hold up GSM's checkpoints. */
const PAGE_ROWS = 10_000;

/** What GSM kept of the words of archived games: nothing, unless its tokenizer was on. Games are by GSM's id. */
export function* archivedWords(gsm: GsmDatabase): Generator<ArchivedWord> {
  if (!COLUMNS.every((column) => gsm.has(TABLE, column))) return;
  // A word has a row for each day.
  const terms = new Map<string, Term>();
  const query = `SELECT rowid, ${COLUMNS.join(', ')} FROM ${TABLE} WHERE rowid > ? ORDER BY rowid LIMIT ${PAGE_ROWS}`;
  const pageAfter = (rowid: unknown): unknown[][] => gsm.read(() => gsm.prepare(query).raw().all(rowid) as unknown[][]);
  for (let page = pageAfter(-Infinity); page.length > 0; page = pageAfter(page.at(-1)![0])) {
    for (const [, game, word, reading, gsmClass, frequency, firstSeen] of page) {
      const firstTime = lineTime(firstSeen);
      const lines = Math.round(Number(frequency));
      if (!word || Number.isNaN(firstTime) || !(lines > 0)) continue;
      const recorded = [String(word), String(reading), String(gsmClass)] as const;
      const key = recorded.join(' ');
      if (!terms.has(key)) terms.set(key, archivedTerm(...recorded, openDictionary()));
      yield { term: terms.get(key)!, game: String(game), firstTime, lines };
    }
  }
}

/** How many lines GSM archived without their words. */
export function wordlessLines(gsm: GsmDatabase, { period, game }: ScopeInSeconds): number {
  return gsm
    .rows('archived_game_days', ['game_id', 'first_timestamp', 'line_count', 'tokenized_lines'])
    .filter((day) => isDuring(period, lineTime(day.first_timestamp)) && (game === null || day.game_id === game))
    .reduce((sum, day) => sum + Math.max(0, Number(day.line_count) - Number(day.tokenized_lines) || 0), 0);
}
