import { isoDate } from '../../../core/calendar';
import { topDays } from '../rules/habits';
import { skippedCharacters } from '../../../core/speed';
import { totalsIn, type DayTotals, type Metric } from '../../../core/totals';
import { count, dotted, longDate } from '../../../text/format';
import { wholeNumber } from '../../../text/typed-numbers';
import { withHistory } from '../../../command/context';
import type { Invocation } from '../../../command/invocation';
import { print, table } from '../../../command/output';
import { READING_COLUMNS, READING_HEADINGS, readingCells, readingFields } from './reading-fields';

export function run({ options }: Invocation<{ by: Metric; limit: string }>): Promise<void> {
  const limit = wholeNumber(options.limit, '--limit', 1);
  return withHistory(options, ({ history, range }) => {
    const best = topDays(history, range, options.by, limit);
    const skippedOn = ({ day }: DayTotals): number => skippedCharacters(totalsIn(history, { from: day, to: day }));
    const days = best.map((totals) => ({
      date: isoDate(totals.day),
      ...readingFields(totals),
      cards: totals.cards,
      thirdPartyCharacters: totals.thirdPartyCharacters,
      skippedCharacters: skippedOn(totals),
    }));
    const rows = best.map((totals, index) => [
      count(index + 1),
      longDate(totals.day),
      ...readingCells(totals),
      count(totals.cards),
      dotted(
        totals.thirdPartyCharacters > 0 && `${count(totals.thirdPartyCharacters)} imported`,
        skippedOn(totals) > 0 && `+ ${count(skippedOn(totals))} skipped`,
      ),
    ]);
    return print(options, {
      json: () => ({ by: options.by, days }),
      csv: () => ({
        columns: ['date', ...READING_COLUMNS, 'cards', 'thirdPartyCharacters', 'skippedCharacters'],
        rows: days,
      }),
      text: () =>
        rows.length > 0
          ? table('r l r r1 r2 r3 t4', [['', 'Day', ...READING_HEADINGS, 'Cards'], ...rows])
          : [`No day in this range has any ${options.by} to rank.`],
    });
  });
}
