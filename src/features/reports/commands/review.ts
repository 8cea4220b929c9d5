import { firstSeenIn } from '../first-seen';
import { isoDate } from '../../../core/calendar';
import { lengthOf } from '../../../core/range';
import { roundSpeed } from '../../../core/rollup-fields';
import { speedOf } from '../../../core/speed';
import { skillTrend, type SkillTrend } from '../rules/skill-trend';
import { trendSentence } from '../wording';
import { trendFields } from './trend';
import { yearOf, yearReview, type FirstSeen, type YearReview } from '../rules/year-review';
import { count, date, dotted, duration, NONE, plural, speed } from '../../../text/format';
import { speedNote } from '../../../text/mismatches';
import { withHistory } from '../../../command/context';
import { dateOrNull } from '../../../command/game-fields';
import type { Invocation } from '../../../command/invocation';
import { print, table } from '../../../command/output';
import { withProgress } from '../../../command/progress-bar';
import { READING_HEADINGS, readingCells, readingFields } from './reading-fields';
import { wordIndexOf } from '../../words/word-index';

/** The figures that fit in one row of CSV. */
function summaryFields(review: YearReview, firstSeen: FirstSeen): object {
  const { year, totals, daysRead, startSpeed, endSpeed, gamesFinished, bestDay, longestStreak } = review;
  return {
    year,
    ...readingFields(totals),
    thirdPartyCharacters: totals.thirdPartyCharacters,
    cards: totals.cards,
    daysRead,
    startCharactersPerHour: roundSpeed(startSpeed),
    endCharactersPerHour: roundSpeed(endSpeed),
    gamesFinished,
    bestDay: dateOrNull(bestDay?.day),
    bestDayCharacters: bestDay?.characters ?? null,
    longestStreak: longestStreak ? lengthOf(longestStreak) : 0,
    ...firstSeen,
  };
}

const speedsAtEnds = ({ startSpeed, endSpeed }: YearReview): string =>
  startSpeed === null || endSpeed === null ? NONE : `${speed(startSpeed)} → ${speed(endSpeed)}`;

function text(review: YearReview, { newKanji, newWords }: FirstSeen, trend: SkillTrend): string[] {
  const { year, span, totals, daysRead, games, gamesFinished, bestDay, longestStreak } = review;
  if (!bestDay || !longestStreak)
    return [`Nothing was read in ${year}; choose another year, as with --range ${year - 1}.`];
  const imported = totals.thirdPartyCharacters > 0 ? ` (${count(totals.thirdPartyCharacters)} imported)` : '';
  const gameRows = games.map(({ game, reading, finishedOn }) => [
    game.title,
    ...readingCells(reading),
    finishedOn === null ? '' : `finished ${date(finishedOn, span.to)}`,
  ]);
  return [
    `${year} in review`,
    '',
    ...table('ll', [
      ['Characters', count(totals.characters) + imported],
      ['Time', `${duration(totals.seconds)} on ${plural(daysRead, 'day')}`],
      ['Speed', dotted(speed(speedOf(totals)), speedNote(totals))],
      ['Start to end', speedsAtEnds(review)],
      ['Trend', trendSentence(trend)],
      ['Best day', `${count(bestDay.characters)} on ${date(bestDay.day, span.to)}`],
      ['Longest streak', `${plural(lengthOf(longestStreak), 'day')}, to ${date(longestStreak.to, span.to)}`],
      ['Games finished', count(gamesFinished)],
      ['Cards', count(totals.cards)],
      ['New kanji', count(newKanji)],
      ['New words', newWords === null ? NONE : count(newWords)],
    ]),
    '',
    ...table('lrrrl', [['Game', ...READING_HEADINGS], ...gameRows]),
    '',
    `As a picture: gsm-tui screenshot --tab review --range ${year}`,
  ];
}

export function run({ options }: Invocation): Promise<void> {
  return withHistory(options, async ({ library, history, range }) => {
    const review = yearReview(history, yearOf(history, range));
    await withProgress('Counting words', (task) => wordIndexOf(library).count(task));
    const firstSeen = await firstSeenIn(library, review.span);
    const summary = summaryFields(review, firstSeen);
    const trend = skillTrend(history, review.span);
    await print(options, {
      json: () => ({
        ...summary,
        trend: trendFields(trend),
        months: review.months.map((month) => ({
          month: isoDate(month.from).slice(0, 7),
          ...readingFields(month),
        })),
        games: review.games.map(({ game, reading, finishedOn }) => ({
          id: game.id,
          title: game.title,
          ...readingFields(reading),
          finished: dateOrNull(finishedOn),
        })),
      }),
      csv: () => ({ columns: Object.keys(summary), rows: [summary] }),
      text: () => text(review, firstSeen, trend),
    });
  });
}
