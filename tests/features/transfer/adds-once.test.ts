import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { planImport } from '../../../src/features/transfer/import/import';
import { json } from '../../support/cli';
import { importFile } from '../../support/edits';
import { day, FakeGsm } from '../../support/fake-gsm';
import { file, loggedRows } from '../../support/imports';
import { scratch } from '../../support/scratch';

const T = 1712345678;
const LINES_HEADER = 'uuid,given_identifier,name,line,time';
const linesFile = (...rows) => file([LINES_HEADER, ...rows].join('\n'));
const statsFile = (...rows) => file(['uuid,name,date,chars_read,time_read', ...rows].join('\n'));
const sheetFile = (...rows) => file(['Date,Title,Characters,Minutes', ...rows].join('\n'));
const edit = (gsm, ...args) => json(gsm, ['clean', ...args, '--yes']);
const characters = async (gsm) => (await json(gsm, ['stats'])).totals.characters;

async function exported(gsm, format) {
  const path = join(scratch(), 'out.csv');
  await json(gsm, ['export', path, '--format', format]);
  return path;
}

const CHANGES = {
  'a strip': (gsm) => edit(gsm, 'strip', '【.*】'),
  'a replacement of the whole text': (gsm) => edit(gsm, 'replace', '^【.+', '全然違う言葉です'),
  'a merge and a strip': async (gsm) => [await edit(gsm, 'merge', '猫', '犬'), await edit(gsm, 'strip', '【.*】')],
  'a rename': (gsm) => edit(gsm, 'rename', '猫', 'ねこ'),
  'a strip and archiving': async (gsm) => [await edit(gsm, 'strip', '【.*】'), gsm.archive('cat')],
  archiving: (gsm) => gsm.archive('cat'),
};

describe.each(Object.keys(CHANGES))('after %s', (change) => {
  it('no export of the library, and no file that it was filled from, adds anything', async () => {
    const gsm = new FakeGsm().upgrade().game('cat', '猫').game('dog', '犬');
    gsm.read(T, 3, { text: (index) => `【猫】おはようございます${index}`, game_id: 'cat', game_name: '猫' });
    gsm.line(T + 100, 'わん', { game_id: 'dog', game_name: '犬' });
    const foreign = linesFile(`u,g,猫,【猫】こんばんはお元気ですか,${T + 50}`);
    await importFile(gsm, foreign);
    const files = [foreign];
    for (const format of ['exstatic', 'gsm', 'exstatic-stats', 'kechimochi']) files.push(await exported(gsm, format));
    await CHANGES[change](gsm);
    for (const path of files) expect((await importFile(gsm, path)).preview.samples).toEqual([]);
  });
});

