import { openSync, readSync } from 'node:fs';
import { messageOf, UserError } from '../../core/errors';
import { entryId, type Dictionary, type Entry } from './rules/entries';

/**
 * The table is text: the length of its index, the index, and then rows sorted by their first field, in pages. A row is
 * an entry (spelling, commonness, readings, kind, meanings), a pointer to one (spelling or reading, commonness, the
 * entry's spelling, which of the entries so spelt), or a bare loanword.
 */
export interface TableIndex {
  /** The first key of each page. */
  keys: string[];
  /** Where each page starts after the index, and where the last one ends. */
  offsets: number[];
}

export const LENGTH_DIGITS = 8;
export const LIST_SEPARATOR = '|';
const ENTRY_FIELDS = 5;
const NEWLINE = 10;
/** A word is mostly looked up again soon: to join it, to place it, and through its pointers. */
const KEYS_KEPT = 20_000;

/** The build writes it beside the bundle. Run from source, as the tests are, it is found in dist. */
const TABLE = import.meta.url.endsWith('.ts') ? '../../../dist/dictionary.txt' : 'dictionary.txt';

function entryOf([spelling, commonness, listed, kind, meanings]: string[]): Entry {
  const readings = listed!.split(LIST_SEPARATOR);
  return {
    id: entryId(spelling!, readings[0]!),
    readings,
    kind: kind!,
    commonness: Number(commonness),
    meanings: meanings!.split(LIST_SEPARATOR),
  };
}

/** Holds only the index in memory, and reads one page for each new look-up. */
class Table implements Dictionary {
  private readonly file = openSync(new URL(TABLE, import.meta.url), 'r');
  private buffer = Buffer.alloc(0);
  private readonly recent = new Map<string, string[][]>();
  private readonly index: TableIndex;
  private readonly firstPage: number;

  constructor() {
    const length = Number(this.read(0, LENGTH_DIGITS).toString());
    this.index = JSON.parse(this.read(LENGTH_DIGITS, length).toString()) as TableIndex;
    this.firstPage = LENGTH_DIGITS + length;
  }

  entries(text: string): Entry[] {
    return this.rows(text).flatMap((row) => {
      if (row.length === ENTRY_FIELDS) return entryOf(row);
      const [, commonness, spelling, which] = row;
      return spelling ? { ...entryOf(this.rows(spelling)[Number(which)]!), commonness: Number(commonness) } : [];
    });
  }

  has(text: string): boolean {
    return this.rows(text).length > 0;
  }

  private rows(key: string): string[][] {
    if (this.recent.size > KEYS_KEPT) this.recent.clear();
    if (!this.recent.has(key)) this.recent.set(key, this.readRows(key));
    return this.recent.get(key)!;
  }

  private readRows(key: string): string[][] {
    if (/[\t\n]/.test(key)) return [];
    const page = this.pageOf(key);
    const start = Buffer.from(`\n${key}\t`);
    const rows: string[][] = [];
    for (let at = page.indexOf(start); at >= 0; at = page.indexOf(start, at + 1))
      rows.push(page.toString('utf8', at + 1, page.indexOf(NEWLINE, at + 1)).split('\t'));
    return rows;
  }

  private pageOf(key: string): Buffer {
    const { keys, offsets } = this.index;
    let page = 0;
    for (let beyond = keys.length; beyond - page > 1;) {
      const middle = (page + beyond) >> 1;
      if (keys[middle]! <= key) page = middle;
      else beyond = middle;
    }
    return this.read(this.firstPage + offsets[page]!, offsets[page + 1]! - offsets[page]!);
  }

  /** Good until the next read. */
  private read(position: number, length: number): Buffer {
    if (this.buffer.length < length) this.buffer = Buffer.alloc(length);
    return this.buffer.subarray(0, readSync(this.file, this.buffer, 0, length, position));
  }
}

let table: Table | undefined;

export function openDictionary(): Dictionary {
  try {
    return (table ??= new Table());
  } catch (error) {
    throw new UserError(`The dictionary cannot be read (${messageOf(error)}); reinstall gsm-tui.`);
  }
}
