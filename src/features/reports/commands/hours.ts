import { byHour } from '../rules/habits';
import { within } from '../../../core/range';
import { firmSpeedOf } from '../../../core/speed';
import { TOO_LITTLE_FOR_SPEED } from '../../../text/phrases';
import { withHistory } from '../../../command/context';
import type { Invocation } from '../../../command/invocation';
import { print, table } from '../../../command/output';
import { READING_COLUMNS, READING_HEADINGS, readingCells, readingFields } from './reading-fields';

export function run({ options }: Invocation): Promise<void> {
  return withHistory(options, ({ history, range }) => {
    const readings = byHour(within(history.days, range));
    const hours = readings.map((reading, hour) => ({ hour, ...readingFields(reading) }));
    const rows = readings.flatMap((reading, hour) =>
      reading.lines > 0 ? [[`${hour}:00`, ...readingCells(reading, firmSpeedOf(reading))]] : [],
    );
    const anyThin = readings.some((reading) => reading.lines > 0 && firmSpeedOf(reading) === null);
    return print(options, {
      json: () => ({ hours }),
      csv: () => ({ columns: ['hour', ...READING_COLUMNS], rows: hours }),
      text: () =>
        rows.length > 0
          ? [...table('rrrr', [['Hour', ...READING_HEADINGS], ...rows]), ...(anyThin ? ['', TOO_LITTLE_FOR_SPEED] : [])]
          : ['No lines in this range; imported totals have no time of day.'],
    });
  });
}
