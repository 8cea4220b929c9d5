import { describe, expect, it, vi } from 'vitest';
import { STRATEGIES, STRATEGY_NAMES } from '../../src/afk/strategies';
import { judgedLines } from '../../src/data/rollup/day-lines';
import { at, day, FakeGsm } from '../support/fake-gsm';
import { later, scratch } from '../support/scratch';

/** Twenty days of two games at an uneven pace. Text is skipped on the 12th, and on the 14th only as a known pace shows. */
function threeWeeks() {
  const gsm = new FakeGsm();
  gsm.sqlite.transaction(() => {
    for (let date = 0; date < 20; date++) {
      let time = at('2026-06-01 09:00') + date * 86_400;
      for (let line = 0; line < 40; line++) {
        const usual = line % 13 === 12 ? 90 : 3 + ((line * 7 + date * 5) % 11);
        time += date === 11 && line > 20 ? 0.1 : date === 13 && line > 26 && line < 34 ? 1.2 : usual;
        gsm.line(time, 'あ'.repeat(8 + (line % 17)), { game_name: date % 3 === 0 ? 'A' : 'B' });
      }
    }
  })();
  return gsm;
}

function judgedDates(strategy) {
  const judge = vi.spyOn(STRATEGIES[strategy], 'judge');
  later(() => judge.mockRestore());
  return () => [...new Set(judge.mock.calls.map(([{ lines }]) => lines.day - day('2026-05-31')))];
}

const daysOf = async (library) => (await library.histories.fresh()).days;

describe.each(STRATEGY_NAMES)('under %s', (afk) => {
  it('judges only the last week after a new line, and gets what judging everything gets', async () => {
    const gsm = threeWeeks();
    await daysOf(gsm.library({ afk }));
    gsm.line('2026-06-20 09:30', 'あ'.repeat(20), { game_name: 'A' });
    const dates = judgedDates(afk);
    const resumed = await daysOf(gsm.library({ afk }));
    expect(dates()).toEqual([14, 15, 16, 17, 18, 19, 20]);
    expect(Math.min(resumed[11].skipped.lines, resumed[13].skipped.lines)).toBeGreaterThan(5);
    expect(resumed).toEqual(await daysOf(gsm.library({ afk }, scratch())));
  });

  it("gives a line of the last week the verdict that all of history's lines give it", async () => {
    const gsm = threeWeeks();
    await daysOf(gsm.library({ afk }));
    const library = gsm.library({ afk });
    const whole = library.histories.timeline();
    const last = library.rollup.days().at(-2);
    whole.summarize(library.rollup.days());
    const lines = await judgedLines(gsm.library({ afk }), last.day);
    expect(lines.map(({ threshold }) => threshold)).toEqual([...whole.ruling(last).threshold]);
  });
});

it.each([
  ['a line', (gsm) => gsm.run('DELETE FROM game_lines WHERE rowid = 365')],
  ['a pause', (gsm) => gsm.pause(at('2026-06-10 09:01'))],
])('judges everything again when %s of an earlier day changes', async (_, change) => {
  const gsm = threeWeeks().upgrade();
  const before = await daysOf(gsm.library({ afk: 'ema' }));
  change(gsm);
  const after = await daysOf(gsm.library({ afk: 'ema' }));
  expect(after[9]).not.toEqual(before[9]);
  expect(after).toEqual(await daysOf(gsm.library({ afk: 'ema' }, scratch())));
});

it('keeps its bookmark before today, however many days a wrong clock has put after it', async () => {
  const gsm = threeWeeks();
  for (let date = 10; date < 20; date++) gsm.read(`2031-01-${date} 10:00`, 3);
  const library = gsm.library();
  await daysOf(library);
  expect(library.histories.judgement().summaries.bookmark.day).toBe(day('2026-06-14'));
});

it.each(['ema', 'mad', 'pace'])('gives the status line the seconds of all of history under %s', async (afk) => {
  const gsm = threeWeeks();
  await daysOf(gsm.library({ afk }));
  for (const date of ['2026-06-20', '2026-06-20', '2026-06-21']) {
    gsm.now = at(`${date} 23:00`);
    gsm.read(`${date} 11:00`, 3, { gap: 70, text: 'あ'.repeat(12), game_name: 'B' });
    const latest = await gsm.library({ afk }).histories.latestDay();
    const whole = await daysOf(gsm.library({ afk }, scratch()));
    expect(latest.days.map(({ seconds }) => seconds)).toEqual([whole.at(-1).seconds]);
  }
});

describe('the model of speed', () => {
  const modelOf = async (library) => (await library.histories.fresh()).speedModel;

  it('is not fitted again for a line of today', async () => {
    const gsm = threeWeeks();
    const library = gsm.library();
    const before = await modelOf(library);
    gsm.line('2026-06-20 09:30', 'あ'.repeat(20), { game_name: 'B' });
    expect(await modelOf(library)).toBe(before);
  });

  const row = (date) => ({ date, characters_read: '9000', time_read_seconds: '3600', label: 'A' });
  it.each([
    ['a past line', (gsm) => gsm.run('DELETE FROM game_lines WHERE rowid = 700')],
    ['an imported row', (gsm) => gsm.insert('third_party_stats', row('2026-05-01'))],
    ['a difficulty', (gsm) => gsm.run("UPDATE games SET difficulty = '4'")],
    ['a new day, after which an imported row is past', (gsm) => (gsm.now += 86_400)],
  ])('follows %s', async (_, change) => {
    const gsm = threeWeeks().game('a', 'A').insert('third_party_stats', row('2026-06-21'));
    gsm.now += 86_400;
    const before = await modelOf(gsm.library());
    change(gsm);
    const after = await modelOf(gsm.library());
    expect(after).not.toEqual(before);
    expect(after).toEqual(await modelOf(gsm.library({}, scratch())));
  });
});
