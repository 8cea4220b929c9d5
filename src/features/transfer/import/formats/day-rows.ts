import { UserError } from '../../../../core/errors';
import type { Day } from '../../../../core/calendar';
import { foldTitle } from '../../../../core/fold-title';
import { count } from '../../../../text/format';
import { isBetween, parseNumber, USUAL_SPEED } from '../cells/numbers';
import type { Table, TableRow } from '../file/table';
import { NO_FIGURES, OVERLONG, quoteCell } from '../skips';
import type { LoggedDay } from './format';

const MOST_IN_A_ROW = { characters: 1e9, seconds: 1e8 };

/** A row's cells as they were understood, beside how they were written. */
export interface RowFigures {
  day: Day | null;
  characters: number;
  seconds: number;
  written: { date: string; characters: string; time: string };
}

/** Whether a separator has split one of a row's numbers, pushing a cell off its end and leaving senseless figures. */
function isShifted(table: Table, row: TableRow, { characters, seconds }: RowFigures): boolean {
  const isSplit = row.cells.some(
    (cell, at) => /^\d{1,3}$/.test(cell) && /^\d{3}(\.\d+)?$/.test(row.cells[at + 1] ?? ''),
  );
  const isPushed = table.spareCells(row).some((cell) => !Number.isNaN(parseNumber(cell)));
  return isSplit && isPushed && !isBetween((characters / seconds) * 3600, USUAL_SPEED);
}

function figureProblem({ day, characters, seconds, written }: RowFigures): string | null {
  if (day === null) return written.date.trim() === '' ? 'it has no date' : `${quoteCell(written.date)} is not a date`;
  if (!(characters < MOST_IN_A_ROW.characters)) return `${quoteCell(written.characters)} is not a number of characters`;
  if (!(seconds < MOST_IN_A_ROW.seconds)) return `${quoteCell(written.time)} is not a length of time`;
  if (characters < 0 || seconds < 0) return 'a figure is negative';
  return characters + seconds === 0 ? NO_FIGURES : null;
}

/** Why a row of daily figures cannot be imported, or null if it can. */
export function problemWith(table: Table, row: TableRow, figures: RowFigures): string | null {
  const problem = figureProblem(figures);
  if (problem === NO_FIGURES || table.spareCells(row).length === 0) return problem;
  return problem || isShifted(table, row, figures) ? OVERLONG : null;
}

export const isWatchingOrListening = (activity: string): boolean =>
  /\b(watch|listen|anime|audio|podcast|movie|film|drama|youtube|livestream|tv\b|video(?! ?game))|視聴|リスニング|アニメ|動画|映画|ドラマ/i.test(
    activity,
  );

export const tidyTitle = (cell: string): string =>
  cell
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\s*[\r\n]\s*/g, ' ')
    .trim();

/** The most title-days that a file may have, as they are matched in memory. It is ten titles a day for a lifetime. */
const MOST_DAYS = 250_000;

export function checkDayLimit(days: number): void {
  if (days > MOST_DAYS)
    throw new UserError(
      `The file has more than ${count(MOST_DAYS)} entries for a title and day; split it and import the parts.`,
    );
}

/** Adds up the rows for one title and day. A title keeps the spelling that it first had. */
export class DaySums {
  private readonly sums = new Map<string, LoggedDay>();
  private readonly spellings = new Map<string, string>();

  get days(): LoggedDay[] {
    return [...this.sums.values()];
  }

  add(row: Omit<LoggedDay, 'rows'>): void {
    const folded = foldTitle(row.title);
    const title = this.spellings.get(folded) ?? row.title;
    this.spellings.set(folded, title);
    const key = `${row.day} ${folded}`;
    const sum = this.sums.get(key) ?? { rows: 0, ...row, title, characters: 0, seconds: 0 };
    sum.rows++;
    sum.characters += Math.round(row.characters);
    sum.seconds += row.seconds;
    checkDayLimit(this.sums.set(key, sum).size);
  }
}
