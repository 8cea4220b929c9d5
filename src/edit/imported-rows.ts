import type { GameRef } from '../data/gsm/line-fields';
import { thirdPartyResolver } from '../data/rollup/imported-games';
import { numberOrNull, textOrNull } from '../core/json';
import { dayOf, instantOf, parseIsoDate, toLocalDate, type Day } from '../core/calendar';
import type { ThirdPartyRow } from '../core/history';
import { count, plural } from '../text/format';
import type { Planning } from './planning';

const COLUMNS = [
  'id',
  'date',
  'characters_read',
  'time_read_seconds',
  'label',
  'source',
  'game_id',
  'timestamp',
] as const;
type StoredRow = Record<(typeof COLUMNS)[number], unknown>;

/** What a row of `third_party_stats` adds to the figures; null if its date is unusable. */
export function thirdPartyFigures(date: unknown, characters: unknown, seconds: unknown): ThirdPartyRow | null {
  const day = parseIsoDate(textOrNull(date) ?? '');
  const amount = (value: unknown): number => Math.max(0, numberOrNull(value) ?? 0);
  return day === null ? null : { day, characters: Math.round(amount(characters)), seconds: amount(seconds) };
}

/** A row's `timestamp`, from which GSM's list of games takes a game's first and last day: noon, or for today, now. */
export const rowTimestamp = (day: Day, now: number): string =>
  String(Math.floor(dayOf(now, 0) === day ? now : instantOf(day, 12)));

const figuresOf = (row: StoredRow): ThirdPartyRow | null =>
  thirdPartyFigures(row.date, row.characters_read, row.time_read_seconds);

export function importedRowsOf({ gsm, history }: Planning, game: string): StoredRow[] {
  const gameOf = thirdPartyResolver(history.games.values());
  return gsm.rows('third_party_stats', COLUMNS).filter(({ label, source, game_id }) => {
    const names = { label: textOrNull(label) ?? '', source: textOrNull(source) ?? '', gameId: textOrNull(game_id) };
    return gameOf(names) === game;
  });
}

function show({ plan }: Planning, game: string, row: StoredRow, note: string): void {
  const figures = figuresOf(row);
  const time = figures && toLocalDate(figures.day, 0).getTime() / 1000;
  plan.noun = 'row';
  plan.count({ id: String(row.id), time, game, text: `${count(figures?.characters ?? 0)} characters`, note });
}

export function deleteImportedRows(planning: Planning, game: string): void {
  for (const row of importedRowsOf(planning, game)) {
    planning.plan.changeRow('third_party_stats', 'delete', row.id);
    const figures = figuresOf(row);
    if (figures) planning.plan.whatIf.removeThirdPartyRow(figures);
    show(planning, game, row, 'imported');
  }
}

/** Links the rows by id where that can be done, and by label otherwise. They are listed if nothing else changes. */
export function moveImportedRows(planning: Planning, game: string, [id, title]: GameRef): void {
  const { plan, gsm } = planning;
  const isAlone = plan.isEmpty;
  const byId = id !== '' && gsm.has('third_party_stats', 'game_id');
  const rows = importedRowsOf(planning, game).filter((row) => !byId || row.game_id !== id);
  for (const row of rows) {
    const day = figuresOf(row)?.day;
    const timestamp = row.timestamp ?? (day === undefined ? null : String(instantOf(day, 12)));
    const values = byId ? { game_id: id, timestamp } : { label: title, game_id: null };
    plan.changeRow('third_party_stats', 'update', row.id, values);
    if (isAlone) show(planning, game, row, `→ ${title}`);
  }
  if (!isAlone && rows.length > 0) plan.notes.push(`Its imported reading follows: ${plural(rows.length, 'row')}.`);
}
