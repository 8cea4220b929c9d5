import { stringify } from 'csv-stringify/sync';
import { dayOf } from '../stats/calendar';
import { titleOf, type History } from '../stats/history';
import { contains, type Span } from '../stats/range';
import { guardFormula, LINES_HEADER, OWN_IDENTIFIER, wrapLine } from './exstatic';
import { withDatabase } from './gsm/database';
import { linesByTime } from './gsm/lines';
import type { Library } from './library';
import type { Task } from './progress';

export const BYTE_ORDER_MARK = '\ufeff';

/** Records as Excel reads them. Text must have been through `guardFormula`. */
export function csvRecords(records: unknown[][]): string {
  return stringify(records, { record_delimiter: '\r\n', quoted_match: /[\r\n;\t]|^\s|\s$/, cast: { boolean: String } });
}

export interface ExportScope {
  span: Span;
  game?: string;
}

/** Writes lines in exSTATic's format, oldest first, and returns how many. Lines without a usable time have no place in it. */
export function exportLines(
  library: Library,
  history: History,
  { span, game }: ExportScope,
  write: (text: string) => void | Promise<void>,
  task: Task = {},
): Promise<number> {
  const { gameOf } = library.rollup.state().lookups;
  return withDatabase(library.source.database, async (gsm) => {
    let count = 0;
    await write(BYTE_ORDER_MARK + csvRecords([LINES_HEADER]));
    for await (const lines of linesByTime(gsm, task)) {
      const records = lines
        .filter(
          ({ time, ref }) =>
            contains(span, dayOf(time, library.settings.rollover)) && (game ?? gameOf(ref)) === gameOf(ref),
        )
        .map(({ ref, text, time }) => {
          const [id, title] = [gameOf(ref), titleOf(history, gameOf(ref))];
          return [guardFormula(id || title), OWN_IDENTIFIER, guardFormula(title), wrapLine(text), time];
        });
      count += records.length;
      await write(csvRecords(records));
    }
    return count;
  });
}
