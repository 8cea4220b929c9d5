// The rows that `log` and imports have added, and those that were entered in GSM.
import { UserError } from '../../core/errors';
import type { History } from '../../core/history';
import { contains, type Span } from '../../core/range';
import type { GsmDatabase } from '../../data/gsm/database';
import type { Plan, PlanningParts, PlanTask } from '../../edit/plan';
import { planEdit } from '../../edit/planning';
import { rowText } from './import/days/row-writer';
import { readStoredRows, THIRD_PARTY_TABLE } from './import/days/stored-rows';
import type { Entry } from './import/entry';
import { BY_HAND } from './third-party-source';

export interface StoredEntry extends Entry {
  id: number;
  game: string;
  /** The program that it came from. */
  source: string;
}

/** Newest first. */
export function readEntries(gsm: GsmDatabase, games: History['games'], span?: Span): StoredEntry[] {
  if (!gsm.has(THIRD_PARTY_TABLE)) return [];
  return readStoredRows(gsm, games)
    .filter(({ day }) => !span || contains(span, day))
    .map(({ id, day, game, source, characters, seconds }) => ({
      id: Number(id),
      day,
      title: games.get(game)?.title ?? game,
      game,
      characters,
      seconds,
      source: source.program,
    }))
    .sort((a, b) => b.day - a.day || b.id - a.id);
}

export function entriesWithIds(gsm: GsmDatabase, games: History['games'], ids: number[]): StoredEntry[] {
  const byId = new Map(readEntries(gsm, games).map((entry) => [entry.id, entry]));
  return [...new Set(ids)].map((id) => {
    const entry = byId.get(id);
    if (!entry) throw new UserError(`There is no entry with the id ${id}; \`gsm-tui entries\` shows ids.`);
    return entry;
  });
}

export const importAgainNotes = (entries: StoredEntry[]): string[] =>
  entries.some(({ source }) => source !== BY_HAND)
    ? ['Importing the same file again may bring back what it says, so correct it there too.']
    : [];

export function planEntryRemoval(parts: PlanningParts, { ids }: { ids: number[] }, task: PlanTask = {}): Promise<Plan> {
  return planEdit(parts, task, ({ plan, gsm, history }) => {
    const entries = entriesWithIds(gsm, history.games, ids);
    plan.noun = 'row';
    for (const entry of entries) {
      plan.changeRow(THIRD_PARTY_TABLE, 'delete', entry.id);
      plan.whatIf.removeThirdPartyRow(entry);
      plan.count({ id: String(entry.id), time: null, game: entry.title, text: rowText(entry), note: '' });
    }
    plan.notes.push(...importAgainNotes(entries));
    return entries.length === 1 ? `Delete an entry of ${entries[0]!.title}` : 'Delete the chosen entries';
  });
}
