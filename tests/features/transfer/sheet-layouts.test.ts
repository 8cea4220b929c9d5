import { expect, it } from 'vitest';
import { readSheet, skipReasons } from '../../support/imports';

const rowsOf = async (...lines) => (await readSheet(lines.join('\n'), { title: '猫' })).rows;

it.each([
  ['Date,H,M,S,Chars', '2024-01-05,1,30,0,12000', '2024-01-06,0,45,0,6000'],
  ['Date,Start,End,Chars', '2024-01-05,11:30,1:00,12000', '2024-01-06,12:30,1:15,6000'],
  ['Start,End,Chars', '2024-01-05 23:00,2024-01-06 0:30,12000', '2024-01-06 9:00,2024-01-06 9:45,6000'],
  ['Date,Starting chars,Ending chars,Mins', '2024-01-05,500,12500,90', '2024-01-06,12500,18500,45'],
  ['日付,開始文字数,終了文字数,分', '2024-01-05,,12000,90', '2024-01-06,12000,18000,45', '2024-01-07,18000,,'],
  ['Date,VN chars,Book chars,Total chars,Mins', '2024-01-05,12000,,12000,90', '2024-01-06,5000,1000,6000,45'],
  ['Date,Chars,VN time,Book time,Total', '2024-01-05,12000,60,30,90', '2024-01-06,6000,45,,45'],
  [',Date,Chars,Mins', 'Fri,2024-01-05,12000,90', 'Sat,2024-01-06,6000,45'],
  ['Date,Chars,Time', '2024-01-05,12000,1:30', '2024-01-06,6000,0:45', ...Array(3).fill('2024-01-07,0,0:00')],
])('finds the reading under %s', async (...lines) => {
  expect(await rowsOf(...lines)).toEqual(['2024-01-05 猫 12000 90', '2024-01-06 猫 6000 45']);
});

it.each([
  ['a running total', 'Total chars,Today,Mins', ['9000,9000,60', '13000,4000,30', '20000,7000,50']],
  ['a speed', 'Lines,Count,Mins,Speed', ['310,9000,60,9000', '120,4000,30,8000', '260,7000,50,8400']],
  ['a table to the side', 'Chars,Mins,,Stats,Chars', ['9000,60,,Best day,9000', '4000,30', '7000,50']],
])('tells the columns of the log by %s', async (_, header, rows) => {
  expect(await rowsOf(`Date,${header}`, ...rows.map((row, at) => `2024-01-1${at},${row}`))).toEqual([
    '2024-01-10 猫 9000 60',
    '2024-01-11 猫 4000 30',
    '2024-01-12 猫 7000 50',
  ]);
});

const JANUARY = ['2024-01-05,A,100', ',B,250', ',A,40'];
const FEBRUARY = ['2024-02-06,A,300', ',B,410'];

it.each([
  ['at the end', [...JANUARY, ...FEBRUARY, ',,1100'], ['7 it sums up other rows']],
  ['below', [...JANUARY, ',,390', ...FEBRUARY, ',,710'], ['5 it sums up other rows', '8 it sums up other rows']],
  ['above', [',,390', ...JANUARY, ',,710', ...FEBRUARY], ['2 it sums up other rows', '6 it sums up other rows']],
  ['by title', [...JANUARY, ...FEBRUARY, ',A,440', ',B,660'], ['7 it sums up other rows', '8 it sums up other rows']],
  ['of any kind after an empty row', [...JANUARY, ...FEBRUARY, '', ',,220'], ['8 it has no date']],
])('carries dates down, but not to unlabelled totals %s', async (_, lines, skipped) => {
  const { rows, skips } = await readSheet(['Date,Title,Characters', ...lines].join('\n'));
  expect(rows).toEqual([
    '2024-01-05 A 100 0',
    '2024-01-05 B 250 0',
    '2024-01-05 A 40 0',
    '2024-02-06 A 300 0',
    '2024-02-06 B 410 0',
  ]);
  expect(skipReasons(skips)).toEqual(skipped);
});

