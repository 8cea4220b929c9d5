import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readGsmConfig } from '../../src/data/gsm/config';
import { explainReadFailure } from '../../src/data/gsm/database';
import { defaultDatabase, namedDatabase, thisMachine } from '../../src/data/gsm/locate';
import { isoDate } from '../../src/core/calendar';
import { at, FakeGsm } from '../support/fake-gsm';
import { scratch } from '../support/scratch';

describe('finding GSM', () => {
  it.each([
    [
      { platform: 'win32', env: { APPDATA: 'D:\\Roaming' }, home: 'C:\\Users\\読者' },
      'D:\\Roaming\\GameSentenceMiner\\gsm.db',
    ],
    [
      { platform: 'win32', env: {}, home: 'C:\\Users\\読者' },
      'C:\\Users\\読者\\AppData\\Roaming\\GameSentenceMiner\\gsm.db',
    ],
    [{ platform: 'darwin', env: {}, home: '/Users/reader' }, '/Users/reader/.config/GameSentenceMiner/gsm.db'],
    [
      { platform: 'linux', env: { XDG_CONFIG_HOME: '/elsewhere' }, home: '/home/reader' },
      '/home/reader/.config/GameSentenceMiner/gsm.db',
    ],
  ])('on %j', (host, expected) => expect(defaultDatabase(host)).toBe(expected));

  it('takes a folder for the database in it', () => {
    const machine = thisMachine();
    expect(namedDatabase('~', machine)).toBe(join(machine.home, 'gsm.db'));
  });

  it('explains a lock across WSL', () => {
    expect(explainReadFailure({ code: 'SQLITE_BUSY' }, '\\\\wsl$\\Ubuntu\\gsm.db').message).toContain('across WSL');
  });
});

describe("GSM's config", () => {
  const read = (bytes) => {
    const path = join(scratch(), 'config.json');
    writeFileSync(path, bytes);
    return readGsmConfig(path);
  };

  it.each([
    [{ current_profile: 'P', configs: { P: { anki: { word: { name: 'Target Word' } } }, Default: {} } }],
    [{ current_profile: 'gone', configs: { Default: { anki: { word: 'Target Word' } } } }],
    [{ anki: { word_field: 'Target Word' } }],
  ])('gives the word field of %j', (config) => expect(read(JSON.stringify(config)).anki.field).toBe('Target Word'));

  it('is read in UTF-16 too, and is never quoted when broken', () => {
    expect(read(Buffer.from('\ufeff{"stats":{"session_gap_seconds":60}}', 'utf16le')).sessionGapSeconds).toBe(60);
    const { problem, sessionGapSeconds } = read('{"password": "hunter2" oops');
    expect([sessionGapSeconds, problem.includes('not valid JSON'), problem.includes('hunter2')]).toEqual([
      1800,
      true,
      false,
    ]);
  });
});

describe('reading', () => {
  it('takes the first schema, with timestamps as text in any form', async () => {
    const gsm = new FakeGsm({ schema: 'first' });
    for (const timestamp of [
      String(at('2026-06-15 10:00') + 0.125),
      '2026-06-15T10:00:10',
      '2026-06-15 10:00:20.5',
      '999999999.5',
    ])
      gsm.line(0, 'あ', { timestamp });
    const { days } = await gsm.history({ afk: 'fixed' });
    expect(days.map(({ day, lines, seconds }) => [isoDate(day), lines, seconds])).toEqual([
      ['2001-09-09', 1, 0],
      ['2026-06-15', 3, 20.375],
    ]);
  });

  it('takes a timestamp migration that was interrupted', async () => {
    const gsm = new FakeGsm({ schema: 'first' })
      .read('2026-06-15 10:00', 3)
      .run('ALTER TABLE game_lines RENAME timestamp TO timestamp_old');
    expect((await gsm.history()).days[0].lines).toBe(3);
    gsm.run('ALTER TABLE game_lines ADD timestamp REAL').line('2026-06-15 10:01');
    expect((await gsm.history()).days[0].lines).toBe(4);
  });

  it('counts rows without a usable timestamp instead of dropping them silently', async () => {
    const gsm = new FakeGsm().line('2026-06-15 10:00');
    for (const timestamp of [null, '', 'soon', -5, 1.78e12, Infinity, Buffer.from([0xff])])
      gsm.line(0, 'あ', { timestamp });
    expect(await gsm.history()).toMatchObject({ undatedLines: 7, days: [{ lines: 1 }] });
  });

  it("goes on during GSM's write, sees none of it, and changes no byte", async () => {
    const gsm = new FakeGsm().read('2026-06-15 10:00', 3).run('BEGIN IMMEDIATE').line('2026-06-15 11:00');
    const before = readFileSync(`${gsm.path}-wal`);
    expect((await gsm.history()).days[0].lines).toBe(3);
    expect(readFileSync(`${gsm.path}-wal`).equals(before)).toBe(true);
  });

  it('holds no read open between chunks, so GSM can checkpoint at any time', async () => {
    const gsm = new FakeGsm();
    for (let chunk = 0; chunk < 5; chunk++) gsm.line(1.7e9, 'あ', { rowid: chunk * 4096 + 1 });
    gsm.sqlite.pragma('busy_timeout = 0');
    const blocked = [];
    await gsm.library().rollup.verify({
      onProgress: () => blocked.push(gsm.line(1.7e9).sqlite.pragma('wal_checkpoint(TRUNCATE)')[0].busy),
    });
    expect(blocked).toEqual([0, 0, 0, 0, 0]);
  });

  it('reads each audio file once, and ignores one that is missing or is not audio', async () => {
    const gsm = new FakeGsm();
    const [voiced, junk] = ['voiced.wav', 'junk.opus'].map((name) => join(gsm.folder, name));
    const wav = Buffer.concat([
      Buffer.from('RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x40\x1f\0\0\x01\0\x08\0data....', 'latin1'),
      Buffer.alloc(160_000),
    ]);
    wav.writeUInt32LE(wav.length - 8, 4);
    wav.writeUInt32LE(160_000, 40);
    writeFileSync(voiced, wav);
    writeFileSync(junk, 'junk');
    [voiced, junk, join(gsm.folder, 'gone.opus'), ''].forEach((path, index) =>
      gsm.line(1.7e9 + index * 100, 'ああ', { audio_path: path }),
    );
    const seconds = async (voice) => (await gsm.history({ afk: 'heuristic', 'afk.voice': voice })).days[0].seconds;
    expect([await seconds(false), await seconds(true)]).toEqual([15, 40]);
    writeFileSync(voiced, 'overwritten');
    expect(await seconds(true)).toBe(40);
  });
});
