import { describe, expect, it } from 'vitest';
import { isoDate } from '../../src/core/calendar';
import { forecast, recentHabit } from '../../src/core/forecast';
import { findGame } from '../../src/core/find-game';
import { byDifficulty } from '../../src/core/difficulty';
import { currentGame, gameRecords } from '../../src/core/games';
import { FakeGsm } from '../support/fake-gsm';

const listed = (history) => gameRecords(history).map(({ game, lifetime }) => [game.title, lifetime.lines]);

describe('games', () => {
  it('are found by id, then by title or scene name, then by name alone', async () => {
    const gsm = new FakeGsm().game('g1', '本当の題', { obs_scene_name: 'scene' });
    gsm.line('2026-06-15 10:00', 'あ', { game_id: 'g1', game_name: 'window title' });
    gsm.line('2026-06-15 10:01', 'あ', { game_id: '', game_name: 'scene' });
    gsm.line('2026-06-15 10:02', 'あ', { game_name: '本当の題' });
    gsm.line('2026-06-15 10:03', 'あ', { game_name: 'loose' });
    gsm.line('2026-06-15 10:04', 'あ', { game_id: 'deleted', game_name: 'orphan' });
    expect(listed(await gsm.history())).toEqual([
      ['orphan', 1],
      ['loose', 1],
      ['本当の題', 3],
    ]);
  });

  it('show a new title without a new rollup, and count each line once', async () => {
    const gsm = new FakeGsm()
      .game('g1', 'Old')
      .line('2026-06-19 10:00', 'あ', { game_id: 'g1' })
      .line('2026-06-20 10:00', 'あ', { game_id: 'g1' });
    await gsm.history();
    expect(listed(await gsm.run("UPDATE games SET title_original = 'New'").history())).toEqual([['New', 2]]);
  });

  it('have time left at their own speed while the history is short, and a finish date at the recent daily time', async () => {
    const gsm = new FakeGsm()
      .game('g1', 'A', { character_count: '10200', difficulty: '0' })
      .read('2026-06-17 10:00', 101, { text: 'あ'.repeat(20) });
    const history = await gsm.history();
    const { progress, left, finish } = currentGame(history);
    expect(recentHabit(history)).toEqual({ charactersPerHour: 7272, secondsPerDay: 250 });
    expect(progress).toBeCloseTo(2020 / 10_200);
    expect(left.seconds).toBeCloseTo((8180 / 7272) * 3600);
    expect(isoDate(finish)).toBe('2026-07-07');
    expect(byDifficulty(history)).toMatchObject([{ difficulty: 0, games: 1 }]);
  });

  it('have no progress without a length, and are complete only by the flag', async () => {
    const gsm = new FakeGsm().game('g1', 'A', { character_count: '0' }).game('g2', 'B', { character_count: '5' });
    const [b, a] = gameRecords(
      await gsm.line('2026-06-15 10:00').line('2026-06-15 11:00', undefined, { game_name: 'B' }).history(),
    );
    expect([a.progress, a.left, b.progress, b.game.completed]).toEqual([null, null, 1, false]);
  });

  it('are planned from the month before a long break, and not at all without reading', async () => {
    expect(
      forecast(await new FakeGsm().read('2025-01-01 10:00', 101).history(), { characters: 3636, difficulty: null }).time
        .seconds,
    ).toBeCloseTo(3600);
    expect(forecast(await new FakeGsm().history(), { characters: 1000, difficulty: null })).toEqual({
      time: null,
      days: null,
      finish: null,
    });
  });

  it('are named by a part of a title only where that is unambiguous and allowed', async () => {
    const { games } = await new FakeGsm().game('g1', 'ＲＥ：Blue').game('g2', 'Blue Sky').history();
    expect(findGame(games, 're:').id).toBe('g1');
    expect(() => findGame(games, 'blue')).toThrow(/fits several games/);
    expect(() => findGame(games, 'sky', 'whole')).toThrow(/No game is called/);
  });
});
