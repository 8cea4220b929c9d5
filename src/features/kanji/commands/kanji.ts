import { kanjiReport } from '../report';
import { UserError } from '../../../core/errors';
import { isoDate } from '../../../core/calendar';
import { findGame } from '../../../core/find-game';
import { ankiGap, firstReadIn, longestUnmetFirst } from '../../../core/kanji';
import { age, count, percent, plural } from '../../../text/format';
import { wholeNumber } from '../../../text/typed-numbers';
import type { Invocation } from '../../../command/invocation';
import { cellWidth } from '../../../text/cells';
import { print, printWidth, table } from '../../../command/output';
import { withHistory } from '../../../command/context';

interface Options {
  missing?: boolean;
  new?: boolean;
  game?: string;
  words?: boolean;
  sort?: 'count' | 'last-seen';
  limit?: string;
}

const PER_ROW = { counts: 8, dates: 5 };

export function run({ options }: Invocation<Options>): Promise<void> {
  const limit = options.limit === undefined ? Infinity : wholeNumber(options.limit, '--limit');
  return withHistory(options, async ({ library, history, range }) => {
    const game = options.game === undefined ? null : findGame(history.games, options.game).id;
    const read = firstReadIn((await kanjiReport(library, range, game)).counts, options.new ? range : null);
    const anki = options.missing ? await (await import('../../anki/knowledge')).ankiKnowledge(library) : null;
    if (anki && 'problem' in anki) throw new UserError(anki.problem);
    const gap = anki && ankiGap(read, anki.kanji);
    const listed = gap?.missing ?? read;
    const byLastSeen = options.sort === 'last-seen';
    const shown = (byLastSeen ? listed.toSorted(longestUnmetFirst) : listed).slice(0, limit);
    const words = options.words
      ? await (await import('./kanji-words')).commonestWords(library, { game, span: range }, shown)
      : null;
    const kanji = shown.map((entry) => ({
      kanji: entry.kanji,
      count: entry.count,
      firstSeen: isoDate(entry.firstSeen),
      lastSeen: isoDate(entry.lastSeen),
      ...(words && { words: words.of(entry.kanji) }),
    }));
    const cards = anki && {
      coverage: gap!.coverage,
      anki: { source: anki.source, notes: anki.notes, field: anki.field, syncedAt: anki.syncedAt },
    };
    const heading = anki
      ? `${count(listed.length)} of ${count(read.length)} kanji read are on no card (${percent(gap!.coverage)} covered; ` +
        `${plural(anki.notes, 'note')}, field ${anki.field}, synced ${age(library.now() - anki.syncedAt)})`
      : `${count(read.length)} kanji`;
    const cells = kanji.map((entry) => `${entry.kanji} ${byLastSeen ? entry.lastSeen : entry.count}`);
    const widest = cells.reduce((most, cell) => Math.max(most, cellWidth(cell)), 0);
    const fitting = Math.max(1, Math.floor((printWidth() + 2) / (widest + 2)));
    const perRow = Math.min(fitting, byLastSeen ? PER_ROW.dates : PER_ROW.counts);
    const rows = Array.from({ length: Math.ceil(cells.length / perRow) }, (_, row) =>
      cells.slice(row * perRow, (row + 1) * perRow),
    );
    await print(options, {
      json: () => ({ total: listed.length, ...cards, kanji }),
      csv: () => ({
        columns: ['kanji', 'count', 'firstSeen', 'lastSeen', ...(words ? ['words'] : [])],
        rows: kanji.map((entry) => ({ ...entry, words: entry.words?.map(({ word }) => word).join(' ') })),
      }),
      text: () => [heading, ...(rows.length > 0 ? ['', ...(words?.table ?? table('l'.repeat(perRow), rows))] : [])],
    });
  });
}
