import { describe, expect, it, vi } from 'vitest';
import { json } from '../../support/cli';
import { importFile } from '../../support/edits';
import { FakeGsm } from '../../support/fake-gsm';
import { file, loggedRows, readSheet, skipReasons } from '../../support/imports';
import { later } from '../../support/scratch';

const csv = (...lines) => file(lines.join('\n'));
const HEADER = 'Date,Title,Characters,Minutes';

function livingIn(zone) {
  vi.stubEnv('TZ', zone);
  later(() => vi.unstubAllEnvs());
}

/** A database with rows that another importer stored, each `[date, label, characters, seconds]`. */
function holding(source, ...rows) {
  const gsm = new FakeGsm();
  for (const [date, label, characters, seconds] of rows)
    gsm.insert('third_party_stats', {
      source,
      date,
      label,
      characters_read: `${characters}`,
      time_read_seconds: `${seconds}`,
    });
  return gsm;
}

describe('the check', () => {
  it('keeps a day within 24 hours, with what the database has', async () => {
    const gsm = holding('manual', ['2024-01-05', '犬', 0, 36_000]);
    const { skips } = await importFile(
      gsm,
      csv(HEADER, '2024-01-05,猫,,600', '2024-01-05,鳥,,300', '2024-01-06,猫,,1441'),
    );
    expect(skipReasons(skips)).toEqual([
      '3 it would give 2024-01-05 25h 00m, more than a day has',
      '4 24h 01m is more than a day',
    ]);
  });

  it('warns of one impossible speed among usual ones', async () => {
    const { preview } = await importFile(new FakeGsm(), csv(HEADER, '2024-01-05,猫,9000,600', '2024-01-06,猫,9000,1'));
    expect(preview.notes.join()).toContain('540,000 characters an hour, which is unlikely');
  });

  it('takes the other figure where a formula failed', async () => {
    const { rows, notes } = await readSheet(`${HEADER}\n2024-01-05,猫,9000,#VALUE!\n2024-01-06,猫,4000,60`);
    expect(rows).toEqual(['2024-01-05 猫 9000 0', '2024-01-06 猫 4000 60']);
    expect(notes[0]).toContain('formula failed in row 2');
  });

  it.each([
    ['2026-02-03T03:30:00Z', '2026-02-02'],
    ['2026-02-03 09:30:00 +0900', '2026-02-02'],
    ['2026/02/03 9:30 JST', '2026-02-02'],
    ['2026-02-03T23:30-10:00', '2026-02-04'],
    ['2026-02-03 03:30', '2026-02-03'],
    ['2026-02-03 01:00-02:00', '2026-02-03'],
  ])('in Los Angeles dates %s as %s', async (date, day) => {
    livingIn('America/Los_Angeles');
    expect((await readSheet(`${HEADER}\n${date},猫,9000,60`)).rows).toEqual([`${day} 猫 9000 60`]);
  });
});

describe("a day's entries", () => {
  const SITTINGS = [HEADER, '2024-01-05,猫,3000,30', '2024-01-05,猫,9000,'];

  it('keep their own figures', async () => {
    const gsm = new FakeGsm();
    await importFile(gsm, csv(...SITTINGS));
    expect((await json(gsm, ['stats', '--range', 'all'])).totals.charactersPerHour).toBe(6000);
    expect((await importFile(gsm, csv(...SITTINGS))).imported).toBe(0);
  });

  it('add only what is new where they are stored as one sum', async () => {
    const gsm = holding('spreadsheet', ['2024-01-05', '猫', 12000, 1800]);
    gsm.insert('third_party_stats', { source: 'manual', date: '2024-01-05', label: '猫', characters_read: '7' });
    expect((await importFile(gsm, csv(...SITTINGS))).imported).toBe(0);
    await importFile(gsm, csv(...SITTINGS, '2024-01-05,猫,500,5'));
    expect(gsm.column("SELECT sum(characters_read) || ' ' || sum(time_read_seconds) FROM third_party_stats")).toEqual([
      '12507 2100',
    ]);
  });

  it.each([
    ['kizuna', ['2026-02-02', '星', 9000, 3600], ['2026-02-03', '星', 4000, 1800]],
    ['spreadsheet', ['2026-02-03', '星', 13000, 5400]],
  ])('with a time zone are known where %s put them', async (source, ...rows) => {
    livingIn('America/Los_Angeles');
    const sessions = csv(
      'vndb_id,name,date,duration_seconds,chars,lines',
      'v1,星,2026-02-03T03:30:00Z,3600,9000,300',
      'v1,星,2026-02-03T20:30:00Z,1800,4000,100',
    );
    expect((await importFile(holding(source, ...rows), sessions)).skips.known).toBe(2);
  });
});

