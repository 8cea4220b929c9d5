import { UserError } from '../../../../core/errors';
import { count } from '../../../../text/format';
import { blocksOf, type ImportFile } from './import-file';

/** An import is one transaction, and GSM gives up on a lock after 30 s. This keeps it well under that. */
const MOST_ROWS = 1_000_000;

const QUOTE = 0x22;
const SPACE = 0x20;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** Counts the rows that are not blank, at a fraction of the cost of parsing them. */
class RowCounter {
  rows = 0;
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
      if (endsRow) this.isBlank = true;
      if (endsRow || unit === this.delimiter) this.quoteOpens = true;
      else if (unit === QUOTE && this.quoteOpens) this.isQuoted = true;
      else if (unit !== SPACE) {
        this.noteContent();
        this.quoteOpens = false;
      }
    }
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

/** Refuses a file with too many rows before any work is spent on it. `headerRows` do not count. */
export function checkRowLimit(file: ImportFile, delimiter: string, headerRows: number): void {
  const counter = new RowCounter(delimiter.charCodeAt(0));
  for (const block of blocksOf(file.path)) {
    counter.add(codeUnits(block, file.encoding));
    if (counter.rows - headerRows > MOST_ROWS)
      throw new UserError(`${file.path} has more than ${count(MOST_ROWS)} rows; split it and import the parts.`);
  }
}
