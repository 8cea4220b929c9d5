import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { cli, json } from '../../support/cli';
import { importFile } from '../../support/edits';
import { at, FakeGsm } from '../../support/fake-gsm';
import { file, loggedRows } from '../../support/imports';
import { scratch } from '../../support/scratch';

const exported = async (gsm, ...args) => (await cli(gsm, ['export', ...args])).stdout;
const records = (content) => parse(content, { bom: true, columns: true });
const CAT = { game_id: 'cat', game_name: '猫' };

function library() {
  const gsm = new FakeGsm()
    .game('cat', '猫', { type: 'Visual Novel' })
    .read('2026-06-15 10:00', 31, { ...CAT, gap: 4 });
  const row = { source: 'mokuro', label: '=本', characters_read: '900', time_read_seconds: '600' };
  gsm.insert('third_party_stats', { ...row, date: '2026-06-14' });
  return gsm.insert('third_party_stats', { ...row, date: '2026-06-15', label: '猫', source: 'manual' });
}

it("writes exSTATic's lines oldest first, however the table is ordered, with no line break at the end", async () => {
  const gsm = new FakeGsm()
    .game('cat', '猫')
    .line(1712345688.25, '"う"', CAT)
    .line(1712345678, 'あ', CAT)
    .line(null, 'undated');
  expect(await exported(gsm)).toBe(
    '\ufeffuuid,given_identifier,name,line,time\r\ncat,gsm-tui,猫,"\nあ\n",1712345678\r\ncat,gsm-tui,猫,"\n""う""\n",1712345688.25',
  );
});

it('takes a game, and a range from one rollover to the next, over many batches', async () => {
  const gsm = new FakeGsm()
    .game('cat', '猫')
    .read('2026-06-15 03:59', 1443, { ...CAT, gap: 60 })
    .line('2026-06-15 12:00', 'other');
  const times = records(await exported(gsm, '--range', '2026-06-15', '--rollover', '4', '--game', '猫')).map(
    ({ time }) => Number(time),
  );
  expect(times).toEqual(Array.from({ length: 1440 }, (_, index) => at('2026-06-15 04:00') + index * 60));
});

it('gives GSM an id for each line, and text that its trimming restores', async () => {
  const texts = ['はい', 'はい', '=1+1', "'-a", '"'];
  const gsm = new FakeGsm().read(1712345678, texts.length, { text: (index) => texts[index], game_name: '@game' });
  const stdout = await exported(gsm, '--format', 'gsm');
  const rows = records(stdout);
  expect(new Set(rows.map((row) => `${row.uuid.trim()}|${row.given_identifier.trim()}`)).size).toBe(5);
  expect(rows.map(({ name, line }) => `${name.trim()} ${line.trim()}`)).toEqual(texts.map((text) => `@game ${text}`));
  expect(rows.flatMap(Object.values).filter((cell) => /^[=+\-@]/.test(cell))).toEqual([]);
  const other = new FakeGsm();
  await importFile(other, file(stdout));
  expect(other.texts()).toEqual(texts);
});

it('says how many archived lines it cannot hold, though daily figures have them', async () => {
  const gsm = library().upgrade().archive('cat').line('2026-06-16 10:00');
  const summary = (...args) => json(gsm, ['export', join(scratch(), 'out.csv'), ...args]);
  expect(await summary()).toMatchObject({ exported: 1, archivedLines: 31 });
  expect(await summary('--from', '2026-06-16')).toMatchObject({ exported: 1, archivedLines: 0 });
  expect((await cli(gsm, ['export'])).stderr).toContain('cannot hold 31 archived lines');
  expect(await exported(gsm, '--format', 'kechimochi')).toContain('猫,Reading,2,Japanese,310');
});

it("writes exSTATic's statistics, one row for a title and day, under the uuid of its lines", async () => {
  expect((await exported(library(), '--format', 'exstatic-stats')).split('\r\n')).toEqual([
    '\ufeffclient,uuid,name,given_identifier,type,date,chars_read,lines_read,time_read,read_speed',
    "gsm-tui,'=本,'=本,gsm-tui/=本,vn,2026-06-14,900,0,600,1.5",
    `gsm-tui,cat,猫,gsm-tui/cat,vn,2026-06-15,1210,31,720,${1210 / 720}`,
  ]);
});

it("writes Kechimochi's activities", async () => {
  expect((await exported(library(), '--format', 'kechimochi')).split('\n')).toEqual([
    '\ufeffDate,Log Name,Media Type,Duration,Language,Characters,Activity Type',
    "2026-06-14,'=本,Reading,10,Japanese,900,Reading",
    '2026-06-15,猫,Reading,2,Japanese,310,Reading',
    '2026-06-15,猫,Reading,10,Japanese,900,Reading',
  ]);
});

it('gives Kechimochi no row without figures, and one default activity for a title', async () => {
  const gsm = new FakeGsm()
    .game('vn', '猫', { type: 'Visual Novel' })
    .game('show', '猫', { type: 'Anime' })
    .line('2026-06-14 10:00', 'ねこ', { game_id: 'vn' })
    .line('2026-06-15 10:00', 'ねこ', { game_id: 'show' })
    .line('2026-06-16 10:00', '……。', { game_id: 'vn' });
  const rows = records(await exported(gsm, '--format', 'kechimochi'));
  expect(rows.map((row) => `${row['Media Type']} ${row['Activity Type']}`)).toEqual([
    'Reading Reading',
    'Reading Watching',
  ]);
});

it.each([
  ['exstatic-stats', ['2026-06-15 猫 1210 720']],
  ['kechimochi', ['2026-06-15 猫 310 120', '2026-06-15 猫 900 600']],
])('writes %s that another library reads back', async (format, rows) => {
  const other = new FakeGsm();
  await importFile(other, file(await exported(library(), '--format', format)));
  expect(loggedRows(other)).toEqual(['2026-06-14 =本 900 600', ...rows]);
});

it('writes to a path that starts with ~', async () => {
  const home = scratch();
  await json(library(), ['export', '~/out.csv'], { env: { HOME: home, USERPROFILE: home } });
  expect(records(readFileSync(join(home, 'out.csv'), 'utf8'))).toHaveLength(31);
});
