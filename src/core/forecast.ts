import { isPlausible, type Day } from './calendar';
import { gameDays, type DatedGameDay } from './game-days';
import { perHistory, type Game, type History } from './history';
import { lastDays, lengthOf, within } from './range';
import { speedOf, sumReading, withoutSkipped } from './speed';
import { boundsOf, predictHours, SURE, type Uncertain } from './speed-model/predict';
import { samplesOf } from './speed-model/samples';
import { dailyTotals, sumTotals, totalSpeed } from './totals';

const RECENT_DAYS = 30;
/** Reading this long before the rest is another habit altogether, or has a wrong clock behind it. */
const SEPARATE_DAYS = 180;
/** A game is being read if it was played within so many days. */
const LATELY_DAYS = 14;
/** The standard deviation of the logarithm of a forecast that has only a speed to go by. */
const PLAIN_SPREAD = 0.25;
/** A forecast date further off than this says nothing. */
export const LONGEST_FORECAST_DAYS = 36_500;

export interface ReadingHabit {
  charactersPerHour: number | null;
  /** Over all calendar days, rest days included. */
  secondsPerDay: number | null;
}

/** An estimate, with a range that holds the truth about four times in five. */
export interface TimeNeeded {
  seconds: number;
  low: number;
  high: number;
}

/** What a forecast needs to know of a title, whether it is a game or only a deck on Jiten. */
export interface ForecastTitle {
  /** The game's, if it is one. */
  id: string | null;
  difficulty: number | null;
}

export interface Forecast {
  time: TimeNeeded | null;
  days: number | null;
  finish: Day | null;
}

/** The last 30 days. After a longer break, the 30 days before it, so that a returning reader still gets an answer. */
export const recentHabit = perHistory((history): ReadingHabit => {
  const timed = dailyTotals(history).filter(({ day, seconds }) => isPlausible(day, history.today) && seconds > 0);
  const last = timed.at(-1)?.day;
  if (last === undefined) return { charactersPerHour: null, secondsPerDay: null };
  const recent = lastDays(RECENT_DAYS, history.today - last < RECENT_DAYS ? history.today : last);
  // A new reader is not charged with the days before they began.
  const began = timed.findLast(({ day }, index) => index === 0 || day - timed[index - 1]!.day > SEPARATE_DAYS)!.day;
  const span = { from: Math.max(recent.from, began), to: recent.to };
  const totals = withoutSkipped(sumTotals(within(timed, span)));
  return { charactersPerHour: totalSpeed(totals), secondsPerDay: totals.seconds / lengthOf(span) };
});

/** A title's own speed so far, or failing that the reader's recent one. */
export function plainSpeed(history: History, days: readonly DatedGameDay[]): number | null {
  const believed = days.filter(({ day }) => isPlausible(day, history.today));
  return speedOf(withoutSkipped(sumReading(believed))) ?? recentHabit(history).charactersPerHour;
}

function hoursToRead(history: History, { id, difficulty }: ForecastTitle, characters: number): Uncertain | null {
  const { speedModel, today } = history;
  const days = (id !== null && gameDays(history).get(id)) || [];
  if (speedModel) {
    const title = { id: id ?? '', difficulty, samples: samplesOf(days, { from: speedModel.lastDay + 1, to: today }) };
    return predictHours(speedModel, title, withoutSkipped(sumReading(days)).characters, characters);
  }
  const speed = plainSpeed(history, days);
  return speed === null ? null : { log: Math.log(characters / speed), spread: PLAIN_SPREAD };
}

export const NO_TIME: TimeNeeded = { seconds: 0, low: 0, high: 0 };

/** How long a title's next characters will take. Null before any reading has been timed. */
export function timeToRead(history: History, title: ForecastTitle, characters: number): TimeNeeded | null {
  if (characters <= 0) return NO_TIME;
  const hours = hoursToRead(history, title, characters);
  if (!hours) return null;
  const { low, high } = boundsOf(hours, SURE.fourInFive);
  return { seconds: Math.exp(hours.log) * 3600, low: low * 3600, high: high * 3600 };
}

/** When so much reading will be over, at a daily time that starts tomorrow. */
export function finishAfter(today: Day, seconds: number, secondsPerDay: number | null): Omit<Forecast, 'time'> {
  // Rounded first, so that a whole number of days on paper does not come out one more.
  const days = secondsPerDay ? Math.ceil(Number((seconds / secondsPerDay).toFixed(9))) : null;
  return { days, finish: days !== null && days <= LONGEST_FORECAST_DAYS ? today + days : null };
}

/** For a title not yet begun, if it had all of the recent daily time. */
export function forecast(history: History, title: { characters: number | null; difficulty: number | null }): Forecast {
  const { characters, difficulty } = title;
  const time = characters === null ? null : timeToRead(history, { id: null, difficulty }, characters);
  if (!time) return { time, days: null, finish: null };
  return { time, ...finishAfter(history.today, time.seconds, recentHabit(history).secondsPerDay) };
}

const isOpen = ({ status, totalCharacters }: Game, days: readonly DatedGameDay[]): boolean =>
  // GSM does not change "planned" when the first line comes.
  (status === 'in_progress' || status === 'planned') && sumReading(days).characters < (totalCharacters ?? Infinity);

/**
 * The games being read now, each with its part of the recent daily time. That is its part of their time over the last
 * two weeks, or since it was taken up if that is less long.
 */
export const dailyTimes = perHistory((history): Map<string, number> => {
  const lately = lastDays(LATELY_DAYS, history.today);
  const played = [...gameDays(history)].flatMap(([id, days]) => {
    const recent = within(days, lately).filter(({ seconds }) => seconds > 0);
    if (recent.length === 0 || !isOpen(history.games.get(id)!, days)) return [];
    const carriedOn = within(days, lastDays(LATELY_DAYS, lately.from - 1)).length > 0;
    return { id, recent, since: carriedOn ? lately.from : recent[0]!.day };
  });
  const all = played.flatMap(({ recent }) => recent);
  const secondsOf = (days: DatedGameDay[]): number => withoutSkipped(sumReading(days)).seconds;
  const secondsPerDay = recentHabit(history).secondsPerDay ?? 0;
  return new Map(
    played.map(({ id, recent, since }) => [
      id,
      (secondsPerDay * secondsOf(recent)) / secondsOf(within(all, { from: since, to: lately.to })) || 0,
    ]),
  );
});
