import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readGsmConfig } from '../../src/data/gsm/config';
import { newerReleaseNotice, releaseOf } from '../../src/data/gsm/release';
import { cli, json } from '../support/cli';
import { FakeGsm } from '../support/fake-gsm';

function release({ app = null, override = 'auto', tables = [], hasStatus = false, userVersion = 0, ...config }) {
  const facts = { config: { ...readGsmConfig(null), ...config }, appVersion: app };
  return releaseOf({ tables: ['game_lines', ...tables], hasStatus, userVersion }, facts, override);
}

it.each([
  ['2026.8', {}],
  ['legacy', { adaptive: false }],
  ['legacy', { adaptive: false, app: '2026.9.3', hasStatus: true }],
  ['2026.8', { adaptive: false, app: '2026.9.5', hasStatus: true }],
  ['legacy', { app: '2026.3.23' }],
  ['legacy', { statsKeys: ['streak_requirement_hours'] }],
  ['2026.8', { statsKeys: ['streak_requirement_hours'], app: '2026.8.2' }],
  ['2026.8', { statsKeys: ['streak_requirement_hours', 'reading_time_adaptive_v2'], hasStatus: true }],
  ['2026.8', { statsKeys: ['streak_requirement_hours', 'kechimochi_url'] }],
  ['2026.10', { app: '2026.10.0' }],
  ['2026.10', { app: 'v2027.1.0-beta.2', adaptive: false }],
  ['2026.10', { version: '2026.11.0' }],
  ['2026.8', { app: '2026.9.0', version: '2026.11.0' }],
  ['2026.8', { app: 'unknown', version: null }],
  ['2026.10', { statsKeys: ['tadoku_title_source'], adaptive: false }],
  ['2026.10', { statsKeys: ['kechimochi_url'] }],
  ['2026.10', { hasStatus: true }],
  ['2026.10', { tables: ['archived_game_days'] }],
  ['2026.10', { tables: ['stats_reading_breaks'], app: '2026.9.3' }],
  ['2026.10', { userVersion: 1 }],
  ['legacy', { tables: ['stats_reading_breaks'], override: 'legacy' }],
])('uses the rule %s given %j', (rule, evidence) => expect(release(evidence).rule).toBe(rule));

it('has a notice only for a database newer than it knows', () => {
  expect(
    newerReleaseNotice(release({ userVersion: 5, tables: ['anki_notes', 'sync_v2_outbox', 'sync_client_state'] })),
  ).toBeNull();
  expect(newerReleaseNotice(release({ userVersion: 6 }))).toContain('user_version 6');
  expect(newerReleaseNotice(release({ tables: ['books'] }))).toContain('unknown tables: books');
});

it('reads such a database all the same', async () => {
  const gsm = new FakeGsm().upgrade().line('2026-06-15 10:00').run('PRAGMA user_version = 9');
  const { code, stdout, stderr } = await cli(gsm, ['stats', '--json']);
  expect([code, JSON.parse(stdout).totals.lines, stderr.includes('newer than GSM')]).toEqual([0, 1, true]);
});

it('follows an upgrade of GSM without a rebuild, and shows the evidence', async () => {
  const gsm = new FakeGsm().read('2026-06-15 10:00', 3, { gap: 4000, text: 'あ'.repeat(20) });
  const timing = async () => {
    const { gsmRule, totals } = await json(gsm, ['stats']);
    return [gsmRule, totals.readingSeconds];
  };
  expect(await timing()).toEqual(['2026.8', 600]);
  mkdirSync(join(gsm.folder, 'electron'));
  writeFileSync(join(gsm.folder, 'electron', 'config.json'), '{"electronAppVersion": "2026.10.0"}');
  expect(await timing()).toEqual(['2026.10', 0]);
  expect((await cli(gsm, ['doctor'])).stdout).toMatch(
    /Evidence +electron\/config.json says 2026.10.0\nTime rule +2026.10/,
  );
  await cli(gsm, ['config', 'set', 'gsm.rule', '2026.8']);
  expect(await timing()).toEqual(['2026.8', 600]);
});

it('reads a config.json saved as Shift_JIS, and says so', () => {
  const path = join(new FakeGsm().folder, 'config.json');
  const hiraganaA = Buffer.from([0x82, 0xa0]);
  writeFileSync(
    path,
    Buffer.concat([Buffer.from('{"stats":{"extra_punctuation_regex":"'), hiraganaA, Buffer.from('"}}')]),
  );
  expect(readGsmConfig(path)).toMatchObject({
    counting: { extraPunctuation: 'あ' },
    problem: expect.stringContaining('read as Shift_JIS'),
  });
});
