import { getHeapStatistics } from 'node:v8';
import { UserError } from '../../../../core/errors';
import { count } from '../../../../text/format';
import type { Header } from './header';
import type { ImportFile } from './import-file';

/** An import is one transaction, with an undo file as large as itself. */
export const MOST_LINES = 1_000_000;
/** Entries are matched in memory at about 2 kB each, and a refusal is better than running out of it. */
const HEAP_FOR_AN_ENTRY = 4000;
export const MOST_ENTRIES = Math.min(MOST_LINES, Math.floor(getHeapStatistics().heap_size_limit / HEAP_FOR_AN_ENTRY));
/** As wide as a spreadsheet can be. */
const MOST_COLUMNS = 16_384;
/** Empty cells count, since parsing them takes as long. */
const MOST_CELLS = 20_000_000;

const QUOTE = 0x22;
const SPACE = 0x20;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** Counts cells, and the rows that are not blank, at a fraction of the cost of parsing them. */
class RowCounter {
  rows = 0;
  cells = 0;
  mostColumns = 0;
  private column = 1;
  private isQuoted = false;
  /**
   * Whether a quote here opens quoted text: at a cell's start, or after a closing quote, where it is an
   * escaped one.
   */
  private quoteOpens = true;
  private isBlank = true;

  constructor(private readonly delimiter: number) {}

  add(units: Uint8Array | Uint16Array): void {
    for (let at = 0; at < units.length; at++) {
      if (this.isQuoted) {
        if (units[at] !== QUOTE) this.noteContent();
        at = units.indexOf(QUOTE, at);
        if (at < 0) return;
        this.isQuoted = false;
        continue;
      }
      const unit = units[at]!;
      const endsRow = unit === LINE_FEED || unit === CARRIAGE_RETURN;
      if (endsRow || unit === this.delimiter) this.startCell(endsRow);
      else if (unit === QUOTE && this.quoteOpens) this.isQuoted = true;
      else if (unit !== SPACE) {
        this.noteContent();
        this.quoteOpens = false;
      }
    }
  }

  private startCell(startsRow: boolean): void {
    this.cells++;
    this.quoteOpens = true;
    this.isBlank ||= startsRow;
    this.column = startsRow ? 1 : this.column + 1;
    this.mostColumns = Math.max(this.mostColumns, this.column);
  }

  private noteContent(): void {
    if (this.isBlank) this.rows++;
    this.isBlank = false;
  }
}

/**
 * A block as units to search for quotes and line breaks.
 * Only in UTF-16 can their bytes be part of other characters.
 */
function codeUnits(block: Buffer, encoding: string): Uint8Array | Uint16Array {
  if (!encoding.startsWith('utf-16')) return new Uint8Array(block.buffer, block.byteOffset, block.length);
  const pairs = block.subarray(0, block.length & ~1);
  if (encoding === 'utf-16be') pairs.swap16();
  return new Uint16Array(pairs.buffer, pairs.byteOffset, pairs.length / 2);
}

/** Refuses a table that is too large before any work is spent on it. The rows down to the header do not count. */
export function checkTableSize(file: ImportFile, { delimiter, row }: Header, mostRows: number): void {
  const counter = new RowCounter(delimiter.charCodeAt(0));
  const refusal = (what: string, advice = 'split it and import the parts'): UserError =>
    new UserError(`${file.path} has ${what}; ${advice}.`);
  for (const block of file.blocks()) {
    counter.add(codeUnits(block, file.encoding));
    if (counter.mostColumns > MOST_COLUMNS)
      throw refusal(`a row of more than ${count(MOST_COLUMNS)} columns`, 'mend it, or export the file again');
    if (counter.rows - row > mostRows) throw refusal(`more than ${count(mostRows)} rows`);
    if (counter.cells > MOST_CELLS) throw refusal(`more than ${count(MOST_CELLS)} cells`);
  }
}
