import { sourceColumns } from '../../third-party-source';
import { isoDate } from '../../../../core/calendar';
import { rowTimestamp } from '../../../../edit/imported-rows';
import type { Planning } from '../../../../edit/planning';
import type { ColumnValues } from '../../../../edit/staging';
import { figuresText, type Entry, type Figures } from '../entry';
import { THIRD_PARTY_TABLE, type StoredRow } from './stored-rows';
import type { PlacedDay } from './titles';

const IDENTITY = ['date', 'label', 'source', 'characters_read', 'time_read_seconds'];

/** An entry as a preview lists it. */
export const rowText = (entry: Omit<Entry, 'title'>): string => `${isoDate(entry.day)}: ${figuresText(entry)}`;

export const figureColumns = ({ characters, seconds }: Figures): ColumnValues => ({
  characters_read: String(characters),
  time_read_seconds: String(Math.round(seconds * 1000) / 1000),
});

export type RowPlace = Pick<PlacedDay, 'row' | 'day' | 'title' | 'game' | 'source'>;

export type RowWriter = (place: RowPlace, figures: Figures, replaces?: StoredRow) => void;

/** Stages third-party rows, and shows each in the preview. */
export function rowWriter({ plan, gsm }: Pick<Planning, 'plan' | 'gsm'>, now: number): RowWriter {
  const gamesInGsm = new Set(gsm.rows('games', ['id']).map(({ id }) => id));
  const hasSourceId = gsm.has(THIRD_PARTY_TABLE, 'source_id');
  plan.noun = 'row';
  return ({ row, day, title, game, source }, figures, replaces) => {
    const values = {
      ...figureColumns(figures),
      ...sourceColumns(source, hasSourceId),
      timestamp: rowTimestamp(day, now),
    };
    if (replaces) plan.changeRow(THIRD_PARTY_TABLE, 'update', replaces.id, values);
    else {
      // From 2026.10, GSM counts a row in the game that it names.
      const place = { date: isoDate(day), label: title, game_id: gamesInGsm.has(game) ? game : null };
      plan.addRow(THIRD_PARTY_TABLE, { ...values, ...place, created_at: String(now) }, IDENTITY);
    }
    plan.whatIf.thirdPartyRow({ day, characters: figures.characters, seconds: figures.seconds }, replaces);
    const text = rowText({ ...figures, day });
    plan.count({
      id: `row ${row}`,
      time: null,
      game: title,
      text,
      note: replaces ? `was ${figuresText(replaces)}` : '',
    });
  };
}
