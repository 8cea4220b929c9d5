import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { TextDecoder } from 'node:util';
import { markedEncoding } from '../../../../data/text-file';
import { codeOf, messageOf, UsageError, UserError } from '../../../../core/errors';
import { AmbiguousFileError } from '../options';
import { refuseOtherFile } from './other-files';

/** An import is one transaction, and GSM gives up on a lock after 30 s. This keeps it well under that. */
const MOST_MEGABYTES = 400;
const ZIP_SIGNATURES = ['PK\x03\x04', 'PK\x05\x06'];
const BLOCK_BYTES = 64 * 1024;
const OTHER_ENCODINGS = ['windows-1252', 'euc-jp', 'gbk', 'big5', 'euc-kr', 'shift_jis'];

/** JSON is parsed whole. Thousands of volumes or books take a few megabytes. */
const MOST_JSON_MEGABYTES = 30;

/** A file to import, of which only the start has been read. It is open only while its blocks are being iterated. */
export interface ImportFile {
  path: string;
  /** Its name in the workbook at `path`, if it is a sheet of one. */
  sheet?: string;
  size: number;
  /** Its bytes, a block at a time. Each block may be overwritten by the next. */
  blocks(): Iterable<Buffer>;
  /** The file's first block as text, which is enough to tell the format. */
  head: string;
  /** The encoding that the file's start reads in. `settleEncoding` checks the rest. */
  encoding: string;
  /** Whether the user or a byte-order mark named the encoding. */
  encodingIsDeclared: boolean;
}

function* blocksOf(path: string): Generator<Buffer> {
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
  for (const block of file.blocks()) {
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
    if (!stats.isFile()) throw new UserError(`${path} is not a file; give the file to import.`);
    const [start = Buffer.alloc(0)] = blocksOf(path);
    return { size: stats.size, start };
  } catch (error) {
    if (codeOf(error) === 'ENOENT') throw new UserError(`There is no file at ${path}; check the path.`);
    if (!codeOf(error)) throw error;
    throw new UserError(`${path} cannot be read (${codeOf(error)}); close any program that has it open.`);
  }
}

/** Text that was unpacked from the file at `path`, to be read as if it were a file. */
export function fileOfText(path: string, text: string): ImportFile {
  const bytes = Buffer.from(text);
  function* blocks(): Generator<Buffer> {
    for (let at = 0; at < bytes.length; at += BLOCK_BYTES) yield bytes.subarray(at, at + BLOCK_BYTES);
  }
  const head = new TextDecoder().decode(bytes.subarray(0, BLOCK_BYTES), { stream: true });
  return { path, size: bytes.length, blocks, head, encoding: 'utf-8', encodingIsDeclared: true };
}

export function jsonIn(file: ImportFile): unknown {
  if (file.size > MOST_JSON_MEGABYTES * 1e6)
    throw new UserError(
      `${file.path} is over ${MOST_JSON_MEGABYTES} MB of JSON, too much for statistics; check the path.`,
    );
  const text = Array.from(textsOf(file, settleEncoding(file)), (block) => block.text).join('');
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UserError(`${file.path} is not valid JSON (${messageOf(error)}); export it again.`);
  }
}

/** The text file at a path; null for a ZIP file, which a workbook is too. */
export function openImportFile(path: string, statedEncoding?: string): ImportFile | null {
  const { size, start } = readStart(path);
  const signature = start.toString('latin1');
  refuseOtherFile(path, signature);
  if (size > MOST_MEGABYTES * 1e6)
    throw new UserError(`${path} is over ${MOST_MEGABYTES} MB; split it and import the parts.`);
  if (ZIP_SIGNATURES.includes(signature.slice(0, 4))) return null;
  const declared = statedEncoding === undefined ? markedEncoding(start) : checkedEncoding(statedEncoding);
  const isUtf8 = decodes(() => new TextDecoder('utf-8', { fatal: true }).decode(start, { stream: true }) !== '');
  const encoding = declared ?? (isUtf8 ? 'utf-8' : 'shift_jis');
  const head = new TextDecoder(encoding).decode(start, { stream: true });
  if (head.trim() === '') throw new UserError(`${path} is empty; export it again.`);
  return { path, size, blocks: () => blocksOf(path), head, encoding, encodingIsDeclared: declared !== null };
}
