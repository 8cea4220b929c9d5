import { isBlank, isFormulaError } from '../cells/numbers';
import type { Column, TableRow } from '../file/table';
import { senseOf, type HeadingSense } from './headings';

/** A column of a reader's own sheet, with what its heading and its first cells say of it. */
export interface SheetColumn {
  /** From 1. */
  number: number;
  heading: string;
  sense: HeadingSense | null;
  cellOf: Column;
  /** Its filled cells among the sampled rows. */
  filled: string[];
}

export function describeColumns(headings: string[], sample: TableRow[]): SheetColumn[] {
  return headings.map((heading, position) => {
    const cellOf: Column = ({ cells }) => cells[position] ?? '';
    const filled = sample.map(cellOf).filter((cell) => !isBlank(cell) && !isFormulaError(cell));
    return { number: position + 1, heading, sense: senseOf(heading), cellOf, filled };
  });
}

export const mostly = ({ filled }: SheetColumn, test: (cell: string) => boolean): boolean =>
  filled.filter(test).length >= filled.length / 2;

/** For a message. Two columns may share a heading, so the number goes with it. */
export const nameOf = ({ heading, number }: SheetColumn): string => `"${heading}" (${number})`;
