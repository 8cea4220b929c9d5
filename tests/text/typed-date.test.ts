import { describe, expect, it } from 'vitest';
import { isoDate } from '../../src/core/calendar';
import { parseRangeEnd, parseTypedDate, parseTypedRange } from '../../src/text/typed-date';
import { day } from '../support/fake-gsm';

const dates = ({ from, to }) => `${isoDate(from)} ${isoDate(to)}`;

describe('typed dates', () => {
  const today = day('2026-06-20');

  it.each([
    '2026-06-15',
    ' 2026/6/15 ',
    '２０２６－０６－１５',
    '2026年6月15日',
    '15.06.2026',
    '15/06/2026',
    '6/15/26',
    '15 Jun 2026',
    'June 15, 2026',
    '20260615',
    'Jun 15',
    '15th of June',
    '6月15日',
    '6月15日(月)',
    '6/15',
    'monday',
    'last Mon',
    '月曜日',
    'Mon, 15 Jun 2026',
    'monday 21:30',
    '5 days ago',
    '５日前',
  ])('reads %j', (text) => {
    process.env.TZ = 'America/New_York';
    expect(isoDate(parseTypedDate(text, today))).toBe('2026-06-15');
  });

  it.each([
    ['saturday', '2026-06-20', '2026-06-20'],
    ['last saturday', '2026-06-13', '2026-06-13'],
    ['friday', '2026-06-19', '2026-06-26'],
    ['Dec 20', '2025-12-20', '2026-12-20'],
    ['Feb 29', '2024-02-29', '2028-02-29'],
    ['march', '2026-03-31', '2027-03-31'],
    ['2w', '2026-06-20', '2026-07-03'],
    ['in a month', '2026-07-20', '2026-07-20'],
  ])('takes %j to end on %s for reading, and on %s for a deadline', (text, back, ahead) => {
    expect(['back', 'ahead'].map((way) => isoDate(parseRangeEnd(text, 'to', today, way)))).toEqual([back, ahead]);
  });

  it.each([
    ['3/4', /more than one date/],
    ['01/02/2026', /more than one date/],
    ['24/01/06', /more than one date/],
    ['2026-02-30', /not a date/],
    ['2026-06-15..2026-06-01', /ends before it starts/],
  ])('refuses %j', (text, message) => expect(() => parseTypedRange(text, today)).toThrow(message));

  it.each([
    ['2026-06-01..2026-06-10', '2026-06-01 2026-06-10'],
    ['2026-06-01 2026-06-10', '2026-06-01 2026-06-10'],
    ['1 Jun 2026 to yesterday', '2026-06-01 2026-06-19'],
    ['2026-02', '2026-02-01 2026-02-28'],
    ['7d', '2026-06-14 2026-06-20'],
  ])('reads the range %j', (text, expected) => expect(dates(parseTypedRange(text, today))).toBe(expected));
});
