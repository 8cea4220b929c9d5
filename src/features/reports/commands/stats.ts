import { tallyEachDay } from '../../../data/rollup/kanji-counts';
import { entryCode, entryCount, type KanjiTally } from '../../../data/rollup/kanji-tally';
import { keptKanji } from '../../../data/rollup/kept-kanji';
import { timeZoneName } from '../../../data/time-zone';
import { bucketize, bucketLabel, chartSpan } from '../../../core/buckets';
import { isoDate, type Day } from '../../../core/calendar';
import { findGame } from '../../../core/find-game';
import { gameRecord, standingOn, type GameRecord } from '../../../core/games';
import { leftOutIn } from '../../../core/left-out';
import { historyOfGame } from '../../../core/one-game';
import { within } from '../../../core/range';
import { commonFields, rollupFields } from '../../../core/rollup-fields';
import { streakEndsTonight, streakOn } from '../rules/habits';
import { dailyTotals, isOvertaken, sumTotals, totalSpeed, totalsIn } from '../../../core/totals';
import { count, date, dotted, duration, percent, plural, rangeLabel, speed } from '../../../text/format';
import { leftOutNote, readAndSkipped } from '../../../text/left-out';
import { speedNote } from '../../../text/mismatches';
import type { GlobalOptions, Invocation } from '../../../command/invocation';
import { print, table, type Report } from '../../../command/output';
import { withHistory, type ReportContext } from '../../../command/context';

const TEXT_ROWS = 31;
const CSV_COLUMNS = `date lines characters readingSeconds activeSeconds charactersPerHour sessions cards uniqueKanji
  thirdPartyCharacters thirdPartySeconds uniqueGamesPlayed longestSessionSeconds shortestSessionSeconds
  averageSessionSeconds peakCharactersPerHour gamesCompleted gamesStarted linesWithScreenshots linesWithAudio
  linesWithTranslations maxCharactersInSession skippedCharacters excludedCharacters`.split(/\s+/);

/** The figures of a day that are not kept for each of its games. */
const NOT_BY_GAME = {
  peakCharactersPerHour: null,
  linesWithScreenshots: null,
  linesWithAudio: null,
  linesWithTranslations: null,
  hourlyActivity: null,
  hourlyReadingSpeed: null,
};

interface StatsContext extends ReportContext {
  /** The one game that `history` has been narrowed to, if any. */
  record?: GameRecord;
}

type DayKanji = Map<Day, { unique: number; frequency: object }>;

/** Kept packed until it is printed, since all of history's as objects would take a hundred megabytes. */
function frequencyOf(entries: Uint32Array): { toJSON(): Record<string, number> } {
  return {
    toJSON() {
      // Without a prototype V8 makes it a hash table at once, and not a new shape for each day's order of kanji.
      const frequency = Object.create(null) as Record<string, number>;
      for (const entry of entries) {
        const kanji = String.fromCodePoint(entryCode(entry));
        frequency[kanji] = (frequency[kanji] ?? 0) + entryCount(entry);
      }
      return frequency;
    },
  };
}

function dayRows({ history, range, record }: StatsContext, kanji: DayKanji): object[] {
  const summaries = new Map(history.days.map((summary) => [summary.day, summary]));
  const leftOut = (history.leftOut?.days ?? []).map(({ day }) => ({ ...sumTotals([]), day }));
  // A day that is left out altogether has a row too, to say so.
  const days = new Map([...leftOut, ...dailyTotals(history)].map((totals) => [totals.day, totals]));
  return within(
    [...days.values()].sort((a, b) => a.day - b.day),
    range,
  ).map((totals) => ({
    ...rollupFields(history, totals, summaries.get(totals.day), kanji.get(totals.day) ?? { unique: 0, frequency: {} }),
    ...(record && NOT_BY_GAME),
  }));
}

function progressRows({ history, range, record }: StatsContext): string[][] {
  const progress = record ? standingOn(record, range.to, history.today).progress : null;
  const by = isOvertaken(history, range) ? ` by ${date(range.to, history.today)}` : '';
  return progress === null ? [] : [['Read', percent(progress) + by]];
}

