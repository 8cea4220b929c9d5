import { planEntryRemoval, readEntries } from '../entries';
import { withDatabase } from '../../../data/gsm/database';
import { isoDate } from '../../../core/calendar';
import { findGame } from '../../../core/find-game';
import { count, duration, NONE } from '../../../text/format';
import { wholeNumber } from '../../../text/typed-numbers';
import { withHistory, withLibrary } from '../../../command/context';
import { runEdit, type EditOptions } from '../../../command/edit-report';
import type { GlobalOptions, Invocation } from '../../../command/invocation';
import { print, table } from '../../../command/output';

const HEADINGS = ['Id', 'Date', 'Characters', 'Time', 'Source', 'Title'];

function list(options: GlobalOptions & { game?: string }): Promise<void> {
  return withHistory(options, async ({ library, history: { games }, range }) => {
    const only = options.game === undefined ? null : findGame(games, options.game).id;
    const span = range.unit === 'all' ? undefined : range;
    const entries = (await withDatabase(library.source.database, (gsm) => readEntries(gsm, games, span)))
      .filter(({ game }) => only === null || game === only)
      .map(({ id, day, title, characters, seconds, source }) => ({
        id,
        date: isoDate(day),
        title,
        characters,
        seconds,
        source,
      }));
    const rows = (): string[][] =>
      entries.map(({ id, date, title, characters, seconds, source }) => [
        String(id),
        date,
        characters ? count(characters) : NONE,
        duration(seconds || null),
        source,
        title,
      ]);
    const total = `${count(entries.length)} ${entries.length === 1 ? 'entry' : 'entries'}`;
    return print(options, {
      json: () => ({ entries }),
      csv: () => ({ columns: ['id', 'date', 'title', 'characters', 'seconds', 'source'], rows: entries }),
      text: () =>
        entries.length === 0
          ? ['No entries; `gsm-tui log` and `gsm-tui import` add them.']
          : [...table('r l r1 r2 l3 t', [HEADINGS, ...rows()]), `${total}; \`gsm-tui clean entries ID\` deletes one.`],
    });
  });
}

/** Serves `entries`, and `clean entries`, which always has ids. */
export function run({ args, options }: Invocation<EditOptions & { game?: string }>): Promise<void> {
  if (args.length === 0) return list(options);
  const ids = args.map((id) => wholeNumber(id, "An entry's id"));
  return withLibrary(options, ({ library }) =>
    runEdit(library, options, (task) => planEntryRemoval(library, { ids }, task)),
  );
}
