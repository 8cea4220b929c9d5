// Reads the words out of a list that the user has saved.
import { readFileSync, statSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { CsvError, parse } from 'csv-parse/sync';
import { codeOf, UserError } from '../../core/errors';
import { decodeStrictly, markedEncoding } from '../../data/text-file';
import { wordInField } from '../anki/rules/note-word';
import { openDictionary } from './dictionary';
import type { WordToMark } from './mark-batches';

export interface ListFile {
  words: WordToMark[];
  /** Rows that hold a sentence, or no Japanese, where a word is due. */
  skippedRows: number;
}

const LARGEST_MEGABYTES = 32;
const LONGEST_ROW = 200_000;
const OTHER_ENCODINGS = ['shift_jis', 'euc-jp', 'gbk', 'utf-16le', 'utf-16be'];
/** Enough to tell how a file is written. */
const SAMPLE = { characters: 5000, rows: 200 };
const WORD_HEADING = /^(words?|expression|term|vocab(ulary)?|spelling|front|japanese)$/i;
/** These are words too, so they are a heading only beside another. */
const JAPANESE_HEADING = /^(単語|語彙|語句|言葉|表現|表記|見出し語?)$/;
const OTHER_HEADING = /^(読み方?|よみ(かた)?|ふりがな|意味|英語|英?訳|品詞|例文|回数|頻度|メモ)$/;

function bytesOf(path: string): Buffer {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new UserError(`${path} is not a file; name a list of words.`);
    if (stats.size > LARGEST_MEGABYTES * 2 ** 20)
      throw new UserError(`${path} is over ${LARGEST_MEGABYTES} MB; save only its column of words.`);
    return readFileSync(path);
  } catch (error) {
    if (!codeOf(error)) throw error;
    const cause = codeOf(error) === 'ENOENT' ? 'does not exist' : `cannot be read (${codeOf(error)})`;
    throw new UserError(`${path} ${cause}; check the path.`);
  }
}

const realWordsIn = (text: string): number =>
  (text.slice(0, SAMPLE.characters).match(/[ぁ-ヺー一-鿿々]+/g) ?? []).filter((run) => openDictionary().has(run))
    .length;

/** A list is too short for its bytes alone to tell one code page from another, so the dictionary decides. */
function textOf(path: string): string {
  const bytes = bytesOf(path);
  const decoded = (...encodings: string[]): string[] =>
    encodings.flatMap((encoding) => decodeStrictly(bytes, encoding) ?? []).filter((text) => !text.includes('\0'));
  const text =
    decoded(markedEncoding(bytes) ?? 'utf-8')[0] ??
    decoded(...OTHER_ENCODINGS)
      .filter((other) => realWordsIn(other) > 0)
      .sort((a, b) => realWordsIn(b) - realWordsIn(a))[0];
  if (text === undefined || /^\s*(\{\s*"|\[\s*[{["]|<[?!])/.test(text))
    throw new UserError(`${path} is not a list in plain text; save it as CSV, or with one word a line.`);
  return text;
}

function rowsOf(text: string, path: string): string[][] {
  // Anki's export starts with comments, and Excel's may name its separator.
  const lines = text.split(/\r\n?|\n/).map((line) => (/^(#|sep=.$)/.test(line) ? '' : line));
  if (lines.some(({ length }) => length > LONGEST_ROW))
    throw new UserError(`${path} has a row that is too long for a list; save it with one word a line.`);
  const delimiter = /[^\s]\t+[^\s]/.test(text) ? '\t' : [',', ';', '|', '，'];
  try {
    const rows = parse(lines.join('\n'), { delimiter, relax_column_count: true, relax_quotes: true });
    return rows
      .map((row) => row.map((cell) => stripVTControlCharacters(cell).trim()))
      .filter((row) => row.some(Boolean));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new UserError(`${path} has a quote that is never closed; mend it, or export the file again.`);
  }
}

const isHeader = (row: string[]): boolean =>
  row.some((cell) => WORD_HEADING.test(cell)) ||
  (row.some((cell) => JAPANESE_HEADING.test(cell)) && row.some((cell) => OTHER_HEADING.test(cell)));

/** 勉強する and 静かな are counted as 勉強 and 静か. */
function withoutEnding(word: string): string {
  const stem = word.replace(/(?<=..)(する|な)$/, '');
  return stem !== word && !openDictionary().has(word) && openDictionary().has(stem) ? stem : word;
}

/** A cell may have a card's markup and furigana. In a plain one, a space starts a remark: `1. 猫 ねこ cat`. */
function wordsIn(cell = ''): WordToMark[] {
  const pieces = /[<[{。]/.test(cell) ? [cell] : cell.split(/[\s:：=]+/);
  const { spellings = [], readings = [] } = pieces.map(wordInField).find(Boolean) ?? {};
  const reading = spellings.length === 1 ? readings[0] : undefined;
  return spellings.map((spelling) => {
    const word = withoutEnding(spelling.replace(/^\d+[.)]/, ''));
    return word === spelling ? { word, reading } : { word };
  });
}

/** The column headed as words, or else the first that is mostly words: numbers or ids may come before it. */
function wordCells(rows: string[][]): (string | undefined)[] {
  const headerAt = rows.slice(0, 10).findIndex(isHeader);
  const body = rows.slice(headerAt + 1);
  if (rows.length === 1) return body.flat().flatMap((cell) => (/[<[{]/.test(cell) ? cell : cell.split(/[\s、]+/)));
  const sample = body.slice(0, SAMPLE.rows);
  const counts = Array.from(
    { length: Math.min(20, Math.max(0, ...sample.map(({ length }) => length))) },
    (_, column) => sample.filter((row) => wordsIn(row[column]).length > 0).length,
  );
  const headed = rows[headerAt]?.findIndex((cell) => WORD_HEADING.test(cell) || JAPANESE_HEADING.test(cell)) ?? -1;
  const column = counts[headed] ? headed : counts.findIndex((words) => words * 2 >= Math.max(...counts));
  return body.map((row) => row[column]);
}

export function readListFile(path: string): ListFile {
  const found = wordCells(rowsOf(textOf(path), path)).map(wordsIn);
  const words = found.flat();
  if (words.length === 0) throw new UserError(`${path} holds no Japanese word; put one at the start of each line.`);
  return { words, skippedRows: found.filter(({ length }) => length === 0).length };
}
