import { byCategory } from '../rules/categories';
import { count, percent } from '../../../text/format';
import { withHistory } from '../../../command/context';
import type { Invocation } from '../../../command/invocation';
import { print, table } from '../../../command/output';
import { READING_COLUMNS, READING_HEADINGS, readingCells, readingFields } from './reading-fields';

/** Runs the `genres` and `types` commands. */
export function run({ name: command, options }: Invocation): Promise<void> {
  const grouping = command === 'genres' ? 'genre' : 'type';
  return withHistory(options, ({ history, range }) => {
    const categories = byCategory(history, range, grouping);
    const fields = categories.map(({ name, games, reading, share }) => ({
      [grouping]: name,
      games,
      ...readingFields(reading),
      share,
    }));
    const heading = [grouping === 'genre' ? 'Genre' : 'Type', 'Games', ...READING_HEADINGS, 'Share'];
    const rows = categories.map(({ name, games, reading, share }) => [
      name ?? 'Not known',
      count(games),
      ...readingCells(reading),
      percent(share),
    ]);
    const hint = categories.some(({ name }) => name === null)
      ? [`\`gsm-tui jiten link\` gives a game its ${grouping}.`]
      : [];
    return print(options, {
      json: () => ({ [command]: fields }),
      csv: () => ({ columns: [grouping, 'games', ...READING_COLUMNS, 'share'], rows: fields }),
      text: () =>
        rows.length > 0 ? [...table('t r3 r r2 r r1', [heading, ...rows]), ...hint] : ['No reading in this range.'],
    });
  });
}