describe('lines', () => {
  it('that GSM imported are known after a strip, under another title', async () => {
    const gsm = new FakeGsm().line(T + 0.123, 'おはよう', { id: 'u|【猫】おはよう', game_name: '猫', game_id: 'cat' });
    await importFile(gsm, linesFile(`u,g,ねこ,【猫】おはよう,${T}.123`, `u,g,ねこ,またね,${T + 9}`));
    expect(gsm.column("SELECT game_id || ' ' || line_text FROM game_lines")).toEqual(['cat おはよう', 'cat またね']);
  });

  it('that a cleanup took from among others stay out unless asked for, but a deleted game can be restored', async () => {
    const gsm = new FakeGsm();
    const texts = ['今日は', '今日は晴れ', '今日は晴れだ。', 'そうですね。'];
    const path = linesFile(...texts.map((text, index) => `u,g,猫,${text},${T + index}`));
    await importFile(gsm, path);
    await edit(gsm, 'regex', '[はれ]$');
    expect(await json(gsm, ['import', path])).toMatchObject({ matched: 0, alreadyPresent: 2, deletedBefore: 2 });
    expect(await json(gsm, ['import', path, '--with-deleted'])).toMatchObject({ matched: 2 });
    await edit(gsm, 'game', '猫');
    expect((await importFile(gsm, path)).imported).toBe(4);
  });

  it('are new beyond the one that an edited line of their time stands for', async () => {
    const gsm = new FakeGsm().line(T + 0.123, 'おはよう', { game_name: '猫' });
    await importFile(gsm, linesFile(`u,g,猫,【猫】おはよう,${T}.123`, `u,g,猫,【犬】こんばんは,${T}.123`));
    expect(gsm.texts().sort()).toEqual(['【犬】こんばんは', 'おはよう']);
  });

  it("are in a range by the reader's day, which may end after midnight", async () => {
    const path = linesFile(
      'u,g,A,前の夜,2024-04-06 03:59:59',
      'u,g,A,朝,2024-04-06 04:00:00',
      'u,g,A,夜,2024-04-07 03:00:00',
    );
    const span = { from: day('2024-04-06'), to: day('2024-04-06') };
    const { plan } = await planImport(new FakeGsm().library({ rollover: 4 }), path, { span });
    plan.discard();
    expect(plan.preview.samples.map(({ text }) => text)).toEqual(['朝', '夜']);
  });

  it('that only share a second with another line are new', async () => {
    const gsm = new FakeGsm().line(T, 'はい').line(T + 10.4, 'いいえ');
    const rows = [`u,g,A,は,${T}`, `u,g,A,はい,${T}`, `u,g,A,まさか,${T + 10}`, `v,h,B,どうも,${T}`];
    await importFile(gsm, linesFile(...rows));
    expect(gsm.texts().sort()).toEqual(['いいえ', 'どうも', 'は', 'はい', 'まさか']);
  });
});

it('sends what is new in a merged title to the game that it was merged into', async () => {
  const gsm = new FakeGsm().game('dog', '犬').line(T - 1e6, 'わん', { game_id: 'dog', game_name: '犬' });
  await importFile(gsm, linesFile(`u,g,猫,にゃあ,${T}`));
  await importFile(gsm, statsFile('u,猫,2024-01-05,5000,1800'));
  await edit(gsm, 'merge', '猫', '犬');
  await importFile(gsm, linesFile(`u,g,猫,にゃあ,${T}`, `u,g,猫,ふう,${T + 9}`));
  await importFile(gsm, statsFile('u,猫,2024-01-05,9000,3000', 'u,猫,2024-01-06,100,60'));
  expect(gsm.column('SELECT game_id FROM game_lines')).toEqual(['dog', 'dog', 'dog']);
  expect(loggedRows(gsm)).toEqual(['2024-01-05 犬 9000 3000', '2024-01-06 犬 100 60']);
});

it.each(['lines', 'statistics'])('warns of counting a day twice when %s come first', async (first) => {
  const files = [linesFile(`u,g,A,はい,${T}`), statsFile('u,A,2024-04-06,5000,1800')];
  if (first === 'statistics') files.reverse();
  const gsm = new FakeGsm();
  expect((await importFile(gsm, files[0])).preview.notes.join()).not.toContain('twice');
  expect((await importFile(gsm, files[1])).preview.notes.join()).toContain('count twice');
});

