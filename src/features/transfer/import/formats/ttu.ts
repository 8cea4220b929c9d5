import { parseIsoDate } from '../../../../core/calendar';
import { arrayOr, isObject, numberOrNull, textOrNull, type JsonObject } from '../../../../core/json';
import { parseSource } from '../../third-party-source';
import { jsonIn } from '../file/import-file';
import { quoteCell, REPEATED } from '../skips';
import type { FileEntries, FileEntry, ImportFormat, ReadingContext } from './format';
import { tidyTitle } from './table-entries';

const SOURCE = parseSource('ttu');

/** An item's entry, or why it has none. */
function entryOf(item: JsonObject, row: number): FileEntry | string {
  const date = textOrNull(item.dateKey) ?? '';
  const day = parseIsoDate(date);
  const characters = numberOrNull(item.charactersRead ?? 0);
  const seconds = numberOrNull(item.readingTime ?? 0);
  if (day === null) return `${quoteCell(date)} is not a date`;
  if (characters === null || seconds === null) return 'a figure is not a number';
  return { row, day, title: tidyTitle(textOrNull(item.title) ?? '') || 'ttu', characters, seconds, source: SOURCE };
}

/** There is one item for a book and day. A backup may hold several copies of it, of which the newest is right. */
function readStatistics(items: JsonObject[], { skips }: ReadingContext): FileEntries {
  const modified = (item: JsonObject): number => numberOrNull(item.lastStatisticModified) ?? 0;
  const entries = new Map<string, FileEntry>();
  for (const [index, item] of [...items.entries()].sort(([, a], [, b]) => modified(b) - modified(a))) {
    const entry = entryOf(item, index + 1);
    if (typeof entry === 'string') skips.add(index + 1, entry);
    else if (entries.has(`${entry.day} ${entry.title}`)) skips.add(entry.row, REPEATED);
    else entries.set(`${entry.day} ${entry.title}`, entry);
  }
  return { entries: [...entries.values()].sort((a, b) => a.row - b.row) };
}

export const ttu: ImportFormat = {
  kind: 'ttu',
  description: 'the statistics of ttu or Hoshi Reader',
  options: [],
  recognise(file) {
    if (!/^\s*\[/.test(file.head) || !file.head.includes('"dateKey"')) return null;
    // A backup's books come as a list of such lists.
    return async (context) => readStatistics(arrayOr(jsonIn(file)).flat().filter(isObject), context);
  },
};
