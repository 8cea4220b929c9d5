import { describe, expect, it } from 'vitest';
import { firstSeenIn } from '../../../src/features/reports/first-seen';
import { isoDate } from '../../../src/core/calendar';
import { byCategory } from '../../../src/features/reports/rules/categories';
import { byHour, topDays, sessionsIn } from '../../../src/features/reports/rules/habits';
import { allTime } from '../../../src/core/history';
import { rangeAround } from '../../../src/core/range';
import { speedOf } from '../../../src/core/speed';
import { dayToReview, reviewOf } from '../../../src/features/reports/rules/review';
import { json } from '../../support/cli';
import { at, day, FakeGsm } from '../../support/fake-gsm';

// Lines have ten characters, so one every 10 s is 3,600 an hour.
const FIXED = { afk: 'fixed' };
const imported = (gsm, date, characters, seconds = 0) =>
  gsm.insert('third_party_stats', {
    date,
    characters_read: `${characters}`,
    time_read_seconds: `${seconds}`,
    label: 'Paper',
  });

const threeSittings = () =>
  new FakeGsm()
    .game('a', 'A', { type: 'Visual Novel', genres: '["Drama","Mystery","drama"]' })
    .game('b', 'B', { type: 'VisualNovel', genres: '["Drama"]' })
    .read('2026-06-14 09:00', 101, { game_id: 'a' })
    .read('2026-06-15 09:00', 51, { game_id: 'b', gap: 20 })
    .read('2026-06-15 21:00', 201, { game_name: 'C', gap: 2 });

it('lists sessions newest first, for a span and a game', async () => {
  const history = await threeSittings().history(FIXED);
  const list = (span, game) => sessionsIn(history, span, game).map(({ game, seconds }) => `${game} ${seconds}`);
  expect(list(allTime(history))).toEqual(['C 400', 'b 1000', 'a 1000']);
  expect(list(rangeAround('day', day('2026-06-15')))).toEqual(['C 400', 'b 1000']);
  expect(list(allTime(history), 'a')).toEqual(['a 1000']);
});

it('prints sessions as the scripting page says', async () => {
  const { total, sessions } = await json(threeSittings(), ['sessions', '--afk', 'fixed', '--range', '..2026-06-14']);
  expect(total).toBe(1);
  expect(sessions).toMatchObject([
    {
      start: at('2026-06-14 09:00'),
      end: at('2026-06-14 09:16:40'),
      game: 'A',
      lines: 101,
      characters: 1010,
      readingSeconds: 1000,
      charactersPerHour: 3636,
    },
  ]);
});

it('gives an hour the speed of all its reading, and an hour without any none', async () => {
  const gsm = new FakeGsm().read('2026-06-14 09:00', 101).read('2026-06-15 09:00', 11, { gap: 50 });
  const speeds = byHour((await gsm.history(FIXED)).days).map(speedOf);
  expect(speeds.slice(8, 11)).toEqual([null, (1120 / 1500) * 3600, null]);
});

it('counts a game once in each of its genres, and puts those without one last', async () => {
  const history = await threeSittings().history(FIXED);
  const rows = (grouping, span = allTime(history)) =>
    byCategory(history, span, grouping).map(({ name, games, reading }) => [
      name?.toLowerCase().replace(' ', ''),
      games,
      reading.characters,
    ]);
  expect(rows('genre')).toEqual([
    ['drama', 2, 1520],
    ['mystery', 1, 1010],
    [undefined, 1, 2010],
  ]);
  expect(rows('type')).toEqual([
    ['visualnovel', 2, 1520],
    [undefined, 1, 2010],
  ]);
  expect(rows('genre', rangeAround('day', day('2026-06-14')))).toEqual([
    ['drama', 1, 1010],
    ['mystery', 1, 1010],
  ]);
  expect(byCategory(history, allTime(history), 'type')[0].share).toBe(1520 / 3530);
});

it('ranks days with imported ones, and a burst is no fastest day', async () => {
  const gsm = imported(threeSittings(), '2026-06-01', 2000).read('2026-06-16 09:00', 20, { gap: 1 });
  const history = await gsm.history(FIXED);
  const top = (metric, limit) =>
    topDays(history, allTime(history), metric, limit).map((best) => isoDate(best.day).slice(8));
  expect([top('characters', 3), top('speed', 5), top('cards', 5)]).toEqual([['15', '01', '14'], ['15', '14'], []]);
});

describe('the year in review', () => {
  const yearReview = (history, range) => reviewOf(history, { range, game: null });
  const library = () => {
    const gsm = new FakeGsm()
      .game('old', 'Old', { completed: '1' })
      .game('late', 'Late', { completed: '1' })
      .read('2024-12-31 09:00', 5, { game_id: 'old', text: '猫' })
      .read('2025-01-01 09:00', 11, { game_id: 'old', text: '猫犬あいうえおかきく', gap: 20 })
      .read('2025-12-31 09:00', 11, { game_id: 'late', text: '鳥あいうえおかきくけ' })
      .read('2026-01-01 09:00', 5, { game_id: 'late', text: '狐' });
    for (const date of ['2025-03-01', '2025-03-02']) imported(gsm, date, date.endsWith('2') ? 900 : 500, 600);
    return gsm;
  };

  it('keeps to its year', async () => {
    const gsm = library();
    const review = yearReview(await gsm.history(FIXED), rangeAround('year', day('2025-05-05')));
    expect(review).toMatchObject({
      kind: 'year',
      totals: { characters: 1620 },
      daysRead: 4,
      bestDay: { day: day('2025-03-02') },
      longestStreak: { from: day('2025-03-01'), to: day('2025-03-02') },
    });
    // Each end is a few minutes of reading.
    expect([review.startSpeed, review.endSpeed]).toEqual([null, null]);
    expect(review.months.map(({ characters }) => characters)).toEqual([110, 0, 1400, 0, 0, 0, 0, 0, 0, 0, 0, 110]);
    expect(review.games.filter(({ finishedOn }) => finishedOn).map(({ game }) => game.id)).toEqual(['old']);
    expect(await firstSeenIn(gsm.library(FIXED), review.span)).toEqual({ newKanji: 2, newWords: null });
  });

  it('claims no trend from one day, and nothing from an empty year', async () => {
    const history = await library().history(FIXED);
    expect(yearReview(history, rangeAround('year', history.today))).toMatchObject({
      span: { to: history.today },
      startSpeed: null,
      endSpeed: null,
    });
    const empty = yearReview(history, rangeAround('year', day('2020-01-01')));
    expect(empty).toMatchObject({ daysRead: 0, bestDay: null, longestStreak: null, games: [] });
  });

  it('is of the last year with reading unless a range says otherwise', async () => {
    const history = await new FakeGsm().read('2024-05-05 09:00', 5).history();
    const years = [allTime(history), rangeAround('month', history.today)].map((range) =>
      isoDate(rangeAround('year', dayToReview(history, range)).from),
    );
    expect(years).toEqual(['2024-01-01', '2026-01-01']);
  });
});