describe('days', () => {
  it('follow a title that was renamed in exSTATic and has grown', async () => {
    const gsm = new FakeGsm();
    await importFile(gsm, statsFile('u1,game.exe,2024-04-06,5000,1800'));
    await importFile(gsm, statsFile('u1,猫,2024-04-06,9000,3000', 'u1,猫,2024-04-07,100,60'));
    expect(loggedRows(gsm)).toEqual(['2024-04-06 game.exe 9000 3000', '2024-04-07 game.exe 100 60']);
  });

  it('do so for a row that the first release stored without its uuid', async () => {
    const row = {
      date: '2024-04-06',
      label: 'game.exe',
      source: 'exstatic',
      characters_read: '5000',
      time_read_seconds: '1800',
    };
    const gsm = new FakeGsm().insert('third_party_stats', row);
    await importFile(gsm, statsFile('u1,猫,2024-04-06,9000,3000'));
    expect(await characters(gsm)).toBe(9000);
  });

  it('keep their time when an older export has the same characters in less of it', async () => {
    const gsm = new FakeGsm();
    await importFile(gsm, statsFile('u,猫,2024-04-06,5000,3000'));
    await importFile(gsm, statsFile('u,猫,2024-04-06,5000,1800'));
    expect(loggedRows(gsm)).toEqual(['2024-04-06 猫 5000 3000']);
  });

  it("of a Mokuro volume are not set against another program's rows for that title", async () => {
    const gsm = new FakeGsm();
    await importFile(gsm, sheetFile('2024-01-05,猫,300,10'));
    const volume = { volume_title: '猫', chars: 400, timeReadInMinutes: 5, lastProgressUpdate: '2024-02-10T12:00:00Z' };
    await importFile(gsm, file(JSON.stringify({ volume }), 'volume-data.json'));
    expect(loggedRows(gsm)).toEqual(['2024-01-05 猫 300 600', '2024-02-10 猫 400 300']);
  });

  it('keep apart two titles with the same figures, and two with the same name', async () => {
    const gsm = new FakeGsm();
    await importFile(gsm, statsFile('u1,猫,2024-04-06,5000,1800'));
    await importFile(gsm, statsFile('u2,犬,2024-04-06,5000,1800', 'u3,猫,2024-04-06,7000,1900'));
    expect(await characters(gsm)).toBe(17_000);
  });

  it("follow a sheet's title, renamed there or here, by its figures", async () => {
    const gsm = new FakeGsm();
    await importFile(gsm, sheetFile('2024-04-05,猫,4321,30', '2024-04-06,猫,5000,40'));
    await importFile(gsm, sheetFile('2024-04-05,ねこ,4321,30', '2024-04-06,ねこ,6000,45'));
    gsm.run("UPDATE third_party_stats SET label = 'Cat'");
    const { preview } = await importFile(
      gsm,
      sheetFile('2024-04-05,ねこ,4321,30', '2024-04-06,ねこ,9000,60', '2024-04-07,ねこ,10,1'),
    );
    expect(loggedRows(gsm)).toEqual(['2024-04-05 Cat 4321 1800', '2024-04-06 Cat 9000 3600', '2024-04-07 Cat 10 60']);
    expect(preview.notes).toContain('"ねこ" is "Cat" here, and stays so.');
  });

  it("leave another sheet's title, and an entry by hand, alone", async () => {
    const gsm = new FakeGsm();
    await json(gsm, ['log', '本', '--characters', '5000', '--time', '40m', '--date', '2024-04-06', '--yes']);
    const first = await importFile(gsm, sheetFile('2024-04-06,猫,5000,40'));
    const second = await importFile(gsm, sheetFile('2024-04-06,犬,9000,60'));
    expect(await characters(gsm)).toBe(19_000);
    expect(first.preview.notes.join()).not.toContain('renamed');
    expect(second.preview.notes.join()).toContain('If "犬" is "猫" renamed, it will count twice');
  });

  it('are known in another format, and other figures for a title and day get a warning', async () => {
    const gsm = new FakeGsm();
    await importFile(gsm, statsFile('u1,猫,2024-04-05,4321,1790', 'u1,猫,2024-04-06,5000,1800'));
    const { imported, preview } = await importFile(gsm, sheetFile('2024-04-05,猫,4321,30', '2024-04-06,猫,5100,30'));
    expect([imported, preview.notes.at(-1)]).toEqual([1, expect.stringContaining('that title from another source')]);
  });

  it('are known where an export has added up several rows', async () => {
    const gsm = new FakeGsm();
    await importFile(
      gsm,
      file('client,uuid,name,date,chars_read,time_read\npc,u,猫,2024-04-06,500,100\nphone,u,猫,2024-04-06,700,130'),
    );
    for (const format of ['exstatic-stats', 'kechimochi'])
      expect((await importFile(gsm, await exported(gsm, format))).imported).toBe(0);
  });
});
