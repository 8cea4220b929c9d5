import { createReadStream, statSync } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { TextDecoder } from 'node:util';
import { CsvError, parse } from 'csv-parse';
import { markedEncoding } from '../../data/text-file';
import type { OnProgress } from '../../data/progress';
import { codeOf, UsageError, UserError } from '../../errors';

/** An import is one transaction, and GSM gives up on a lock after 30 s. These keep it well under that. */
const IMPORT_LIMITS = { megabytes: 400, rows: 1_000_000 };

const DELIMITERS = [',', ';', '\t', '|'];
const ROWS_ABOVE_HEADER = 20;
const LONGEST_RECORD = 8 * 1024 * 1024;
const REQUIRED = { lines: ['line', 'time'], stats: ['date', 'chars_read'] };

export interface CsvRow {
  /** As a spreadsheet numbers it. */
  number: number;
  /** Empty for a column that the file lacks. */
  cell(column: string): string;
  /** Set when it has more cells than the header, so that its columns cannot be trusted. */
  overlong: boolean;
}

export interface CsvFile {
  path: string;
  kind: keyof typeof REQUIRED;
  delimiter: string;
  rows(onProgress?: OnProgress): AsyncGenerator<CsvRow>;
}

async function* decoded(path: string, encoding: string, onBytes?: (count: number) => void): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  for await (const bytes of createReadStream(path) as AsyncIterable<Buffer>) {
    onBytes?.(bytes.length);
    yield decoder.decode(bytes, { stream: true });
  }
  yield decoder.decode();
}

/** Whether the whole file decodes and, if `needs` is given, has such a character somewhere. */
async function readsAs(path: string, encoding: string, needs?: RegExp): Promise<boolean> {
  let found = !needs;
  try {
    for await (const text of decoded(path, encoding)) found ||= needs!.test(text);
    return found;
  } catch (error) {
    if (codeOf(error) === 'ERR_ENCODING_INVALID_ENCODED_DATA') return false;
    throw error;
  }
}

async function encodingOf(path: string, head: Buffer, stated: string | undefined): Promise<string> {
  const declared = stated ?? markedEncoding(head);
  if (await readsAs(path, declared ?? 'utf-8')) return declared ?? 'utf-8';
  // Bytes in other code pages can pass for kanji or half-width kana, but hardly for ordinary kana.
  if (!declared && (await readsAs(path, 'shift_jis', /[ぁ-ヶ]|[一-龠]{2}/))) return 'shift_jis';
  const tried = declared ?? 'UTF-8 or Shift_JIS';
  throw new UserError(`${path} is not valid ${tried} text; save it as UTF-8, or name its encoding with --encoding.`);
}

const columnName = (cell: string): string =>
  cell
    .replace(/["\ufeff]/g, '')
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, '_');

interface Header {
  kind: CsvFile['kind'];
  delimiter: string;
  columns: string[];
  /** How many physical lines it takes to get past it. */
  lines: number;
}

function findHeader(path: string, text: string): Header {
  for (const [index, line] of text.split(/\r\n|\r|\n/, ROWS_ABOVE_HEADER).entries()) {
    for (const delimiter of DELIMITERS) {
      const columns = line.split(delimiter).map(columnName);
      const kind = (['lines', 'stats'] as const).find((name) =>
        REQUIRED[name].every((column) => columns.includes(column)),
      );
      if (kind) return { kind, delimiter, columns, lines: index + 1 };
    }
  }
  const expected = "exSTATic's lines file has the columns line and time, and its stats file date and chars_read";
  throw new UserError(
    text.trim() === ''
      ? `${path} is empty; export it from exSTATic again.`
      : `${path} has no header that is known: ${expected}.`,
  );
}

async function* afterHeader(texts: AsyncIterable<string>, header: Header): AsyncGenerator<string> {
  let first = true;
  for await (const text of texts) {
    yield first ? text.replace(new RegExp(`^(?:[^\\r\\n]*(?:\\r\\n|\\r|\\n|$)){${header.lines}}`), '') : text;
    first = false;
  }
}

async function* readRows(
  path: string,
  size: number,
  encoding: string,
  header: Header,
  onProgress?: OnProgress,
): AsyncGenerator<CsvRow> {
  let bytesRead = 0;
  const texts = decoded(path, encoding, (count) => onProgress?.((bytesRead += count) / size));
  const parser = parse({
    delimiter: header.delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    max_record_size: LONGEST_RECORD,
  });
  const records = pipeline(Readable.from(afterHeader(texts, header)), parser, () => undefined) as AsyncIterable<
    string[]
  >;
  const positions = new Map(header.columns.map((column) => [column, header.columns.indexOf(column)]));
  let [number, count] = [header.lines, 0];
  try {
    for await (const cells of records) {
      number++;
      if (cells.every((cell) => cell.trim() === '')) continue;
      if (++count > IMPORT_LIMITS.rows) {
        throw new UserError(
          `${path} has more than ${IMPORT_LIMITS.rows.toLocaleString('en')} rows; split it and import the parts.`,
        );
      }
      const overlong =
        cells.length > header.columns.length && cells.slice(header.columns.length).some((cell) => cell.trim() !== '');
      yield { number, overlong, cell: (column) => cells[positions.get(column) ?? -1] ?? '' };
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new UserError(
      `${path} has a quote that is never closed, in row ${header.lines + parser.info.records + 1}; the file may be cut off.`,
    );
  }
}

function checkedDecoder(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new UsageError(`"${encoding}" is not an encoding; try utf-8, utf-16le, shift_jis, euc-jp or windows-1252.`);
  }
}

/** Works out how an exSTATic file was saved. Its rows are then streamed. */
export async function openCsv(path: string, statedEncoding?: string): Promise<CsvFile> {
  let size: number;
  let head = Buffer.alloc(0);
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new UserError(`${path} is not a file; give the CSV that exSTATic exported.`);
    size = stats.size;
    if (size > IMPORT_LIMITS.megabytes * 1e6)
      throw new UserError(`${path} is over ${IMPORT_LIMITS.megabytes} MB; split it and import the parts.`);
    for await (const bytes of createReadStream(path, { end: 0x7fff })) head = Buffer.concat([head, bytes as Buffer]);
  } catch (error) {
    if (!codeOf(error)) throw error;
    throw new UserError(
      codeOf(error) === 'ENOENT'
        ? `There is no file at ${path}; check the path.`
        : `${path} cannot be read (${codeOf(error)}).`,
    );
  }
  // The header is ASCII, so a wrong file is refused before all of it is read.
  const header = findHeader(path, checkedDecoder(statedEncoding ?? markedEncoding(head) ?? 'utf-8').decode(head));
  const encoding = await encodingOf(path, head, statedEncoding);
  return {
    path,
    kind: header.kind,
    delimiter: header.delimiter,
    rows: (onProgress) => readRows(path, size, encoding, header, onProgress),
  };
}
