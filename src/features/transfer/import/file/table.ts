import { basename } from 'node:path';
import { finished } from 'node:stream/promises';
import { promisify } from 'node:util';
import { CsvError, parse } from 'csv-parse';
import { checkpoint, type Task } from '../../../../data/progress';
import { UserError } from '../../../../core/errors';
import { columnName, csvOptions, type Header } from './header';
import { settleEncoding, textsOf, type ImportFile } from './import-file';
import { checkTableSize, MOST_ENTRIES } from './row-limit';

/** Enough rows to tell how a column is written. */
const SAMPLE_ROWS = 10_000;

export interface TableRow {
  /** The row's number, as a spreadsheet shows it. */
  number: number;
  cells: string[];
}

export type CellReader = (row: TableRow) => string;

/** A CSV file below its header. Its rows are streamed, and may be read more than once. */
export class Table {
  /** The file's name, for messages. */
  readonly name: string;
  private readonly encoding: string;
  /** The fewest cells that a sampled row has. Some programs end every row with a separator. */
  private fewestCells = Infinity;

  constructor(
    private readonly file: ImportFile,
    readonly header: Header,
    mostRows = MOST_ENTRIES,
  ) {
    this.name = basename(file.path);
    checkTableSize(file, header, mostRows);
    this.encoding = settleEncoding(file);
  }

  has(name: string): boolean {
    return this.header.headings.map(columnName).includes(name);
  }

  /** Reads the column of that name, giving empty cells if the file lacks it. */
  column(name: string): CellReader {
    const position = this.header.headings.map(columnName).indexOf(name);
    return ({ cells }) => cells[position] ?? '';
  }

  /**
   * Whether a row has more cells than headings, so that a stray separator may have moved any of them. An empty spare
   * cell counts only beside what may be a split number, such as 9,000.
   */
  isOverlong({ cells }: TableRow): boolean {
    const { length } = this.header.headings;
    if (cells.slice(length).some((cell) => cell.trim() !== '')) return true;
    return cells.length > Math.max(length, this.fewestCells) && /(^|\t)\d{1,3}\t\d{3}\b/.test(cells.join('\t'));
  }

  /** Every row but blank ones and repeats of the header, as in files pasted together. */
  async *rows(task: Task = {}): AsyncGenerator<TableRow> {
    let number = this.header.row - 1;
    let headerText = this.header.headings.some(Boolean) ? undefined : '';
    for await (const records of this.records(task)) {
      for (const cells of records) {
        number++;
        const text = cells.join('').trim();
        headerText ??= text;
        if (text !== '' && text !== headerText) yield { number, cells };
      }
    }
  }

  async sample(): Promise<TableRow[]> {
    const rows: TableRow[] = [];
    for await (const row of this.rows()) if (rows.push(row) === SAMPLE_ROWS) break;
    this.fewestCells = Math.min(...rows.map(({ cells }) => cells.length));
    return rows;
  }

  /** From the header on, a block at a time. Blocks are fed by hand, so that the file is closed as soon as this ends. */
  private async *records(task: Task): AsyncGenerator<string[][]> {
    const records: string[][] = [];
    const parser = parse(csvOptions(this.header.delimiter)).on('data', (cells: string[]) => records.push(cells));
    const feed = promisify<string, void>(parser.write.bind(parser));
    const outcome = finished(parser);
    // A failure is met below, by whichever write causes it.
    outcome.catch(() => undefined);
    let start = this.header.offset;
    try {
      for (const { text, fraction } of textsOf(this.file, this.encoding)) {
        await feed(text.slice(start));
        start = 0;
        yield records.splice(0);
        await checkpoint(task, fraction);
      }
      parser.end();
      await outcome;
      yield records;
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      throw unclosedQuote(this.name, this.header.row + parser.info.records);
    }
  }
}

export const unclosedQuote = (fileName: string, row: number): UserError =>
  new UserError(`${fileName} has a quote that is never closed, in row ${row}; mend it, or export the file again.`);
