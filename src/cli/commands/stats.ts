import { version } from '../../../package.json';
import { tallyEachDay } from '../../data/cache/kanji-counts';
import type { KanjiTally } from '../../data/cache/kanji-tally';
import { digest } from '../../data/digest';
import { timeZoneName } from '../../data/time-zone';
import { bucketize, chartSpan } from '../../stats/buckets';
import { isoDate, type Day } from '../../stats/calendar';
import { within } from '../../stats/range';
import { commonFields, rollupFields } from '../../stats/rollup-fields';
import { streakOn } from '../../stats/streak';
import { dailyTotals, sumTotals, totalSpeed, totalsIn } from '../../stats/totals';
import { count, dotted, duration, plural, rangeLabel, speed } from '../../text/format';
import type { GlobalOptions, Invocation } from '../invocation';
import { toJson, type RawJson } from '../json';
import { kanjiJson } from '../kanji-json';
import { print, table, write, type Report } from '../output';
import { readingOf, withHistory, withVerifiedLibrary, type Reading, type Session } from '../session';

const TEXT_ROWS = 31;
const LARGEST_KEPT = 6_000_000;
const CSV_COLUMNS = `date lines characters readingSeconds activeSeconds charactersPerHour sessions cards uniqueKanji
  thirdPartyCharacters thirdPartySeconds uniqueGamesPlayed longestSessionSeconds shortestSessionSeconds
  averageSessionSeconds peakCharactersPerHour gamesCompleted gamesStarted linesWithScreenshots linesWithAudio
  linesWithTranslations maxCharactersInSession`.split(/\s+/);

type DayKanji = Map<Day, { unique: number; frequency: RawJson | object }>;

function dayRows({ history, range }: Reading, kanji: DayKanji): object[] {
  const summaries = new Map(history.days.map((summary) => [summary.day, summary]));
  return within(dailyTotals(history), range).map((totals) =>
    rollupFields(history, totals, summaries.get(totals.day), kanji.get(totals.day) ?? { unique: 0, frequency: {} }),
  );
}

function text({ history, range, settings, library }: Reading, uniqueKanji: number): string[] {
  const totals = totalsIn(history, range);
  const streak = streakOn(history);
  const days = within(dailyTotals(history), range);
  const { unit, buckets } = bucketize(days, chartSpan(range, days, history.today), TEXT_ROWS);
  const periods = buckets
    .filter(({ items }) => items.length > 0)
    .map(({ from, items }) => {
      const part = sumTotals(items);
      const label = isoDate(from).slice(0, { day: 10, week: 10, month: 7, year: 4 }[unit]);
      return [label, count(part.characters), duration(part.seconds), speed(totalSpeed(part)), count(part.cards)];
    });
  const thirdParty = totals.thirdPartyCharacters > 0 ? ` (${count(totals.thirdPartyCharacters)} third-party)` : '';
  const heading = { day: 'Day', week: 'Week of', month: 'Month', year: 'Year' }[unit];
  return [
    dotted(library.source.demo && 'Demo', rangeLabel(range), `AFK ${settings.afk}`, timeZoneName()),
    '',
    ...table('ll', [
      ['Characters', count(totals.characters) + thirdParty],
      ['Time', duration(totals.seconds)],
      ['Speed', speed(totalSpeed(totals))],
      ['Lines', `${count(totals.lines)} in ${plural(totals.sessions, 'session')}`],
      ['Cards', count(totals.cards)],
      ['Kanji', count(uniqueKanji)],
      ['Streak', `${plural(streak.current, 'day')} (longest ${count(streak.longest)})`],
    ]),
    ...(periods.length > 1
      ? ['', ...table('lrrrr', [[heading, 'Characters', 'Time', 'Speed', 'Cards'], ...periods])]
      : []),
  ];
}

function report(reading: Reading, options: GlobalOptions): Report {
  const { library, history, range, settings } = reading;
  const kanji: DayKanji = new Map();
  const noteDay = (day: Day, tally: KanjiTally): void =>
    void kanji.set(day, { unique: tally.codes().length, frequency: options.json ? kanjiJson(tally) : {} });
  const uniqueKanji = tallyEachDay(library.cache.file.kanji(range), options.json || options.csv ? noteDay : undefined);
  return {
    json: () => ({
      range: { from: isoDate(range.from), to: isoDate(range.to) },
      afk: settings.afk,
      timeZone: timeZoneName(),
      rollover: settings.rollover,
      demo: library.source.demo,
      streak: streakOn(history),
      totals: commonFields(totalsIn(history, range), uniqueKanji),
      undatedLines: history.undatedLines,
      days: dayRows(reading, kanji),
    }),
    csv: () => ({ columns: CSV_COLUMNS, rows: dayRows(reading, kanji) }),
    text: () => text(reading, uniqueKanji),
  };
}

/** Scripts ask for the same JSON again and again, and a year of it is megabytes, so it is kept under all its inputs. */
function statsJson(session: Session, options: GlobalOptions): Buffer {
  const { library } = session;
  const { file } = library.cache;
  const { key, kept, bytes } = file.read(() => {
    const key = digest(
      library.inputsKey(library.state()),
      JSON.stringify([version, options.range, options.from, options.to, timeZoneName()]),
    );
    const kept = file.report(key);
    return { key, kept, bytes: kept ?? toJson(report(readingOf(options, session), options).json()) };
  });
  library.saveHistory();
  if (!kept && bytes.length <= LARGEST_KEPT) file.saveReport(key, bytes);
  return bytes;
}

export function run({ options }: Invocation): Promise<void> {
  if (options.json)
    return withVerifiedLibrary(options, async (session) =>
      write(await session.library.use(() => statsJson(session, options))),
    );
  return withHistory(options, async (reading) =>
    print(options, await reading.library.use(() => report(reading, options))),
  );
}
