import { count } from '../../../../text/format';
import type { DatedCell } from '../cells/dates';
import { isFormulaError } from '../cells/numbers';
import type { Table, TableRow } from '../file/table';
import type { Figures } from '../entry';
import { OVERLONG, quoteCell } from '../skips';
import type { ReadingContext } from './format';

/** A row's cells as they were understood, beside how they were written. A figure that was not understood is NaN. */
export interface RowFigures extends Figures {
  date: DatedCell | null;
  written: { date: string; characters: string; time: string };
}

export const tidyTitle = (cell: string): string =>
  cell
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\s*[\r\n]\s*/g, ' ')
    .trim();

function unreadableCell({ date, characters, seconds, written }: RowFigures): string | null {
  if (!date) return written.date.trim() === '' ? 'it has no date' : `${quoteCell(written.date)} is not a date`;
  if (!Number.isFinite(characters)) return `${quoteCell(written.characters)} is not a number of characters`;
  return Number.isFinite(seconds) ? null : `${quoteCell(written.time)} is not a length of time`;
}

/** Turns a table's rows into the day and figures of entries, and reports those that cannot be read. */
export class TableEntries {
  private readonly failedFormulas: number[] = [];

  constructor(
    private readonly table: Table,
    private readonly context: Pick<ReadingContext, 'skips' | 'notes'>,
  ) {}

  /** Null for a row that is skipped. */
  read(row: TableRow, cells: RowFigures): (DatedCell & Figures & { row: number }) | null {
    // A formula that failed says nothing against the row's other figure.
    const [lacksCharacters, lacksTime] = [cells.written.characters, cells.written.time].map(isFormulaError);
    const figures = { characters: lacksCharacters ? 0 : cells.characters, seconds: lacksTime ? 0 : cells.seconds };
    const problem = this.table.isOverlong(row) ? OVERLONG : unreadableCell({ ...cells, ...figures });
    if (problem) {
      this.context.skips.add(row.number, problem);
      return null;
    }
    if ((lacksCharacters || lacksTime) && figures.characters + figures.seconds > 0)
      this.failedFormulas.push(row.number);
    return { row: row.number, ...cells.date!, ...figures };
  }

  /** Call it after the last row. */
  noteFailedFormulas(): void {
    const [first, ...others] = this.failedFormulas;
    const more = others.length > 0 ? ` and ${count(others.length)} more` : '';
    if (first) this.context.notes.push(`A formula failed in row ${first}${more}, so only the other figure is taken.`);
  }
}
