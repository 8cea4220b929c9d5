import { ankiSync } from '../job';
import { Scheduler } from '../../../cron/scheduler';
import { ankiStudy } from '../study';
import { UserError } from '../../../core/errors';
import { ankiRows, ankiSubject, ankiTotals, ankiTrend, type AnkiFigures, type AnkiTrend } from '../rules/report';
import type { NoteTypeReport } from '../rules/word-fields';
import { bucketLabel } from '../../../core/buckets';
import { isoDate } from '../../../core/calendar';
import { findGame } from '../../../core/find-game';
import { cardRate, perReview, syncFacts, UNTAGGED } from '../wording';
import { count, dotted, duration, NONE, rangeLabel, share } from '../../../text/format';
import { withHistory, type CommandContext } from '../../../command/context';
import type { Invocation } from '../../../command/invocation';
import { print, table, warn } from '../../../command/output';
import { withProgress } from '../../../command/progress-bar';

interface Options {
  game?: string;
  sync?: boolean;
  force?: boolean;
}

/** `game` is null for the notes with no game's tag. */
interface GameRow extends AnkiFigures {
  game: string | null;
  gameId: string | null;
}

const MOST_PERIODS = 36;
const HEADINGS = ['Notes', 'Per 10k', 'Reviews', 'Retention', 'Each', 'Mature', 'Kanji'];
const CSV_COLUMNS = [
  'game',
  'gameId',
  'notes',
  'cards',
  'reviews',
  'retention',
  'reviewSeconds',
  'secondsPerReview',
  'matureWords',
  'matureKanji',
  'characters',
  'cardsPer10k',
  'matureCards',
];

/** Returns why the sync failed, or null. After a failure the last sync is still there to show. */
async function syncFirst({ library, network }: CommandContext, force: boolean): Promise<string | null> {
  const { status, detail } = await withProgress('Syncing', (task) =>
    new Scheduler(library, [ankiSync]).run('anki_sync', { library, network, named: true, force, ...task }),
  );
  return status === 'done' ? null : detail;
}

const cellsOf = (figures: AnkiFigures): string[] => [
  count(figures.notes),
  cardRate(figures.cardsPer10k),
  count(figures.reviews),
  share(figures.retention),
  perReview(figures.secondsPerReview),
  count(figures.matureWords),
  count(figures.matureKanji),
];

function figureTable(heading: string, rows: [label: string, figures: AnkiFigures][]): string[] {
  if (rows.length === 0) return [];
  return [
    '',
    ...table('t r1 r4 r r r3 r2 r5', [
      [heading, ...HEADINGS],
      ...rows.map(([label, figures]) => [label, ...cellsOf(figures)]),
    ]),
  ];
}

function totalsTable(totals: AnkiFigures): string[] {
  return table('ll', [
    ['Notes', `${count(totals.notes)} (${count(totals.cards)} from games)`],
    ['Cards per 10k', cardRate(totals.cardsPer10k)],
    ['Reviews', `${count(totals.reviews)} in ${duration(totals.reviewSeconds)}`],
    ['Time per review', perReview(totals.secondsPerReview)],
    ['Retention', share(totals.retention)],
    ['Mature cards', count(totals.matureCards)],
    ['Mature words', count(totals.matureWords)],
    ['Mature kanji', count(totals.matureKanji)],
  ]);
}

function periodTable({ unit, periods }: AnkiTrend): string[] {
  const heading = unit[0]!.toUpperCase() + unit.slice(1);
  return figureTable(
    heading,
    periods.map((period) => [bucketLabel(unit, period.from), period]),
  );
}

function noteTypeTable(types: readonly NoteTypeReport[]): string[] {
  if (types.length === 0) return [];
  const rows = types.map(({ name, field, notes, leftOut, reason }) => [
    name,
    field ?? NONE,
    count(notes),
    leftOut > 0 ? `${count(leftOut)} (${reason})` : NONE,
  ]);
  return ['', ...table('t t r t1', [['Note type', 'Word field', 'Notes', 'Left out'], ...rows])];
}

export function run({ options }: Invocation<Options>): Promise<void> {
  return withHistory(options, async (context) => {
    const { library, history, range } = context;
    const game = options.game === undefined ? null : findGame(history.games, options.game);
    const failure = options.sync || options.force ? await syncFirst(context, options.force === true) : null;
    const study = await ankiStudy(library, history.games);
    if ('problem' in study) throw new UserError(failure ?? study.problem);
    if (failure) {
      warn(failure);
      process.exitCode = 1;
    }
    const { ledger, ...origin } = study;
    const subject = ankiSubject(ledger, history, game ?? 'all');
    const trend = ankiTrend(subject, range, history.today, MOST_PERIODS);
    const rows = ankiRows(ledger, history, range).flatMap(({ part, ...figures }): GameRow[] => {
      if (part === 'all') return [];
      const names = part === 'untagged' ? { game: null, gameId: null } : { game: part.title, gameId: part.id };
      return game && names.gameId !== game.id ? [] : [{ ...names, ...figures }];
    });
    const games = rows.filter((row) => row.game !== null);
    const untagged = game ? null : ankiTotals(ankiSubject(ledger, history, 'untagged'), range);
    const periods = trend.periods.map((period) => ({ ...period, from: isoDate(period.from), to: isoDate(period.to) }));
    await print(options, {
      json: () => ({ ...origin, ...trend.totals, games, untagged, unit: trend.unit, periods }),
      csv: () => ({ columns: CSV_COLUMNS, rows }),
      text: () => [
        dotted(game?.title, rangeLabel(range), ...syncFacts(origin, library.now())),
        '',
        ...totalsTable(trend.totals),
        ...figureTable('Game', game ? [] : rows.map((row) => [row.game ?? UNTAGGED, row])),
        ...periodTable(trend),
        ...noteTypeTable(game ? [] : origin.noteTypes),
      ],
    });
  });
}
