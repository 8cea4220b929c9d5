import { readdirSync, readlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { typedDuration } from '../../../src/text/typed-duration';
import { cli, json } from '../../support/cli';
import { importFile, undo } from '../../support/edits';
import { FakeGsm } from '../../support/fake-gsm';
import { file, loggedRows, skipReasons } from '../../support/imports';

describe('Kechimochi', () => {
  const ACTIVITIES = [
    'Date,Log Name,Media Type,Duration,Language,Characters,Activity Type',
    '2026-02-03,星屑,Playing,45,Japanese,8200,Visual Novel',
    '2026-02-03,星屑,Playing,15,Japanese,1800,Visual Novel',
    '2026/02/04,けいおん,Watching,24,Japanese,0,Anime',
    '2026-02-04,ラジオ,Listening,30,Japanese,,Audio',
    '2026-02-05,字幕,Watching,20,Japanese,3000,Anime',
    '2026-02-06,こころ,Reading,30,Japanese,0,Listening',
    '2026-02-07,こころ,Reading,10,Japanese,0,Novel',
  ].join('\n');

  it('takes reading, and counts the watching and listening that it leaves out', async () => {
    const gsm = new FakeGsm();
    expect((await cli(gsm, ['import', file(ACTIVITIES), '--yes'])).stdout).toContain(
      'Skipped 3 rows of other activities',
    );
    expect(loggedRows(gsm)).toEqual([
      '2026-02-03 星屑 8200 2700',
      '2026-02-03 星屑 1800 900',
      '2026-02-05 字幕 3000 1200',
      '2026-02-07 こころ 0 600',
    ]);
  });

  it('is time alone without its last two columns', async () => {
    const gsm = new FakeGsm();
    const { skips } = await importFile(gsm, file(ACTIVITIES.replace(/,[^,]*,[^,\n]*$/gm, '')));
    expect(loggedRows(gsm)).toEqual([
      '2026-02-03 星屑 0 2700',
      '2026-02-03 星屑 0 900',
      '2026-02-06 こころ 0 1800',
      '2026-02-07 こころ 0 600',
    ]);
    expect(skips.notReading).toBe(3);
  });
});

describe('Mokuro', () => {
  const at = (instant) => Date.parse(`2026-02-${instant}:00Z`);
  const CAT = {
    series_title: '猫の旅',
    volume_title: '第1巻',
    chars: 900,
    timeReadInMinutes: 30,
    addedOn: '2026-02-01T09:00:00.000Z',
    recentPageTurns: [
      [at('03T12:10'), 12, 900],
      [at('03T12:00'), 4, 200],
      [at('04T12:00'), 8, 500],
    ],
  };
  const DOG = { volume_title: '犬', chars: 400, timeReadInMinutes: 5, lastProgressUpdate: '2026-02-10T12:00:00.000Z' };
  const volumes = (...list) => file(`\ufeff${JSON.stringify({ ...list })}`, 'volume-data.json');

  it('shares a volume out over the days on which it went further', async () => {
    const gsm = new FakeGsm();
    const others = [
      { ...DOG, deletedOn: '2026-03-01' },
      { chars: 5 },
      { volume_title: 'x' },
      { volume_title: 'y', chars: 5 },
    ];
    const { skips } = await importFile(gsm, volumes(CAT, DOG, ...others));
    expect(loggedRows(gsm)).toEqual([
      '2026-02-01 猫の旅 - 第1巻 200 400',
      '2026-02-03 猫の旅 - 第1巻 700 1400',
      '2026-02-10 犬 400 300',
    ]);
    expect(gsm.column('SELECT DISTINCT source FROM third_party_stats')).toEqual(['mokuro']);
    expect(skipReasons(skips)).toEqual([
      '3 "犬" was deleted in Mokuro',
      '4 it has no title',
      '5 it has neither characters nor time',
      '6 "y" has no date',
    ]);
  });

  it('adds only what a volume has gained, though a newer file dates the rest differently', async () => {
    const gsm = new FakeGsm();
    await importFile(gsm, volumes(CAT, DOG));
    const before = loggedRows(gsm);
    const later = volumes(
      {
        ...CAT,
        chars: 1500,
        timeReadInMinutes: 40,
        recentPageTurns: [
          [at('20T10:00'), 13, 1000],
          [at('20T10:05'), 20, 1500],
        ],
      },
      { ...DOG, chars: 1000, timeReadInMinutes: 9, lastProgressUpdate: '2026-02-21T12:00:00.000Z' },
    );
    await importFile(gsm, later);
    expect(loggedRows(gsm).slice(-2)).toEqual(['2026-02-20 猫の旅 - 第1巻 500 500', '2026-02-21 犬 600 240']);
    expect(gsm.column("SELECT sum(characters_read) || ' ' || sum(time_read_seconds) FROM third_party_stats")).toEqual([
      '2500 2940',
    ]);
    expect((await importFile(gsm, later)).imported).toBe(0);
    expect((await importFile(gsm, volumes(CAT, DOG))).imported).toBe(0);
    await undo(gsm);
    expect(loggedRows(gsm)).toEqual(before);
  });

  it.each([
    ['{"a": {"chars": 5', /is not valid JSON/],
    ['{"theme": "dark"}', /neither Mokuro's/],
  ])('refuses %s', async (content, message) => {
    await expect(importFile(new FakeGsm(), file(content))).rejects.toThrow(message);
  });
});

describe('any file', () => {
  const LINES = 'uuid,given_identifier,name,line,time\n';

  it('keeps a line with a spare cell, but no row of figures', async () => {
    const gsm = new FakeGsm();
    const stats =
      'uuid,name,date,chars_read,time_read\nu,A,2024-01-05,900,600\nu,A,2024-01-06,8000,500,\nu,A,2024-01-07,15,163,7200';
    expect(skipReasons((await importFile(gsm, file(stats))).skips)).toEqual(['4 it has more cells than the header']);
    await importFile(gsm, file(`${LINES}u,g,A,あ,1712345678.5,extra`));
    expect([loggedRows(gsm), gsm.texts()]).toEqual([['2024-01-05 A 900 600', '2024-01-06 A 8000 500'], ['あ']]);
  });

  it('obeys a range, also where it reaches beyond the history', async () => {
    const gsm = new FakeGsm().line('2024-01-10 10:00', 'old');
    const sheet = file('Date,Title,Characters\n2023-12-31,A,1\n2024-01-05,A,2\n2031-01-01,A,0\n2024-02-01,A,3');
    expect(await json(gsm, ['import', sheet, '--to', '2024-01-31'])).toMatchObject({ matched: 2, outOfRange: 1 });
    await json(gsm, ['import', sheet, '--range', '2024-01', '--yes']);
    await json(gsm, [
      'import',
      file(`${LINES}u,g,A,before,2024-04-05 23:59:59\nu,g,A,in,2024-04-06 00:00:00`),
      '--from',
      '2024-04-06',
      '--yes',
    ]);
    expect([loggedRows(gsm), gsm.texts()]).toEqual([['2024-01-05 A 2 0'], ['old', 'in']]);
  });

  it('is imported with a warning for an option that does not apply to it', async () => {
    const gsm = new FakeGsm();
    const args = ['import', file(`${LINES}u,g,A,あ,1712345678`), '--time-unit', 'hours', '--yes'];
    expect(await cli(gsm, args)).toMatchObject({ code: 0, stderr: expect.stringContaining('--time-unit is ignored') });
    expect(gsm.texts()).toEqual(['あ']);
  });

  it('is refused if a column that it cannot leave out is to be left out', async () => {
    expect(await cli(new FakeGsm(), ['import', file(LINES), '--title-column', 'none'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--title-column does not apply'),
    });
  });

  it('is found by a path as Windows hands it over', async () => {
    const env = { LOGS: dirname(file(`${LINES}u,g,A,あ,1712345678`)) };
    expect((await json(new FakeGsm(), ['import', '"%LOGS%/export.csv"'], { env })).matched).toBe(1);
  });

  it('is refused over the row limit, counting rows and not line breaks', async () => {
    const gsm = new FakeGsm();
    await expect(importFile(gsm, file(LINES + 'x\n'.repeat(1_000_001)))).rejects.toThrow('more than 1,000,000 rows');
    const tall = `${LINES}u,g,A,5" disk,1712345677\nu,g,A,"""${'x\n'.repeat(1_000_001)}",1712345678`;
    expect((await importFile(gsm, file(tall))).imported).toBe(2);
  });

  it.each([
    ['rows; split it', '2024-01-05,1\n'.repeat(1_000_001)],
    ['more than 16,384 columns', ','.repeat(20_000)],
    ['more than 20,000,000 cells', `${','.repeat(10_000)}\n`.repeat(2001)],
  ])('is refused as a sheet with %s', async (message, rows) => {
    await expect(importFile(new FakeGsm(), file(`Date,Characters\n${rows}`))).rejects.toThrow(message);
  });

  it.runIf(process.platform === 'linux')('is closed when its import fails', async () => {
    const more = 'u,g,A,あ,1712345679\n'.repeat(9000);
    const path = file(`${LINES}u,g,A,"x,1712345678\nu,g,A,"y",1712345679\n${more}`);
    await expect(importFile(new FakeGsm(), path)).rejects.toThrow('never closed');
    const isOpenAs = (descriptor) => {
      try {
        return readlinkSync(`/proc/self/fd/${descriptor}`) === path;
      } catch {
        return false;
      }
    };
    expect(readdirSync('/proc/self/fd').filter(isOpenAs)).toEqual([]);
  });
});

describe('log', () => {
  const log = (gsm, ...args) => json(gsm, ['log', ...args, '--date', '2026-02-03']);

  it('previews, adds a sitting each time to the game of that title, and is undone', async () => {
    const gsm = new FakeGsm().upgrade().game('g', '吾輩は猫 〜上〜');
    const entry = ['吾輩は猫', '～上～', '--characters', '1.2万', '--time', '1h30m'];
    expect(await log(gsm, ...entry)).toMatchObject({ matched: 1, changed: 0 });
    expect(await log(gsm, ...entry, '--yes')).toMatchObject({ matched: 1, changed: 1 });
    expect((await log(gsm, ...entry, '--yes')).notes).toEqual([
      expect.stringContaining('already has 12,000 characters'),
    ]);
    await undo(gsm);
    expect(loggedRows(gsm)).toEqual(['2026-02-03 吾輩は猫 〜上〜 12000 5400']);
    expect(gsm.column("SELECT source || ' ' || game_id FROM third_party_stats")).toEqual(['manual g']);
  });

  it.each([
    [['本'], 'nothing to log'],
    [[' ', '--time', '5m'], 'title is empty'],
    [['本', '--time', '45:30'], '45h 30m is more than a day'],
    [['本', '--time', '90'], 'such as 1h30m'],
    [['本', '--time', '5m', '--date', '2999-01-01'], 'in the future'],
  ])('refuses %j', async (args, message) => {
    expect(await cli(new FakeGsm(), ['log', ...args, '--yes'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  });

  it('reads a time as people type it', () => {
    const times = ['1h30m', '1 H 30', '90min', '1.5h', '1,5 h', '１：３０', '1:30:00', '1時間半', '5400s'];
    expect(times.map(typedDuration)).toEqual(times.map(() => 5400));
    expect(
      ['', 'h', '90', '1:75', '1 30m', '-1h'].map(typedDuration).filter((seconds) => !Number.isNaN(seconds)),
    ).toEqual([]);
  });
});