it('takes no sitting for a total because its round figure recurs', async () => {
  const days = ['2024-01-05,A,3000', ',B,1000', '2024-01-06,A,2000', ',B,1000', '2024-01-07,A,2000', ',B,500'];
  expect(await rowsOf('Date,Title,Characters', ...days)).toHaveLength(6);
});

it('reads 1.30 as an hour and a half only where no fraction reaches .60', async () => {
  const lines = Array.from({ length: 12 }, (_, at) => `2024-01-${10 + at},9000,1.${30 + at}`);
  expect((await rowsOf('Date,Chars,Hours', ...lines))[0]).toBe('2024-01-10 猫 9000 90');
  expect((await rowsOf('Date,Chars,Hours', ...lines, '2024-01-30,9000,1.75'))[0]).toBe('2024-01-10 猫 9000 78');
});

const growing = [900, 2100, 2600, 4400, 5100, 7300, 7700, 9000, 9950].map(
  (total, index) => `2024-01-1${index},${total}`,
);

it.each([
  ['Date,Chars\n01/02/2024,5', /--date-order dmy or mdy/, { dateOrder: 'mdy' }, '2024-01-02 Reading log 5 0'],
  [
    'Date,Chars\n13/01/2024,5\n14/01/2024,5\n01/15/2024,5',
    /row 4 .* another order/,
    { dateOrder: 'dmy' },
    '2024-01-13 Reading log 5 0',
  ],
  [
    'Date,Chars,Time\n2024-01-05,8000,21:30',
    /could be a time of day/,
    { timeColumn: 'none' },
    '2024-01-05 Reading log 8000 0',
  ],
  ['Date,Chars\nJan 5,5', /"Jan 5" has no year; .* --year/, { year: 2024 }, '2024-01-05 Reading log 5 0'],
  [
    'Date,Chars,Time\n2024-01-05,8000,10',
    /"10" in row 2 .* hours or minutes; add --time-unit/,
    { timeUnit: 'minutes' },
    '2024-01-05 Reading log 8000 10',
  ],
  [
    'Date;Chars;Minutes\n2024-01-05;900;1,200',
    /--decimal-mark/,
    { decimalMark: 'point' },
    '2024-01-05 Reading log 900 1200',
  ],
  [
    'Date,Chars (ttu),Chars (VN)\n2024-01-05,1,2',
    /"Chars \(ttu\)" \(2\) or "Chars \(VN\)" \(3\); .* --characters-column/,
    { charactersColumn: '3' },
    '2024-01-05 Reading log 2 0',
  ],
  [
    ['Date,VN chars,Book chars', ...growing.map((_, at) => `2024-01-1${at},900,${at < 4 ? 50 : ''}`)].join('\n'),
    /"VN chars" \(2\) or "Book chars" \(3\)/,
    { charactersColumn: '3' },
    '2024-01-10 Reading log 50 0',
  ],
  [
    'Date,Amount,Minutes\n2024-01-05,9000,60',
    /hold the characters; give --characters-column/,
    { charactersColumn: 'amount' },
    '2024-01-05 Reading log 9000 60',
  ],
  [
    'Date,Total chars,Minutes\n2024-01-05,900,6\n2024-01-06,1700,5\n2024-01-07,2900,9',
    /like a running total/,
    { charactersColumn: 'none' },
    '2024-01-05 Reading log 0 6',
  ],
  [
    ['Date,Characters', ...growing].join('\n'),
    /like a running total/,
    { charactersColumn: '2' },
    '2024-01-10 Reading log 900 0',
  ],
])('names the cause of a doubt, and the option that settles it (%#)', async (content, message, options, firstRow) => {
  await expect(readSheet(content)).rejects.toThrow(message);
  expect((await readSheet(content, options)).rows[0]).toBe(firstRow);
});
