import { once } from 'node:events';
import { UsageError } from '../core/errors';
import { printable } from '../text/cells';
import { layOutTable } from '../text/table';
import type { GlobalOptions } from './invocation';

/** One result in every form that it can be printed in. */
export interface Report {
  json(): unknown;
  text(): string[];
  csv?(): { columns: string[]; rows: object[] };
}

export function warn(message: string): void {
  process.stderr.write(`gsm-tui: ${printable(message)}\n`);
}

/** For an option that has no use here. Refusing it would break scripts that pass the same options to every command. */
export const warnIgnored = (flag: string, reason: string): void => warn(`${flag} is ignored: ${reason}.`);

export async function write(data: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(data)) await once(process.stdout, 'drain');
}

/** Indented JSON and a newline. `JSON.stringify` leaves DEL and the C1 controls as they are, and terminals obey them. */
export const toJson = (value: unknown): string =>
  `${JSON.stringify(value, null, 2)}\n`.replace(
    /[\x7f-\x9f]/g,
    (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
  );

export function refuseCsv(options: GlobalOptions): void {
  if (options.csv) throw new UsageError('This command has no CSV form; use --json.');
}

export async function print(options: GlobalOptions, report: Report): Promise<void> {
  if (options.json) return write(toJson(report.json()));
  if (!report.csv) refuseCsv(options);
  if (!options.csv)
    return write(
      report
        .text()
        .map((line) => `${printable(line).trimEnd()}\n`)
        .join(''),
    );
  const { toCsv } = await import('./csv');
  const { columns, rows } = report.csv!();
  return write(toCsv(columns, rows));
}

/** The columns of the terminal that is printed on. A pipe or a file has no limit, so scripts get everything. */
export const printWidth = (): number => (process.stdout.isTTY && process.stdout.columns) || Infinity;

/** Rows in aligned columns, fitted to the terminal. `layOutTable` explains `layout`. */
export const table = (layout: string, rows: string[][]): string[] => layOutTable(layout, rows, printWidth());
