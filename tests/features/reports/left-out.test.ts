import { describe, expect, it } from 'vitest';
import { STRATEGY_NAMES } from '../../../src/afk/strategies';
import { personalBests } from '../../../src/features/reports/rules/habits';
import { cli, json } from '../../support/cli';
import { at, day, FakeGsm } from '../../support/fake-gsm';
import { regularReader } from '../../support/readers';

describe('three minutes of Ctrl', () => {
  const withCtrl = () => regularReader().reads(150, 0.45).holdsCtrl(1400).reads(150, 0.45).gsm;

  it.each(STRATEGY_NAMES)('is shown apart, and sets no record, under %s', async (afk) => {
    const gsm = withCtrl();
    const { totals, days } = await json(gsm, ['stats', '--afk', afk]);
    expect([totals, ...days].map(({ skippedCharacters }) => skippedCharacters)).toEqual([35_000, 0, 0, 0, 35_000]);
    expect(days[3].characters).toBeGreaterThan(41_000);
    expect((await json(gsm, ['top', '--afk', afk])).days[0].date).toBe('2026-06-13');
    expect((await json(gsm, ['review', '--afk', afk])).bestDay).toBe('2026-06-13');
    const bests = personalBests((await gsm.history({ afk })).days);
    expect(bests.characters.day).toBe(day('2026-06-13'));
    expect(bests.speed.value).toBeLessThan(9500);
  });

  it('is named in the text of stats and sessions', async () => {
    const gsm = withCtrl();
    for (const command of ['stats', 'sessions'])
      expect((await cli(gsm, [command, '--from', '2026-06-15'])).stdout).toMatch(/\b7k read \+ 35k skipped/);
  });
});

describe('exclude', () => {
  const DINNER = ['2026-06-15 19:10', '2026-06-15 19:19'];
  const evening = (gsm = new FakeGsm()) =>
    gsm
      .read('2026-06-15 19:00', 60, { text: '猫が好きだと思う' })
      .read('2026-06-15 19:10', 200, { gap: 3, text: '狐も猫も走った' })
      .read('2026-06-15 19:20', 60, { text: '犬が好きだと思う' });

  it.each(STRATEGY_NAMES)('gives the figures of a database with a pause for those lines, under %s', async (afk) => {
    const gsm = evening();
    const before = gsm.dump();
    const { stretches } = await json(gsm, ['exclude', ...DINNER]);
    expect(stretches).toEqual([
      { id: 1, from: at(DINNER[0]), to: at(DINNER[1]) + 59.999, lines: 200, characters: 1400 },
    ]);
    expect(gsm.dump()).toEqual(before);

    const paused = evening().run("DELETE FROM game_lines WHERE line_text LIKE '狐%'").upgrade().pause(at(DINNER[0]));
    const options = ['stats', '--afk', afk];
    for (const each of [gsm, paused]) await cli(each, ['config', 'set', 'gsm.rule', '2026.10']);
    const [actual, expected] = [await json(gsm, options), await json(paused, options)];
    expect(actual.totals).toEqual({ ...expected.totals, excludedCharacters: 1400 });
    expect(actual.days).toEqual([{ ...expected.days[0], excludedCharacters: 1400 }]);
  });

  it('takes the lines out of kanji and words, but not out of search, export or an edit', async () => {
    const gsm = evening();
    const exports = async () => [
      (await cli(gsm, ['export'])).stdout,
      (await cli(gsm, ['export', '--format', 'exstatic-stats'])).stdout,
    ];
    const seen = async () => [
      await exports(),
      await json(gsm, ['search', '狐']),
      await json(gsm, ['clean', 'regex', '狐']),
    ];
    const before = await seen();
    const counts = async () => [
      Object.fromEntries((await json(gsm, ['kanji'])).kanji.map(({ kanji, count }) => [kanji, count])),
      (await json(gsm, ['words'])).words.map(({ word }) => word),
    ];
    const whole = await counts();
    expect(whole).toMatchObject([{ 狐: 200, 猫: 260 }, expect.arrayContaining(['狐'])]);

    await cli(gsm, ['exclude', ...DINNER]);
    const [kanji, words] = await counts();
    expect(kanji).toEqual({ 猫: 60, 犬: 60, 好: 120, 思: 120 });
    expect(words).not.toContain('狐');
    expect(await seen()).toEqual(before);
    expect((await json(gsm, ['search', '狐', '--word'])).total).toBe(200);

    expect(await json(gsm, ['exclude', '--remove', '1'])).toEqual({ stretches: [] });
    expect(await counts()).toEqual(whole);
  });

  it('keeps a row for a day that is left out altogether, which ends no export', async () => {
    const gsm = evening().read('2026-06-13 10:00', 10).read('2026-06-14 00:05', 10);
    await cli(gsm, ['exclude', '2026-06-13 00:00', '2026-06-14 00:10']);
    await cli(gsm, ['exclude', '2026-06-14 00:00', '2026-06-14 01:00']);
    const { totals, days, streak } = await json(gsm, ['stats']);
    expect(days.map((row) => [row.characters, row.excludedCharacters])).toEqual([
      [0, 100],
      [0, 100],
      [2360, 0],
    ]);
    expect([totals.excludedCharacters, streak.longest]).toEqual([200, 1]);
    expect((await cli(gsm, ['stats'])).stdout).toContain('200 left out, which GSM still counts');
    expect((await cli(gsm, ['export'])).stdout.match(/あいう/g)).toHaveLength(20);
    expect((await json(gsm, ['exclude', '--list'])).stretches.map(({ lines }) => lines)).toEqual([20, 10]);
    expect((await json(gsm, ['exclude', '--list', '--from', '2026-06-15'])).stretches).toEqual([]);
  });

  it("holds for another of the reader's databases, and is kept once if given twice", async () => {
    const gsm = evening();
    await cli(gsm, ['exclude', ...DINNER]);
    await cli(gsm, ['exclude', ...DINNER]);
    const { stretches } = await json(gsm, ['exclude', '--list', '--db', evening().path]);
    expect(stretches).toMatchObject([{ id: 1, lines: 200 }]);
  });

  it.each([
    [[DINNER[0]], 2, 'Give two times'],
    [DINNER.toReversed(), 2, 'give the earlier time first'],
    [['dinner', DINNER[1]], 2, '"dinner" is not a time'],
    [[DINNER[0], '2026-06-15 19:75'], 2, 'is not a time'],
    [[...DINNER, '--list'], 2, 'only one of these'],
    [['2026-06-01 19:00', '2026-06-01 20:00'], 1, 'No line was read in 2026-06-01 19:00–20:00'],
    [['--remove', '7'], 1, 'No stretch has the id 7'],
  ])('refuses %j', async (args, code, message) => {
    const gsm = evening();
    expect(await cli(gsm, ['exclude', ...args])).toMatchObject({ code, stderr: expect.stringContaining(message) });
    expect(await json(gsm, ['exclude', '--list'])).toEqual({ stretches: [] });
  });
});
