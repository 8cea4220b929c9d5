import { describe, expect, it } from 'vitest';
import { isoDate } from '../../src/core/calendar';
import { parseTypedDate, parseTypedRange } from '../../src/text/typed-date';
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
  ])('reads %j', (text) => {
    process.env.TZ = 'America/New_York';
    expect(isoDate(parseTypedDate(text, today))).toBe('2026-06-15');
  });

  it.each([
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
