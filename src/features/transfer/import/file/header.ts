import { CsvError, parse, type Options } from 'csv-parse/sync';
import type { ImportFile } from './import-file';

const DELIMITERS = [',', ';', '\t', '|'];
const MOST_LINES_ABOVE = 40;
const LONGEST_HEADER = 4000;
const LONGEST_RECORD = 8 * 1024 * 1024;

export interface Header {
  /** The headings as written, but for padding. All are blank if the file has no header, and its first row is here. */
  headings: string[];
  delimiter: string;
  /** Where the header starts in the file's text. */
  offset: number;
  /** The row's number, as a spreadsheet shows it. */
  row: number;
}

export const csvOptions = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  max_record_size: LONGEST_RECORD,
});

const tidyHeading = (cell: string): string =>
  cell
    .replace(/["\p{Cf}]/gu, '')
    .replace(/\s+/g, ' ')
    .trim();

/** A heading as programs name their columns: `Chars Read` is `chars_read`. */
export const columnName = (heading: string): string =>
  heading
    .normalize('NFKC')
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .replace(/[\s-]+/g, '_');

function firstRecord(text: string, delimiter: string): string[] {
  try {
    return parse(text, { ...csvOptions(delimiter), to: 1 })[0] ?? [];
  } catch (error) {
    if (error instanceof CsvError) return [];
    throw error;
  }
}

/** The first row that `fits`, under any separator. Each line is tried afresh, since a title above may hold a stray quote. */
export function findHeader({ head }: ImportFile, fits: (headings: string[]) => boolean): Header | null {
  const lines = head.split(/(?<=\n|\r(?!\n))/, MOST_LINES_ABOVE + 1);
  let offset = 0;
  for (const [index, line] of lines.entries()) {
    const text = head.slice(offset, offset + LONGEST_HEADER);
    const [widest] = DELIMITERS.map((delimiter) => ({
      delimiter,
      headings: firstRecord(text, delimiter).map(tidyHeading),
    }))
      .filter(({ headings }) => fits(headings))
      .sort((a, b) => b.headings.length - a.headings.length);
    if (widest) return { ...widest, offset, row: index + 1 };
    offset += line.length;
  }
  return null;
}

/** The header that has all of these columns. */
export const headerWith = (file: ImportFile, columns: readonly string[]): Header | null =>
  findHeader(file, (headings) => columns.every((column) => headings.map(columnName).includes(column)));