function text(context: StatsContext, uniqueKanji: number): string[] {
  const { history, range, settings, library, record } = context;
  const totals = totalsIn(history, range);
  const streak = streakOn(history);
  const days = within(dailyTotals(history), range);
  const { unit, buckets } = bucketize(days, chartSpan(range, days, history.today), TEXT_ROWS);
  const periods = buckets
    .filter(({ items }) => items.length > 0)
    .map(({ from, items }) => {
      const part = sumTotals(items);
      const label = bucketLabel(unit, from);
      return [label, count(part.characters), duration(part.seconds), speed(totalSpeed(part)), count(part.cards)];
    });
  const thirdParty = totals.thirdPartyCharacters > 0 ? ` (${count(totals.thirdPartyCharacters)} third-party)` : '';
  const heading = { day: 'Day', week: 'Week of', month: 'Month', year: 'Year' }[unit];
  return [
    dotted(
      library.source.demo && 'Demo',
      record?.game.title,
      rangeLabel(range),
      `AFK ${settings.afk}${settings.afk === 'gsm' ? ` (${history.gsmRule} rule)` : ''}`,
      timeZoneName(),
    ),
    '',
    ...table('ll', [
      ['Characters', count(totals.characters) + thirdParty],
      ...[readAndSkipped(totals), leftOutNote(leftOutIn(history, { span: range, game: null }))].flatMap((note) =>
        note ? [['', note]] : [],
      ),
      ['Time', duration(totals.seconds)],
      ['Speed', dotted(speed(totalSpeed(totals)), speedNote(totals))],
      ['Lines', `${count(totals.lines)} in ${plural(totals.sessions, 'session')}`],
      ['Cards', count(totals.cards)],
      ['Kanji', count(uniqueKanji)],
      [
        'Streak',
        dotted(
          `${plural(streak.current, 'day')} (longest ever ${count(streak.longest)})`,
          streakEndsTonight(history) && 'ends tonight',
        ),
      ],
      ...progressRows(context),
    ]),
    ...(periods.length > 1
      ? ['', ...table('l r r1 r r2', [[heading, 'Characters', 'Time', 'Speed', 'Cards'], ...periods])]
      : []),
  ];
}

async function report(context: StatsContext, options: GlobalOptions): Promise<Report> {
  const { library, history, range, settings, record } = context;
  const kanji: DayKanji = new Map();
  const noteDay = (day: Day, tally: KanjiTally): void =>
    void kanji.set(day, { unique: tally.codes().length, frequency: frequencyOf(tally.drain()) });
  const pieces = await keptKanji(library, range);
  const { lookups } = library.rollup.state();
  const ofGame = record && [...pieces].filter(({ game }) => lookups.gameOf(game) === record.game.id);
  const uniqueKanji = tallyEachDay(ofGame ?? pieces, options.json || options.csv ? noteDay : undefined);
  return {
    json: () => ({
      range: { from: isoDate(range.from), to: isoDate(range.to) },
      game: record && { id: record.game.id, title: record.game.title },
      afk: settings.afk,
      gsmRule: history.gsmRule,
      timeZone: timeZoneName(),
      rollover: settings.rollover,
      demo: library.source.demo,
      streak: streakOn(history),
      totals: commonFields(totalsIn(history, range), uniqueKanji, leftOutIn(history, { span: range, game: null })),
      undatedLines: history.undatedLines,
      days: dayRows(context, kanji),
    }),
    csv: () => ({ columns: CSV_COLUMNS, rows: dayRows(context, kanji) }),
    text: () => text(context, uniqueKanji),
  };
}

export function run({ options }: Invocation<{ game?: string }>): Promise<void> {
  return withHistory(options, async (whole) => {
    const { history, library } = whole;
    const id = options.game === undefined ? null : findGame(history.games, options.game).id;
    const context =
      id === null ? whole : { ...whole, history: historyOfGame(history, id), record: gameRecord(history, id) };
    return print(options, await library.rollup.use(() => report(context, options)));
  });
}
