import { describe, expect, it } from 'vitest';
import { rangeOption } from '../../src/command/invocation';
import { isoDate, parseIsoDate } from '../../src/core/calendar';
import { findGame } from '../../src/core/find-game';
import { foldTitle } from '../../src/core/fold-title';
import { parseTypedDate } from '../../src/text/typed-date';
import { duplicateWindow, typedNumber, wholeNumber } from '../../src/text/typed-numbers';

describe('a range', () => {
  const today = parseIsoDate('2026-03-04');
  const history = { today, days: [{ day: parseIsoDate('2024-05-06') }], thirdParty: [] };
  const read = (options) => {
    const { from, to, unit } = rangeOption(options, today)(history);
    return `${isoDate(from)} ${isoDate(to)} ${unit}`;
  };

  it.each([
    ['Yesterday', '2026-03-03 2026-03-03 day'],
    ['last-week', '2026-02-23 2026-03-01 week'],
    ['ＬＡＳＴ－ＭＯＮＴＨ', '2026-02-01 2026-02-28 month'],
    [' last year ', '2025-01-01 2025-12-31 year'],
    ['先月', '2026-02-01 2026-02-28 month'],
    ['ＡＬＬ', '2024-05-06 2026-03-04 all'],
    ['７Ｄ', '2026-02-26 2026-03-04 custom'],
    ['２０２４ー０２', '2024-02-01 2024-02-29 month'],
    ['2025年', '2025-01-01 2025-12-31 year'],
    ['2025-11-03', '2025-11-03 2025-11-03 day'],
    ['２０２５－１１－０３．．２０２５－１１－０９', '2025-11-03 2025-11-09 custom'],
    ['2025-11..2026-02', '2025-11-01 2026-02-28 custom'],
    ['2025～yesterday', '2025-01-01 2026-03-03 custom'],
    ['2026-01..', '2026-01-01 2026-03-04 custom'],
    ['Nov 2025', '2025-11-01 2025-11-30 month'],
    ['11/2025', '2025-11-01 2025-11-30 month'],
    ['2025年11月', '2025-11-01 2025-11-30 month'],
    ['november', '2025-11-01 2025-11-30 month'],
    ['3月', '2026-03-01 2026-03-31 month'],
    ['last march', '2025-03-01 2025-03-31 month'],
    ['2025-Q4', '2025-10-01 2025-12-31 custom'],
    ['2w', '2026-02-19 2026-03-04 custom'],
    ['3m', '2025-12-05 2026-03-04 custom'],
    ['過去3ヶ月', '2025-12-05 2026-03-04 custom'],
    ['last 1 year', '2025-03-05 2026-03-04 custom'],
    ['ytd', '2026-01-01 2026-03-04 custom'],
    ['month to date', '2026-03-01 2026-03-04 custom'],
    ['next-year', '2027-01-01 2027-12-31 year'],
    ['nov to feb', '2025-11-01 2026-02-28 custom'],
    ['Mar 1..Mar 31', '2026-03-01 2026-03-31 custom'],
    ['2024 2025', '2024-01-01 2025-12-31 custom'],
    ['..2025', '2024-05-06 2025-12-31 custom'],
  ])('%j is %s', (range, expected) => expect(read({ range })).toBe(expected));

  it('takes periods for --from and --to', () => {
    expect(read({ from: '2025-02', to: 'LAST-MONTH' })).toBe('2025-02-01 2026-02-28 custom');
  });

  it.each([
    'fortnight',
    '',
    '2026-13',
    '0d',
    '13月',
    'Feb 30',
    '99999y',
    'constructor',
    '2026..2025',
    '2024..2025..2026',
  ])('%j is refused before the history is read', (range) =>
    expect(() => rangeOption({ range }, today)).toThrow(/not a date|ends before/),
  );

  it('is not a date', () => expect(() => parseTypedDate('2026-02', today)).toThrow(/not a date/));
});

describe('a number', () => {
  it.each([
    ['412k', 412_000],
    ['４１２Ｋ', 412_000],
    ['1.2M', 1_200_000],
    ['41万', 410_000],
    ['1.1万', 11_000],
    ['41万2千', 412_000],
    ['41万 2,300', 412_300],
    ['1億2千万', 120_000_000],
    [' 1,234,567 ', 1_234_567],
    ['0', 0],
    ['12000字', 12_000],
    ['1.2万文字', 12_000],
    ['12 000 characters', 12_000],
    ['1 million', 1_000_000],
    ['2.5 Thousand', 2500],
    ['百万', 1_000_000],
    ['一万二千五十字', 12_050],
  ])('%j is %i', (text, value) => expect(wholeNumber(text, 'It')).toBe(value));

  it.each([
    '',
    'k',
    '万',
    '-5',
    '1.5',
    '12.000',
    '12.000字',
    '字',
    '12 00',
    '1 constructor',
    '1.2345k',
    '1,23',
    '1万20000',
    '2千3万4万',
    '1e3',
    '9'.repeat(30),
  ])('%j is no count', (text) => expect(() => wholeNumber(text, 'It')).toThrow(/It must be a whole number/));

  it('may have decimals', () => expect(typedNumber('０．２５')).toBe(0.25));

  it('of minutes reads m as minutes', () => {
    expect(['5m', '1k', '0', '0.5', 'ＡＬＬ'].map(duplicateWindow)).toEqual([300, 60_000, 0, 30, Infinity]);
  });
});

describe('a title', () => {
  const titles = ['夏空〜リフレイン〜', 'Clockwork Garden', 'こころ', 'Garden 2'];
  const games = new Map(titles.map((title, index) => [`g${index}`, { id: `g${index}`, title, aliases: [] }]));

  it.each([
    [' 夏空 ～ﾘﾌﾚｲﾝ～\u3000', 'g0'],
    ['夏空~リフレイン~', 'g0'],
    ['ｃｌｏｃｋｗｏｒｋ\u3000ＧＡＲＤＥＮ\u200b', 'g1'],
  ])('%j names %s', (name, id) => expect(findGame(games, name, 'whole').id).toBe(id));

  it('differs from its sequel', () => expect(foldTitle('Garden 2')).not.toBe(foldTitle('Garden')));

  it.each([
    ['clockwork', 'Clockwork Garden'],
    ['Clockwrok Gardn', 'Clockwork Garden'],
    ['こごろ', 'こころ'],
    ['リフレイソ', '夏空〜リフレイン〜'],
    ['こころ 完全版', 'こころ'],
  ])('%j suggests %s', (name, title) => {
    expect(() => findGame(games, name, 'whole')).toThrow(`did you mean "${title}"?`);
  });

  it.each(['三四郎', ' '])('%j suggests nothing', (name) => {
    expect(() => findGame(games, name)).toThrow(/see the titles/);
  });
});
