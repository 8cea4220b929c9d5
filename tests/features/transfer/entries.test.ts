import { describe, expect, it } from 'vitest';
import { cli, json } from '../../support/cli';
import { FakeGsm } from '../../support/fake-gsm';
import { loggedRows } from '../../support/imports';

function reader() {
  const gsm = new FakeGsm().upgrade().game('stars', '星降る図書館');
  gsm.read('2026-06-15 10:00', 12, { game_id: 'stars', game_name: '星降る図書館' });
  return gsm;
}

function withEntries() {
  const gsm = reader();
  const add = (date, label, source, characters_read, time_read_seconds) =>
    gsm.insert('third_party_stats', { date, label, source, characters_read, time_read_seconds });
  add('2026-06-12', 'こころ', 'manual', 3000, 1800);
  add('2026-05-01', '星降る図書館', 'exstatic:laptop', 9000, 0);
  add('2026-06-12', 'こころ', 'manual', 3000, 1800);
  return gsm;
}

const idsIn = async (gsm, ...args) => (await json(gsm, ['entries', ...args])).entries.map(({ id }) => id);

it('lists entries newest first, by range and by game', async () => {
  const gsm = withEntries();
  expect(await idsIn(gsm)).toEqual([3, 1, 2]);
  expect(await idsIn(gsm, '--range', 'Jun 2026')).toEqual([3, 1]);
  expect((await json(gsm, ['entries', '--game', '星降る'])).entries).toEqual([
    { id: 2, date: '2026-05-01', title: '星降る図書館', characters: 9000, seconds: 0, source: 'exstatic' },
  ]);
  expect((await cli(gsm, ['entries', '--csv'])).stdout).toContain('3,2026-06-12,こころ,3000,1800,manual');
});

it('deletes only the chosen entries, once confirmed, and undo puts them back', async () => {
  const gsm = withEntries();
  const before = loggedRows(gsm);
  const { matched, changed, effect } = await json(gsm, ['clean', 'entries', '1', '2', '1']);
  expect([matched, changed, effect.characters.before - effect.characters.after]).toEqual([2, 0, 12_000]);
  expect((await cli(gsm, ['clean', 'entries', '1', '7', '--yes'])).stderr).toContain('no entry with the id 7');
  expect((await cli(gsm, ['clean', 'entries', '1', '--range', 'today', '--yes'])).code).toBe(2);
  expect(loggedRows(gsm)).toEqual(before);
  await json(gsm, ['clean', 'entries', '1', '2', '--yes']);
  expect(await idsIn(gsm)).toEqual([3]);
  await json(gsm, ['undo', '--yes']);
  expect([await idsIn(gsm), loggedRows(gsm)]).toEqual([[3, 1, 2], before]);
});

describe('log', () => {
  it.each([
    ['こころ --time 1h 30m', 'こころ', ': 1h 30m'],
    ['こころ --time=1 hour 30 minutes', 'こころ', ': 1h 30m'],
    ['こころ --characters 12 000 --date 20 Jun 2026', 'こころ', '2026-06-20: 12,000 characters'],
    ['--time 1h 30m --characters 9000 こころ', 'こころ', '9,000 characters in 1h 30m'],
    ['Two Words --time 1h', 'Two Words', ': 1h 00m'],
    ['--time 1h Two Words', 'Two Words', ': 1h 00m'],
    ['--time 1h 13 Sentinels', '13 Sentinels', ': 1h 00m'],
    ['--time 1h --date 2026-06-01T21:30 log book', 'log book', '2026-06-01: 1h 00m'],
  ])('reads `%s`', async (line, title, figures) => {
    const { description, lines } = await json(reader(), ['log', ...line.split(' ')]);
    expect([description, lines[0].text]).toEqual([`Log ${title}`, expect.stringContaining(figures)]);
  });

  it.each([
    ['こころ --time 1h or so', '"or so" is left over after --time 1h'],
    ['こころ --time 1h --rollover 4 am', '"am" is left over after --rollover 4'],
    ['--time 1h 30m こころ', '"30m" may be part of --time 1h'],
    ['--characters 12 000 こころ', '"000" may be part of --characters 12'],
    ['--time 1h 30m', '"30m" may be part of --time 1h'],
  ])('refuses `%s`', async (line, message) => {
    const { code, stderr } = await cli(reader(), ['log', ...line.split(' '), '--yes']);
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  it('suggests the title that a new one resembles, and still logs what was typed', async () => {
    const gsm = reader();
    const { notes } = await json(gsm, ['log', '星降る図書', '--time', '1h', '--date', '2026-06-01', '--yes']);
    expect(notes).toContain('Did you mean "星降る図書館"?');
    expect(loggedRows(gsm)).toEqual(['2026-06-01 星降る図書 0 3600']);
  });
});
