import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { TextDecoder } from 'node:util';
import { markedEncoding } from '../../../../data/text-file';
import { codeOf, UsageError, UserError } from '../../../../core/errors';
import { AmbiguousFileError } from '../options';

/** An import is one transaction, and GSM gives up on a lock after 30 s. This keeps it well under that. */
const MOST_MEGABYTES = 400;
const BLOCK_BYTES = 64 * 1024;
const OTHER_ENCODINGS = ['windows-1252', 'euc-jp', 'gbk', 'big5', 'euc-kr', 'shift_jis'];

/** The first bytes of a ZIP, which .xlsx and .ods files are, and of an old .xls. */
const WORKBOOK = /^(504b0304|d0cf11e0)/;

/** A file to import, of which only the start has been read. It is open only while its blocks are being iterated. */
export interface ImportFile {
  path: string;
  size: number;
  /** The file's first block as text, which is enough to tell the format. */
  head: string;
  /** The encoding that the file's start reads in. `settleEncoding` checks the rest. */
  encoding: string;
  /** Whether the user or a byte-order mark named the encoding. */
  encodingIsDeclared: boolean;
}

/** A file's bytes, a block at a time. Each block is overwritten by the next. */
export function* blocksOf(path: string): Generator<Buffer> {
  const descriptor = openSync(path, 'r');
  const block = Buffer.alloc(BLOCK_BYTES);
  try {
    for (let size = readSync(descriptor, block); size > 0; size = readSync(descriptor, block)) {
      yield block.subarray(0, size);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** The file as text, a block at a time, with the share of it that has been read. */
export function* textsOf(file: ImportFile, encoding: string): Generator<{ text: string; fraction: number }> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  let bytesRead = 0;
  for (const block of blocksOf(file.path)) {
    bytesRead += block.length;
    yield { text: decoder.decode(block, { stream: true }), fraction: bytesRead / file.size };
  }
  yield { text: decoder.decode(), fraction: 1 };
}

function decodes(decode: () => boolean): boolean {
  try {
    return decode();
  } catch (error) {
    if (codeOf(error) === 'ERR_ENCODING_INVALID_ENCODED_DATA') return false;
    throw error;
  }
}

/** Whether the whole file decodes, and has something that matches `sign`. */
function readsAs(file: ImportFile, encoding: string, sign = /^/): boolean {
  return decodes(() => {
    let found = false;
    for (const { text } of textsOf(file, encoding)) found ||= sign.test(text);
    return found;
  });
}

/** The encoding in which all of the file reads. */
export function settleEncoding(file: ImportFile): string {
  const expected = file.encodingIsDeclared ? file.encoding : 'utf-8';
  if (readsAs(file, expected)) return expected;
  // Other code pages can pass for half-width kana with a rare kanji among them, but hardly for ordinary Japanese.
  const japanese = /[ぁ-ヶ]|(?<![｡-ﾟ一-龠])[一-龠]{2,}(?![｡-ﾟ一-龠])/;
  if (!file.encodingIsDeclared && readsAs(file, 'shift_jis', japanese)) return 'shift_jis';
  const tried = file.encodingIsDeclared ? expected.toUpperCase() : 'UTF-8 or Shift_JIS';
  const answers = OTHER_ENCODINGS.map((encoding) => ({ label: `It is ${encoding}`, options: { encoding } }));
  throw new AmbiguousFileError(
    `${file.path} is not valid ${tried} text`,
    'save it as UTF-8, or name its encoding with --encoding',
    answers,
  );
}

function checkedEncoding(name: string): string {
  try {
    return new TextDecoder(name.replace(/^cp932$/i, 'shift_jis')).encoding;
  } catch {
    throw new UsageError(`"${name}" is not an encoding; try utf-8, utf-16le, shift_jis, euc-jp or windows-1252.`);
  }
}

function readStart(path: string): { size: number; start: Buffer } {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new UserError(`${path} is not a file; give the CSV or JSON file to import.`);
    if (stats.size > MOST_MEGABYTES * 1e6)
      throw new UserError(`${path} is over ${MOST_MEGABYTES} MB; split it and import the parts.`);
    const [start = Buffer.alloc(0)] = blocksOf(path);
    return { size: stats.size, start };
  } catch (error) {
    if (codeOf(error) === 'ENOENT') throw new UserError(`There is no file at ${path}; check the path.`);
    if (!codeOf(error)) throw error;
    throw new UserError(`${path} cannot be read (${codeOf(error)}); close any program that has it open.`);
  }
}

export function openImportFile(path: string, statedEncoding?: string): ImportFile {
  const { size, start } = readStart(path);
  if (WORKBOOK.test(start.toString('hex', 0, 4)))
    throw new UserError(`${path} is a workbook or an archive, not text; save the sheet as CSV and import that.`);
  const declared = statedEncoding === undefined ? markedEncoding(start) : checkedEncoding(statedEncoding);
  const isUtf8 = decodes(() => new TextDecoder('utf-8', { fatal: true }).decode(start, { stream: true }) !== '');
  const encoding = declared ?? (isUtf8 ? 'utf-8' : 'shift_jis');
  const head = new TextDecoder(encoding).decode(start, { stream: true });
  if (head.trim() === '') throw new UserError(`${path} is empty; export it again.`);
  return { path, size, head, encoding, encodingIsDeclared: declared !== null };
}