describe('activities', () => {
  const LOG = [
    'Date,Type,Minutes,Characters',
    '2024-01-05,Kindle,30,',
    '2024-01-05,Audiobook,50,',
    '2024-01-06,Stories,20,',
    '2024-01-07,Anime,24,3000',
    '2024-01-08,anime,25,',
  ].join('\n');

  it('are taken if known to be reading, or with characters', async () => {
    expect((await json(new FakeGsm(), ['import', file(LOG)])).activities).toEqual([
      { name: 'Kindle', seconds: 1800, characters: 0, taken: true },
      { name: 'Anime (with characters)', seconds: 1440, characters: 3000, taken: true },
      { name: 'Audiobook', seconds: 3000, characters: 0, taken: false },
      { name: 'Anime', seconds: 1500, characters: 0, taken: false },
      { name: 'Stories', seconds: 1200, characters: 0, taken: false },
    ]);
  });

  it('are chosen by name', async () => {
    const args = ['import', file(LOG), '--activity', 'stories', '--activity', 'Anime'];
    expect(await json(new FakeGsm(), args)).toMatchObject({ matched: 3, notReading: 2 });
    await expect(readSheet(LOG, { activity: ['Manga'] })).rejects.toThrow('no activity "Manga"');
  });

  it('still count when they are the titles', async () => {
    const { rows } = await readSheet(LOG, { titleColumn: 'Type' });
    expect(rows).toEqual(['2024-01-05 Kindle 0 30', '2024-01-07 Anime 3000 24']);
  });

  it("are a time tracker's projects", async () => {
    const { rows } = await readSheet(
      [
        'User,Project,Description,Start date,Start time,End date,End time,Duration',
        'B,Reading,猫,2024-01-05,23:40:00,2024-01-06,00:10:00,00:30:00',
        'B,Work,mail,2024-01-06,09:00:00,2024-01-06,10:00:00,01:00:00',
      ].join('\n'),
    );
    expect(rows).toEqual(['2024-01-05 猫 0 30']);
  });
});

it('reads a sheet without a header from its first row, asking which figure is which', async () => {
  const bare = '2024-01-05,猫,9000,60\n2024-01-06,猫,4000,30';
  await expect(readSheet(bare)).rejects.toThrow('column 3 ("9000")');
  await expect(readSheet(bare, { charactersColumn: '3' })).rejects.toThrow('--time-column');
  const { rows } = await readSheet(bare, { dateColumn: '1', charactersColumn: '3', timeColumn: '4' });
  expect(rows).toEqual(['2024-01-05 猫 9000 60', '2024-01-06 猫 4000 30']);
});

it("takes Kechimochi's variants as works of their own, and nothing that came from GSM", async () => {
  const activities = csv(
    'Date,Log Name,Default Activity Type,Duration,Language,Characters,Activity Type,Notes,Media Variant',
    '2024-01-05,猫,Reading,40,Japanese,5000,,,Manga',
    '2024-01-06,猫,Reading,30,Japanese,4000,,,Visual Novel',
    '2024-01-07,猫,Watching,24,Japanese,0,,,Anime',
    `2024-01-08,犬,Reading,10,Japanese,900,,[GSM sync:${'a'.repeat(32)}:${'0'.repeat(64)}],`,
  );
  const gsm = new FakeGsm();
  expect((await importFile(gsm, activities)).skips).toMatchObject({ notReading: 1, synced: 1 });
  expect(loggedRows(gsm)).toEqual(['2024-01-05 猫 (Manga) 5000 2400', '2024-01-06 猫 4000 1800']);
  const underBareTitle = holding('kechimochi', ['2024-01-05', '猫', 5000, 3840], ['2024-01-06', '猫', 4000, 1800]);
  expect((await importFile(underBareTitle, activities)).imported).toBe(0);
});

describe("Mokuro's own figures", () => {
  const EVENING = Date.parse('2026-02-03T03:00:00Z');
  const turn = (minutes, characters) => [EVENING + minutes * 60_000, 1, characters];
  const volume = (fields) => file(JSON.stringify({ id: { volume_title: '猫', ...fields } }));
  const READ_TWICE = {
    chars: 600,
    timeReadInMinutes: 25,
    archivedReads: [{ at: EVENING + 3_600_000, chars: 900 }],
    recentPageTurns: [turn(0, 0), turn(4, 900), turn(1440, 0), turn(1443, 600)],
  };

  it.each([
    ['count both reads', READ_TWICE, ['2026-02-02 猫 900 900', '2026-02-03 猫 600 600']],
    [
      'pass over a look at the last page, and time the turns without breaks',
      { chars: 300, recentPageTurns: [turn(0, 0), turn(1, 9000), turn(3, 200), turn(60, 300)] },
      ['2026-02-02 猫 300 180'],
    ],
  ])("%s, on the reader's own days", async (_, fields, rows) => {
    livingIn('America/Los_Angeles');
    const gsm = new FakeGsm();
    await importFile(gsm, volume(fields));
    expect(loggedRows(gsm)).toEqual(rows);
  });

  it('add nothing to the same file as GSM counts it', async () => {
    expect((await importFile(holding('mokuro', ['2026-02-03', '猫', 900, 1500]), volume(READ_TWICE))).imported).toBe(0);
  });
});
