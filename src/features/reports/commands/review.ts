import { firstSeenIn } from '../first-seen';
import { civilParts, isoDate, type Day } from '../../../core/calendar';
import { lengthOf } from '../../../core/range';
import { roundSpeed } from '../../../core/rollup-fields';
import { speedOf } from '../../../core/speed';
import { skillTrend, type SkillTrend } from '../rules/skill-trend';
import { trendSentence } from '../wording';
import { trendFields } from './trend';
import { reviewOf, type FirstSeen, type Review } from '../rules/review';
import { subjectOf, type ReviewOptions } from '../review-subject';
import { nothingRead, outcomeOf, reviewTitle } from '../review-wording';
import { count, date, dotted, duration, NONE, plural, spanLabel, speed } from '../../../text/format';
import { speedNote } from '../../../text/mismatches';
import { withHistory } from '../../../command/context';
import { dateOrNull } from '../../../command/game-fields';
import type { Invocation } from '../../../command/invocation';
import { print, table } from '../../../command/output';
import { withProgress } from '../../../command/progress-bar';
import { READING_HEADINGS, readingCells, readingFields } from './reading-fields';
import { wordIndexOf } from '../../words/word-index';

const isoMonth = (day: Day): string => isoDate(day).slice(0, 7);

/** The figures that fit in one row of CSV. */
function summaryFields(review: Review, firstSeen: FirstSeen): object {
  const { range, span, game, totals, daysRead, startSpeed, endSpeed, gamesFinished, bestDay, longestStreak } = review;
  return {
    year: civilParts(span.to).year,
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
    month: range.unit === 'month' ? isoMonth(range.from) : null,
    game: game?.title ?? null,
    from: isoDate(span.from),
    to: isoDate(span.to),
  };
}

const speedsAtEnds = ({ startSpeed, endSpeed }: Review): string =>
  startSpeed === null || endSpeed === null ? NONE : `${speed(startSpeed)} → ${speed(endSpeed)}`;

function pictureOptions({ kind, range, span }: Review): string {
  if (kind === 'game') return '--game TITLE';
  return kind === 'month' ? `--month ${isoMonth(span.from)}` : `--tab review --range ${civilParts(range.from).year}`;
}

function text(review: Review, { newKanji, newWords }: FirstSeen, trend: SkillTrend): string[] {
  const { kind, span, totals, daysRead, games, gamesFinished, bestDay, longestStreak } = review;
  if (!longestStreak) {
    const hint = kind === 'year' ? `; choose another year, as with --range ${civilParts(span.to).year - 1}` : '';
    return [`${nothingRead(review)}${hint}.`];
  }
  const outcome = outcomeOf(review);
  const manyGames = kind !== 'game';
  const imported = totals.thirdPartyCharacters > 0 ? ` (${count(totals.thirdPartyCharacters)} imported)` : '';
  const gameRows = games.map(({ game, reading, finishedOn }) => [
    game.title,
    ...readingCells(reading),
    finishedOn === null ? '' : `finished ${date(finishedOn, span.to)}`,
  ]);
  return [
    reviewTitle(review),
    ...(outcome ? [outcome] : []),
    '',
    ...table('ll', [
      ['Characters', count(totals.characters) + imported],
      ['Time', `${duration(totals.seconds)} on ${plural(daysRead, 'day')}`],
      ['Speed', dotted(speed(speedOf(totals)), speedNote(totals))],
      ['Start to end', speedsAtEnds(review)],
      ['Trend', trendSentence(trend)],
      ['Best day', bestDay ? `${count(bestDay.characters)} on ${date(bestDay.day, span.to)}` : NONE],
      ['Longest streak', `${plural(lengthOf(longestStreak), 'day')}, to ${date(longestStreak.to, span.to)}`],
      manyGames ? ['Games finished', count(gamesFinished)] : ['Read', spanLabel(span)],
      ['Cards', count(totals.cards)],
      ['New kanji', count(newKanji)],
      ['New words', newWords === null ? NONE : count(newWords)],
    ]),
    '',
    ...(manyGames ? [...table('t r r2 r1 l3', [['Game', ...READING_HEADINGS], ...gameRows]), ''] : []),
    `As a picture: gsm-tui screenshot review.png ${pictureOptions(review)}`,
  ];
}

export function run({ options }: Invocation<ReviewOptions>): Promise<void> {
  return withHistory(options, async ({ library, history, range }) => {
    const subject = subjectOf(options, history, range);
    const review = reviewOf(history, subject);
    await withProgress('Counting words', (task) => wordIndexOf(library).count(task));
    const firstSeen = await firstSeenIn(library, review.span, subject.game);
    const summary = summaryFields(review, firstSeen);
    const trend = skillTrend(history, review.span);
    await print(options, {
      json: () => ({
        ...summary,
        trend: trendFields(trend),
        months: review.months.map((month) => ({
          month: isoMonth(month.from),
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
