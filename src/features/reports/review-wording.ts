import { lengthOf } from '../../core/range';
import { speedOf } from '../../core/speed';
import { arrowed, briefSpan, count, date, dotted, plural, rangeLabel, roughDuration, speed } from '../../text/format';
import { changeSince } from './rules/comparison';
import type { FirstSeen, Review } from './rules/review';

const MOST_TITLES = 3;

export const reviewTitle = ({ game, range }: Review): string => `${game?.title ?? rangeLabel(range)} in review`;

export function nothingRead({ game, range }: Review): string {
  const when = range.unit === 'all' ? 'yet' : `in ${rangeLabel(range)}`;
  return `Nothing ${game ? `of ${game.title} ` : ''}was read ${when}`;
}

export const timeRead = ({ totals, daysRead }: Review): string =>
  `${roughDuration(totals.seconds)} on ${plural(daysRead, 'day')}`;

/** How a game ended, or how a month stands to the one before. Null where there is nothing to say. */
export function outcomeOf({ game, games, range, span, comparison }: Review): string | null {
  if (game) {
    const day = games[0]?.finishedOn ?? null;
    if (day === null) return game.completed ? null : 'Not finished yet';
    const took = range.unit === 'all' ? `, after ${plural(lengthOf({ from: span.from, to: day }), 'day')}` : '';
    return `Finished on ${date(day)}${took}`;
  }
  if (!comparison) return null;
  const changes = (['characters', 'time', 'speed'] as const).flatMap((metric) => {
    const change = changeSince(comparison.previous, comparison, metric);
    return change === null ? [] : `${metric} ${arrowed(change)}`;
  });
  if (changes.length === 0) return null;
  const { current, previous, shortened } = comparison;
  const against = shortened ? `${briefSpan(current, span.to)} against` : 'Against';
  return `${against} ${briefSpan(previous, span.to)}: ${dotted(...changes)}`;
}

/** A review with some reading, short enough to paste into a chat. */
export function linesToPost(review: Review, firstSeen: FirstSeen | null): string[] {
  const { kind, span, totals, bestDay, longestStreak, games } = review;
  const titles = games
    .slice(0, MOST_TITLES)
    .map(({ game, finishedOn }) => game.title + (finishedOn === null ? '' : ' (finished)'));
  return [
    reviewTitle(review),
    dotted(
      plural(totals.characters, 'character'),
      timeRead(review),
      speedOf(totals) !== null && speed(speedOf(totals)),
    ),
    outcomeOf(review),
    dotted(
      bestDay && `Best day ${count(bestDay.characters)} on ${date(bestDay.day, span.to)}`,
      longestStreak && `longest streak ${plural(lengthOf(longestStreak), 'day')}`,
    ),
    dotted(
      firstSeen?.newKanji ? `${count(firstSeen.newKanji)} new kanji` : null,
      firstSeen?.newWords ? plural(firstSeen.newWords, 'new word') : null,
      totals.cards > 0 && `${plural(totals.cards, 'card')} mined`,
    ),
    kind !== 'game' && titles.length > 0 && `Most read: ${titles.join(', ')}`,
  ].flatMap((line) => line || []);
}
