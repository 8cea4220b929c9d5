import { readFileSync } from 'node:fs';
import { messageOf, UserError } from '../../../../core/errors';
import { fileOfText, type ImportFile } from './import-file';
import { notImportable, SAVE_AS_XLSX } from './other-files';

/** What is unpacked is held in memory. A sheet of 100,000 rows takes about 30 MB. */
const MOST_UNPACKED_MEGABYTES = 50;
/** Packing can make a file longer, but not by more than this. */
const PACKING_OVERHEAD = { ratio: 1.1, bytes: 1024 };

const WORKBOOK_PART = /^xl\/(_rels\/|worksheets\/)?[^/]+\.xml(\.rels)?$/;
const BOOK_STATISTICS = /(^|\/)statistics[^/]*\.json$/;

/** Other ZIP files that people try, by a file that each holds. */
const OTHER_ZIPS: [holds: RegExp, what: string, advice?: string][] = [
  [/^content\.xml$/, 'an OpenDocument file (.ods)', SAVE_AS_XLSX],
  [/^Index\/.*\.iwa$/, 'a Numbers file', SAVE_AS_XLSX],
  [/^xl\/workbook\.bin$/, 'a binary workbook (.xlsb)', SAVE_AS_XLSX],
  [/^word\//, 'a Word document'],
  [/^collection\.anki/, 'an Anki package'],
  [/^META-INF\/container\.xml$/, 'an e-book'],
  [/(^|\/)bookdata_/, 'a backup of ttu without statistics', 'export it again with Statistics ticked'],
];

async function unpack(path: string): Promise<{ names: string[]; files: Record<string, Uint8Array> }> {
  const { unzipSync } = await import('fflate');
  const names: string[] = [];
  let unpacked = 0;
  function isWanted({ name, size, originalSize }: { name: string; size: number; originalSize: number }): boolean {
    names.push(name);
    if (!WORKBOOK_PART.test(name) && !BOOK_STATISTICS.test(name)) return false;
    if (size > originalSize * PACKING_OVERHEAD.ratio + PACKING_OVERHEAD.bytes) throw new Error('a size is wrong');
    unpacked += originalSize;
    if (unpacked <= MOST_UNPACKED_MEGABYTES * 1e6) return true;
    throw new UserError(
      `${path} unpacks to over ${MOST_UNPACKED_MEGABYTES} MB; import a part of it, or a sheet as CSV.`,
    );
  }
  try {
    return { files: unzipSync(readFileSync(path), { filter: isWanted }), names };
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw notImportable(path, `a damaged workbook or ZIP file (${messageOf(error)})`, 'save or download it again');
  }
}

/** What a ZIP file holds to import: each sheet of a workbook, or all the statistics of a backup of ttu or Hoshi Reader. */
export async function filesInZip(path: string): Promise<ImportFile[]> {
  const { names, files } = await unpack(path);
  if ('xl/workbook.xml' in files) return (await import('./workbook')).sheetsOf(path, files);
  const books = Object.values(files).map((bytes) => new TextDecoder().decode(bytes).trim() || '[]');
  if (books.some((book) => book.includes('"dateKey"'))) return [fileOfText(path, `[${books.join(',')}]`)];
  const other = OTHER_ZIPS.find(([holds]) => names.some((name) => holds.test(name)));
  if (other) throw notImportable(path, other[1], other[2]);
  throw notImportable(
    path,
    'a ZIP file with no statistics of ttu or Hoshi Reader',
    'unpack it, and import a file from it',
  );
}
