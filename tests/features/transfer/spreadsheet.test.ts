import { describe, expect, it } from 'vitest';
import { cli, json } from '../../support/cli';
import { FakeGsm } from '../../support/fake-gsm';
import { file, loggedRows, readSheet, skipReasons } from '../../support/imports';

/** Every sheet below holds this reading. The last figure is minutes. */
const READING = ['2024-01-05 猫 12000 90', '2024-01-16 猫 6000 45', '2024-02-20 犬 18000 135'];
const DATES = ['2024-01-05', '2024-01-16', '2024-02-20'];
const TITLES = ['猫', '猫', '犬'];
const CHARACTERS = [12000, 6000, 18000];
const MINUTES = [90, 45, 135];
const HOURS = [1.5, 0.75, 2.25];

/** A sheet from its columns, each a heading and its cells. */
function sheet(columns, separator = ',') {
  const cell = (value) => (/[",\n]/.test(value) && separator === ',' ? `"${value}"` : value);
  const rows = columns[0].map((_, row) => columns.map((column) => cell(column[row] ?? '')).join(separator));
  return rows.join('\n');
}

const date = ['Date', ...DATES];
const title = ['Title', ...TITLES];
const characters = ['Characters', ...CHARACTERS];
const minutes = ['Minutes', ...MINUTES];

describe('a sheet gives the same reading', () => {
  it.each([
    ['Day,Game,Chars,Mins'],
    ['date,vn,moji,duration'],
    ['Date read,Visual Novel,# of characters,Time spent (min)'],
    ['DATE,Name,Chars Read,Time Read'],
    ['date,title,chars_read,minutes'],
    ['dateKey,bookTitle,charactersRead,readingTime'],
    ['Timestamp,What did you read?,How many characters?,How many minutes?'],
    ['Date,Source,Char Count/Day,Time/Day'],
    ['Date,Media,Characters per day,Minutes per day'],
    ['Date,Work,Total characters,Total time'],
    ["Date,Now playing,Today's characters,Today's time"],
    ['Date,Book,Characters in a session,Session length'],
    ['"Date\n(Y-M-D)","Title, in full","Character\ncount","Time\n(min)"'],
    ['日付,タイトル,文字数,時間'],
    ['日にち,作品名,読んだ文字数,読書時間（分）'],
    ['年月日,ゲーム名,字数,プレイ時間'],
    ['読んだ日,本,文字,分'],
    ['日,書名,今日の文字数,かかった時間'],
    ['Ｄａｔｅ,Ｔｉｔｌｅ,Ｃｈａｒｓ,Ｔｉｍｅ'],
    ['Datum,Spiel,Characters,Time'],
    [',Title,Characters,Time'],
    ['日付(曜日),作品,文字/日,経過時間'],
  ])('under the headings %j', async (header) => {
    const body = sheet([date, title, characters, minutes]).replace(/.*/, '');
    expect((await readSheet(header + body)).rows).toEqual(READING);
  });

  it.each([
    ['Time', HOURS],
    ['Time', MINUTES],
    ['Time', [5400, 2700, 8100]],
    ['Time', [0.0625, 0.03125, 0.09375]],
    ['Time', ['1:30', '0:45', '2:15']],
    ['Time', ['90:00', '45:00', '135:00']],
    ['Time', ['1:30:00', '45:00', '2:15:00']],
    ['Length', ['1h30m', '45m', '2:15']],
    ['Time / min', MINUTES],
    ['Time', ['1h 30m', '45 min', '2 hours, 15 minutes']],
    ['Time', ['1h30', 45, '2.25h']],
    ['Time', ['PT1H30M', 'PT45M', 'PT2H15M']],
    ['Time (h:mm)', ['01:30', '00:45', '02:15']],
    ['Time (h.mm)', ['1.30', '0.45', '2.15']],
    ['Time spent', ['1:30:00 AM', '12:45:00 AM', '2:15:00 AM']],
    ['Hours', ['1,5', '0,75', '2,25']],
    ['Hours/Minutes', ['1:30', '0:45', '2:15']],
    ['Minutes', ['1:30', '0:45', '2:15']],
    ['時間', ['1時間半', '４５分', '2時間15分']],
    ['時間', HOURS],
    ['読書時間(秒)', [5400, 2700, 8100]],
  ])('with its times as %s: %j', async (heading, times) => {
    expect((await readSheet(sheet([date, title, characters, [heading, ...times]]))).rows).toEqual(READING);
  });

  it.each([
    [['5/1/2024', '16/1/2024', '20/2/2024']],
    [['05/01/24', '16/01/24', '20/02/24']],
    [['24/01/05', '24/01/16', '24/02/20']],
    [['1/5/24', '1/16/24', '2/20/24']],
    [['05.01.2024', '16.01.2024', '20.02.2024']],
    [['2024年1月5日(金)', '2024/01/16 火曜日', '令和6年2月20日']],
    [['Friday, January 5, 2024', 'Tue 16 Jan 2024', '20-Feb-24']],
    [['45296', '45307.875', '45342']],
    [['2024-01-05 23:10:00', '2024-01-16T01:00:00Z', '20240220']],
  ])('with its dates as %j', async (dates) => {
    expect((await readSheet(sheet([['Date', ...dates], title, characters, minutes]))).rows).toEqual(READING);
  });

  it.each([
    ['Characters', ['12,000', '6 000', '18.000']],
    ['Characters', ['12k', '0.6万', '1万8000字']],
    ['Characters (k)', [12, '6.0', 18]],
    ['文字数(万)', [1.2, 0.6, 1.8]],
  ])('with its characters as %s: %j', async (heading, counts) => {
    expect((await readSheet(sheet([date, title, [heading, ...counts], minutes]))).rows).toEqual(READING);
  });

  it.each([
    [['Chars/hr', 8000, 8000, 8000]],
    [['Characters per minute', 133, 133, 133]],
    [['時速（文字）', 8000, 8000, 8000]],
    [['文字数/時間', 8000, 8000, 8000]],
    [['1時間の文字数', 8000, 8000, 8000]],
    [['Hourly characters', 8000, 8000, 8000]],
    [['Cumulative characters', 12000, 18000, 36000]],
    [['Total characters', 12000, 18000, 18000]],
    [['累計文字数', 12000, 18000, 36000]],
    [['総文字数', 400000, 400000, 90000]],
    [['Total hours', 1.5, 2.25, 4.5]],
    [['Characters left', 9000, 3000, 70000]],
    [['7-day avg chars', 12000, 9000, 12000]],
    [['Character route', 'アトリ', 'アトリ', '凛音']],
    [['Time', '21:30', '20:05', '9:15']],
    [['Hours', ...HOURS]],
    [['Listening time', 10, 20, 30]],
    [['Media type', 'VN', 'VN', 'Book']],
    [['Start date', '2024-01-05', '2024-01-05', '2024-02-20']],
    [['Chars/line', 31, 28, 30]],
    [['Pause (min)', 5, 0, 12]],
    [['Route name', 'Common', 'Atri', 'Rinne']],
    [['Day', 1, 2, 3]],
    [['Day', 'Fri', 'Tue', 'Tue']],
    [['Characters', 36000]],
  ])('beside the column %j', async (extra) => {
    const columns = [date, title, characters, minutes];
    expect((await readSheet(sheet([[...extra, '', ''].slice(0, 4), ...columns]))).rows).toEqual(READING);
    expect((await readSheet(sheet([...columns, extra]))).rows).toEqual(READING);
  });

  const plain = sheet([date, title, characters, minutes]);
  it.each([
    ['hours and minutes apart', sheet([date, title, characters, ['Hours', 1, '', 2], ['Minutes', 30, 45, 15]])],
    [
      'times of day',
      sheet([date, title, characters, ['Start', '23:00', '9:00 PM', '8:00'], ['End', '0:30', '9:45 PM', '10:15']]),
    ],
    [
      'times of day either side of noon and midnight',
      sheet([
        date,
        title,
        characters,
        ['Start', '11:00 AM', '12:30 PM', '12:15 AM'],
        ['End', '12:30 PM', '1:15 PM', '2:30 AM'],
      ]),
    ],
    [
      'the date in three columns',
      sheet([['年', 2024, 2024, 2024], ['月', 1, 1, 2], ['日', 5, 16, 20], title, characters, minutes]),
    ],
    ['a title named only when it changes', sheet([date, ['Title', '猫', '', '犬'], characters, minutes])],
    ['ditto marks', sheet([date, ['Title', '猫', '〃', '犬'], characters, minutes])],
    [
      'units under the headings',
      sheet([date, title, characters, ['Time', ...MINUTES]]).replace('\n', '\n,,(chars),(min)\n'),
    ],
    ['a summary above', `My "log, 2024\nTotal characters,36000,Total time,270\nTitle,Time\n,,,\n${plain}`],
    [
      'totals and a remark below',
      `${plain}\n\nTotal,,36000,270\n,猫 total,18000,135\n,,36000,270\n,平均,12000,90\nKeep going!`,
    ],
    ['subtotals without a label', `${plain.replace('\n2024-02', '\n,猫,18000,135\n2024-02')}\n,犬,18000,135`],
    ['its header again', plain.replace('\n2024-02', '\n\nDate,Title,Characters,Minutes\n2024-02')],
    ['days off and days to come', `${plain}\n2024-02-21,犬,0,0\n2024-02-22,,-,#DIV/0!\n2027-01-01,,,`],
    ['a separator at the end of each row', plain.replace(/(?<=\d)$/gm, ',')],
    [
      'anime in it',
      `${sheet([date, title, characters, minutes, ['Media', 'VN', 'VN', 'Book']])}\n2024-02-21,けいおん,,24,Anime`,
    ],
    [
      'semicolons',
      sheet([date, title, ['Characters', '12.000', '6.000', '18.000'], ['Time', '1,500', '0,750', '2,250']], ';'),
    ],
    ['UTF-16 and tabs', Buffer.from(`\ufeff${sheet([date, title, characters, minutes], '\t')}`, 'utf16le')],
  ])('with %s', async (_, content) => {
    expect((await readSheet(content)).rows).toEqual(READING);
  });

  it('in Shift_JIS, headings and all', async () => {
    const content = Buffer.from('\x93\xfa\x95\x74,\x95\xb6\x8e\x9a\x90\x94,\x96\x7b\n2024/1/5,900,\x94\x4c', 'latin1');
    expect((await readSheet(content)).rows).toEqual(['2024-01-05 猫 900 0']);
  });
});

it('carries merged dates down, but not in a sheet that repeats its dates', async () => {
  const merged = 'Date,Title,Characters\n2024-01-05,A,1\n,B,2\n2024-01-06,A,3\n,B,4';
  expect((await readSheet(merged)).rows).toEqual([
    '2024-01-05 A 1 0',
    '2024-01-05 B 2 0',
    '2024-01-06 A 3 0',
    '2024-01-06 B 4 0',
  ]);
  const missing = await readSheet('Date,Title,Characters\n2024-01-05,A,1\n2024-01-05,B,2\n,A,4');
  expect(skipReasons(missing.skips)).toEqual(['4 it has no date']);
});

it('follows dates without a year into the next one', async () => {
  const { rows } = await readSheet('日付,文字数\n12月30日,100\n1月2日,50', { year: 2023, title: '猫' });
  expect(rows).toEqual(['2023-12-30 猫 100 0', '2024-01-02 猫 50 0']);
});

it('takes the unit from a speed column where either would be plausible', async () => {
  const withSpeed = async (speed) =>
    (await readSheet(`Date,Chars,Time,Speed (/h)\n2024-01-05,8000,10,${speed}`)).rows[0];
  expect(await withSpeed(800)).toBe('2024-01-05 Reading log 8000 600');
  expect(await withSpeed(48000)).toBe('2024-01-05 Reading log 8000 10');
});

it('lists each row that it leaves out', async () => {
  const rows = [
    '2024-01-05,A,9000,60',
    '2024-13-45,A,1,1',
    '2024-01-06,A,lots,1',
    '2024-01-07,A,1,ages',
    '2024-01-08,A,-5,1',
    '2062-01-09,A,5,1',
    '2024-01-10,A,9,000,60',
    '2024-01-11,A,9,000,',
    '2024-01-12,A,9000,1,tired',
  ];
  const { skips } = await readSheet(['Date,Title,Characters,Hours', ...rows].join('\n'));
  expect(skipReasons(skips).sort()).toEqual([
    '10 it has more cells than the header',
    '2 60h 00m is more than a day',
    '3 "2024-13-45" is not a date',
    '4 "lots" is not a number of characters',
    '5 "ages" is not a length of time',
    '6 a figure is negative',
    '7 2062-01-09 is in the future',
    '8 it has more cells than the header',
    '9 it has more cells than the header',
  ]);
});

it('shows how each column was read, and takes columns by number', async () => {
  const gsm = new FakeGsm();
  const path = file(
    sheet([
      ['Source', ...TITLES],
      ['Date', '5/1/2024', '16/1/2024', '20/2/2024'],
      ['Time', ...HOURS],
      characters,
      ['Chars/Hour', 8000, 8000, 8000],
    ]),
  );
  expect((await cli(gsm, ['import', path])).stdout).toContain(
    [
      'Read as a reading log:',
      '  Source      title',
      '  Date        date          day, month, year',
      '  Time        time          hours, which agrees with "Chars/Hour"',
      '  Characters  characters',
      '  Chars/Hour  not imported  a speed',
    ].join('\n'),
  );
  const foreign = file('Wann;Was;Zeichen;Dauer\n05.01.2024;猫;12000;90');
  expect((await cli(gsm, ['import', foreign])).stderr).toContain('--date-column');
  await json(gsm, [
    'import',
    foreign,
    '--date-column',
    '1',
    '--characters-column',
    '3',
    '--time-column',
    'Dauer',
    '--yes',
  ]);
  expect(loggedRows(gsm)).toEqual(['2024-01-05 猫 12000 5400']);
});
