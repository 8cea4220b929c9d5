import { existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { cli, json } from '../../support/cli';
import { clean, importFile, undo } from '../../support/edits';
import { FakeGsm } from '../../support/fake-gsm';
import { scratch } from '../../support/scratch';

const HEADER = 'uuid,given_identifier,name,line,time';
const LINES = `${HEADER}\r\nu1,a/b.exe,猫,"\nあい\n",1712345678.5\r\nu1,a/b.exe,猫,"\n""うえ""\n",1712345688.25`;
const CLEAN_LINES = ['["猫","あい",1712345678.5]', '["猫","\\"うえ\\"",1712345688.25]'];
const STATS =
  'uuid,name,type,date,chars_read,time_read,read_speed\nu1,猫,vn,2021-01-02,15163,1256.5,1.25\nu1,猫,vn,2021-01-31,900,600,1.5';
const CLEAN_STATS = ['2021-01-02 15163 1256.5', '2021-01-31 900 600'];

function file(content) {
  const path = join(scratch(), 'export.csv');
  writeFileSync(path, content);
  return path;
}

const linesOf = (gsm) =>
  gsm.column('SELECT json_array(game_name, line_text, timestamp) FROM game_lines ORDER BY timestamp');
const statsOf = (gsm) =>
  gsm.column("SELECT concat_ws(' ', date, characters_read, time_read_seconds) FROM third_party_stats ORDER BY id");
const utf16 = (text) => Buffer.from(text, 'utf16le');
const SHIFT_JIS = { 猫: '\x94\x4c', あ: '\x82\xa0', い: '\x82\xa2', う: '\x82\xa4', え: '\x82\xa6' };
const semicolons = (text) => text.replaceAll(',', ';');

describe('lines', () => {
  it.each([
    ['a BOM', `\ufeff${LINES}`],
    ['UTF-16', utf16(`\ufeff${LINES}`)],
    ['big-endian UTF-16 with no BOM', utf16(LINES).swap16()],
    [
      'Shift_JIS',
      Buffer.from(
        LINES.replace(/[^\0-~]/g, (character) => SHIFT_JIS[character]),
        'latin1',
      ),
    ],
    ['tabs', LINES.replaceAll(',', '\t')],
    ['semicolons and decimal commas', `sep=;\n${semicolons(LINES).replace(/(\d)\./g, '$1,')}`],
    [
      'a title, blank rows and another header case',
      `My "export\n\n${LINES.replace(HEADER, 'UUID, Given Identifier,Name,LINE,Time').replace('\r\nu1', '\r\n,,,,\r\n\r\nu1')}\r\n`,
    ],
    ['milliseconds', LINES.replace('678.5', '678500').replace('688.25', '688250')],
    ['exponents', LINES.replace('1712345678.5', '1.7123456785E+09').replace('1712345688.25', '"1,712,345,688.25"')],
    [
      'written times',
      LINES.replace('1712345678.5', '2024-04-05T19:34:38.5Z').replace('1712345688.25', '2024/4/6 4:34:48.25'),
    ],
  ])('saved with %s give the same rows', async (_, content) => {
    const gsm = new FakeGsm();
    expect((await importFile(gsm, file(content))).skips.total).toBe(0);
    expect(linesOf(gsm)).toEqual(CLEAN_LINES);
  });

  it('come in once: again, after a strip, and where GSM has imported them', async () => {
    const gsm = new FakeGsm().game('g', '猫').line(1712345678.5, 'あい', { id: 'u1|あい' });
    const path = file(`${LINES}\r\nu1,a/b.exe,猫,あい,1712349999`);
    expect(await importFile(gsm, path)).toMatchObject({ imported: 2, skips: { known: 1 } });
    await clean(gsm, { kind: 'strip', pattern: 'う' });
    expect(await importFile(gsm, path)).toMatchObject({ imported: 0, skips: { known: 3 } });
    expect(gsm.column("SELECT DISTINCT game_id FROM game_lines WHERE game_name = '猫'")).toEqual(['g']);
  });

  it('come in once after a spreadsheet has rounded their times, in either order', async () => {
    const rounded = LINES.replace('678.5', '679').replace('688.25', '688');
    for (const [first, second] of [
      [LINES, rounded],
      [rounded, LINES],
    ]) {
      const gsm = new FakeGsm();
      await importFile(gsm, file(first));
      expect((await importFile(gsm, file(second))).imported).toBe(0);
    }
  });

  it('skip a time that does not exist, and take the order of dates from a later row', async () => {
    const times = [
      '02/05/2024 10:00:00',
      '20240425100002',
      '2024-04-25 99:99:99',
      '2024-02-31T10:00:02Z',
      '25/04/2024 10:00:00',
    ];
    const gsm = new FakeGsm();
    await importFile(gsm, file([HEADER, ...times.map((time) => `u,g,A,x,${time}`)].join('\n')));
    expect(gsm.column("SELECT date(timestamp, 'unixepoch') FROM game_lines ORDER BY timestamp")).toEqual([
      '2024-04-25',
      '2024-05-02',
    ]);
  });

  it('from our own export return to their game, whatever it is called', async () => {
    const gsm = new FakeGsm()
      .game('a', 'Same')
      .game('b', 'Same')
      .line(1.7e9, 'x', { game_id: 'a' })
      .line(1.8e9, 'y', { game_id: 'b' });
    const path = join(scratch(), 'out.csv');
    await cli(gsm, ['export', path]);
    for (const target of [
      new FakeGsm(),
      gsm.run('DELETE FROM game_lines').run("UPDATE games SET title_original = 'New', obs_scene_name = 'New'"),
    ]) {
      await importFile(target, path);
      expect([target.column('SELECT game_id FROM game_lines'), target.column('SELECT id FROM games')]).toEqual([
        ['a', 'b'],
        ['a', 'b'],
      ]);
    }
  });

  it('report each skipped row with its number and reason', async () => {
    const rows = [
      'u,g,A,ok,1712345678',
      'u,g,A,old,',
      'u,g,A,bad,soon',
      'u,g,A," ",1712345679',
      'u,g,A,a,b,1712345680',
      'u,g,A,ok,1712345678',
    ];
    const { imported, skips } = await importFile(new FakeGsm(), file([HEADER, ...rows].join('\n')));
    expect([imported, ...skips.rows.map(({ row, reason }) => `${row} ${reason}`)]).toEqual([
      1,
      '3 it has no time',
      '4 "soon" is not a time',
      '5 it has no text',
      '6 it has more cells than the header',
      '7 it repeats an earlier row',
    ]);
  });

  it.each(['current', 'first'])('are undone on the %s schema, with the game made for them', async (schema) => {
    const gsm = new FakeGsm({ schema }).line('2026-06-15 10:00');
    const before = gsm.dump();
    await importFile(gsm, file(LINES));
    expect([await undo(gsm), gsm.dump()]).toEqual([2, before]);
  });

  it('stay, on undo, if mined since', async () => {
    const gsm = new FakeGsm();
    await importFile(gsm, file(LINES));
    await undo(gsm.run("UPDATE game_lines SET note_ids = '[1]' WHERE line_text = 'あい'"));
    expect([gsm.texts(), gsm.column('SELECT title_original FROM games')]).toEqual([['あい'], ['猫']]);
  });
});

describe('daily statistics', () => {
  it.each([
    ['nothing odd', STATS],
    [
      'German numbers and dates',
      semicolons(STATS)
        .replace(/(\d)\./g, '$1,')
        .replace('15163', '15.163')
        .replace(/2021-(\d\d)-(\d\d)/g, '$2.$1.2021'),
    ],
    ['American numbers and dates', STATS.replace('15163', '"15,163"').replace(/2021-0(\d)-0?(\d+)/g, '$1/$2/2021')],
    ['Japanese dates', STATS.replace(/2021-0(\d)-0?(\d+)/g, '2021年$1月$2日')],
    ['day numbers', STATS.replace('2021-01-02', '44198').replace('2021-01-31', '44227')],
    ['hours', STATS.replace('1256.5', String(1256.5 / 3600)).replace('600', String(600 / 3600))],
  ])('saved with %s become third-party rows', async (_, content) => {
    const gsm = new FakeGsm();
    await importFile(gsm, file(content));
    expect(statsOf(gsm)).toEqual(CLEAN_STATS);
  });

  it('come in once, follow a day that has grown, never shrink, and are undone', async () => {
    const gsm = new FakeGsm();
    const imported = async (content) => (await importFile(gsm, file(content))).imported;
    expect([
      await imported(STATS),
      await imported(STATS),
      await imported(STATS.replace('900', '950')),
      await imported(STATS),
    ]).toEqual([2, 0, 1, 0]);
    expect(statsOf(gsm)).toEqual([CLEAN_STATS[0], '2021-01-31 950 600']);
    await undo(gsm);
    expect(statsOf(gsm)).toEqual(CLEAN_STATS);
    await undo(gsm);
    expect(statsOf(gsm)).toEqual([]);
  });

  it.each([
    ['more', 2000],
    ['less', 500],
  ])("from a second device add to the first's day, where it read %s", async (_, characters) => {
    const gsm = new FakeGsm();
    const exportOf = (device, read) =>
      file(`client,uuid,name,date,chars_read,time_read\n${device},u1,猫,2021-01-02,${read},${read / 2}`);
    await importFile(gsm, exportOf('desktop', 1000));
    await importFile(gsm, exportOf('laptop', characters));
    expect(statsOf(gsm)).toEqual(['2021-01-02 1000 500', `2021-01-02 ${characters} ${characters / 2}`]);
  });

  it('come in once from two exports pasted together, and after a title is renamed', async () => {
    const gsm = new FakeGsm();
    await importFile(gsm, file(STATS + STATS.slice(STATS.indexOf('\n'))));
    await importFile(gsm, file(STATS.replaceAll('猫', '犬')));
    expect(statsOf(gsm)).toEqual(CLEAN_STATS);
  });

  it('take the order of an ambiguous date from the user', async () => {
    const gsm = new FakeGsm();
    await importFile(gsm, file('date,chars_read\n01/02/2024,5'), { dateOrder: 'dmy' });
    expect(statsOf(gsm)).toEqual(['2024-02-01 5 0']);
  });
});

it.each([
  ['\ufeff', /is empty/],
  ['a,b\n1,2', /no header that is known/],
  [`${HEADER}\nu,g,A,"cut off`, /quote that is never closed, in row 2/],
  [Buffer.from(`${HEADER}\nu,g,Caf\xe9 ,x,1712345678`, 'latin1'), /name its encoding with --encoding/],
  [`${HEADER}\nu,g,A,x,1.79E+09\nu,g,A,y,1.79E+09`, /lost their seconds \("1.79E\+09" in row 2\)/],
  ['date,chars_read\n01/02/2024,5', /row 2 .* more than one date; add --date-order dmy or mdy/],
  ['date,chars_read\n24/01/06,5', /add --date-order dmy or ymd/],
  [`${HEADER}\nu,g,A,"x,1712345678\nu,g,A,"y",1712345679`, /never closed, in row 2/],
  ['date;chars_read;time_read\n2024-01-02;5;1,234', /could be a decimal point or group thousands/],
])('refuses a file that is ambiguous or broken, naming the cause (%#)', async (content, message) => {
  const gsm = new FakeGsm();
  await expect(importFile(gsm, file(content))).rejects.toThrow(message);
  expect([linesOf(gsm), statsOf(gsm)]).toEqual([[], []]);
});

it('refuses a file over the size limit without reading it', async () => {
  const path = file(LINES);
  truncateSync(path, 401e6);
  await expect(importFile(new FakeGsm(), path)).rejects.toThrow(/is over 400 MB/);
});

it('makes a database for someone without GSM, only when confirmed, and then finds it', async () => {
  const nobody = { home: scratch(), path: '' };
  expect((await cli(nobody, ['import', file(LINES)])).stdout).toContain('this creates it');
  expect(existsSync(join(nobody.home, 'gsm.db'))).toBe(false);
  expect(await json(nobody, ['import', file(LINES), '--yes'])).toMatchObject({ imported: 2, skipped: 0 });
  expect((await json(nobody, ['stats'])).totals).toMatchObject({ lines: 2, characters: 4 });
});

it('exports lines that import unchanged, and of which none is a formula', async () => {
  const texts = [
    '=SUM(1,2)',
    "'=quoted",
    ' -1',
    '\n「おはよう」\n',
    '\u3000\u3000',
    '',
    'a\r\nb',
    '"',
    '\x1b[31m赤',
    'a\0b',
  ];
  const gsm = new FakeGsm().read(1712345678.123456, texts.length, {
    text: (index) => texts[index],
    game_name: '@game',
  });
  const path = join(scratch(), 'out.csv');
  expect((await json(gsm, ['export', path])).exported).toBe(texts.length);
  const content = readFileSync(path, 'utf8');
  expect(content.startsWith(`\ufeff${HEADER}\r\n`)).toBe(true);
  expect(
    parse(content)
      .flat()
      .filter((cell) => /^\s*[=+\-@]/.test(cell)),
  ).toEqual([]);
  const other = new FakeGsm();
  await importFile(other, path);
  expect(linesOf(other)).toEqual(linesOf(gsm));
  expect((await importFile(gsm, path)).imported).toBe(0);
  expect(await cli(gsm, ['export', gsm.path, '--force'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('only a .csv file'),
  });
});
