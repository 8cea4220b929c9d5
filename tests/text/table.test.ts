import { expect, it } from 'vitest';
import { cellWidth } from '../../src/text/cells';
import { layOutTable } from '../../src/text/table';
import { cli } from '../support/cli';
import { tenWeeks } from '../support/frames';
import { later } from '../support/scratch';

const ROWS = [
  ['Game', 'Characters', 'Time', 'Cards'],
  ['月影探偵団 ～消えた首飾り～', '120,000', '12h 30m', '45'],
];

it.each([
  [Infinity, '月影探偵団 ～消えた首飾り～     120,000  12h 30m     45'],
  [46, '月影探偵団 ～消え…     120,000  12h 30m     45'],
  [39, '月影探偵団 ～消え…     120,000  12h 30m'],
  [30, '月影探偵団 ～消え…     120,000'],
  [19, '月影探…     120,000'],
])('in %s columns cuts text and drops the least useful figures, but cuts no number', (room, row) => {
  expect(layOutTable('t r r1 r2', ROWS, room)[1]).toBe(row);
});

it('wraps a last column that must stay under itself, between words', () => {
  expect(layOutTable('ll', [['Streak', '12 days (longest ever 40) and ends tonight']], 34)).toEqual([
    'Streak  12 days (longest ever 40)',
    '        and ends tonight',
  ]);
});

function onTerminalOf(columns) {
  const before = { isTTY: process.stdout.isTTY, columns: process.stdout.columns };
  Object.assign(process.stdout, { isTTY: true, columns });
  later(() => Object.assign(process.stdout, before));
}

it.each(['games', 'top', 'afk', 'compare --range 2026-06', 'kanji', 'stats', 'cron', 'config list'])(
  'fits the tables of `%s` to a phone',
  async (command) => {
    onTerminalOf(46);
    const { stdout } = await cli(tenWeeks(), command.split(' '));
    const rows = stdout.split('\n').filter((row) => /\S {2}/.test(row));
    expect(rows.length).toBeGreaterThan(1);
    expect(rows.filter((row) => cellWidth(row) > 46)).toEqual([]);
  },
);

it('keeps every column in a pipe, and the main ones on a terminal', async () => {
  const headings = async () => (await cli(tenWeeks(), ['games'])).stdout.split('\n')[0].split(/ {2,}/).join();
  expect(await headings()).toBe('Game,Characters,Time,Speed,Read,Left,Finish,Played,Status');
  onTerminalOf(46);
  expect(await headings()).toBe('Game,Characters,Speed,Read');
});
