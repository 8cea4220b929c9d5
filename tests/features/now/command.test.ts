import { describe, expect, it } from 'vitest';
import { STRATEGY_NAMES } from '../../../src/afk/strategies';
import { cli, json } from '../../support/cli';
import { FakeGsm } from '../../support/fake-gsm';

const DAY = 86_400;
const SESSION_FIELDS = ['game', 'start', 'end', 'lines', 'characters', 'readingSeconds', 'charactersPerHour'];
const ofSession = (report) => SESSION_FIELDS.map((name) => report[name]);

/** Forty-five days of uneven reading that fill two chunks, up to yesterday, on the real clock. */
function habit() {
  const gsm = new FakeGsm().game('stars', '星降る図書館');
  gsm.now = Math.floor(Date.now() / 1000);
  gsm.run('BEGIN');
  for (let ago = 45; ago > 0; ago--)
    for (let line = 0; line < 100; line++)
      gsm.line(gsm.now - ago * DAY + line * 9 + ((line * line) % 7), 'あ'.repeat(8 + (line % 13)), {
        game_id: 'stars',
      });
  gsm.run('COMMIT');
  return gsm;
}

const readOn = (gsm, ago, lines = 10) => gsm.read(gsm.now - ago, lines, { game_id: 'stars', gap: 4 });

describe('now', () => {
  it('prints the running session in one line', async () => {
    const gsm = readOn(habit(), 60);
    expect((await cli(gsm, ['now'])).stdout).toBe('星降る図書館 · 36s · 100 chars · 10,000/h · today 100 in 36s\n');
    expect(await json(gsm, ['now'])).toMatchObject({ running: true, start: gsm.now - 60, today: { characters: 100 } });
    expect((await cli(gsm, ['now', '--csv'])).stdout).toMatch(/running,game,start.*\r?\n(true|1),星降る図書館,/);
  });

  it('gives the last session when none runs, and nulls when there never was one', async () => {
    const gsm = habit();
    expect(await json(gsm, ['now'])).toMatchObject({ running: false, lines: 100, today: { characters: 0 } });
    expect((await cli(gsm, ['now', '--watch'])).stdout).toBe('not reading · today 0 in 0m\n');
    expect(await json(new FakeGsm(), ['now'])).toMatchObject({ running: false, game: null, start: null, lines: 0 });
  });

  it.each(STRATEGY_NAMES)('agrees with `sessions` on lines that the cache has not seen, under %s', async (afk) => {
    const gsm = habit();
    await cli(gsm, ['stats', '--afk', afk]);
    readOn(readOn(gsm, 300), 200).line(gsm.now - 100, '長い間のあと', { game_id: 'stars' });
    const now = await json(gsm, ['now', '--afk', afk]);
    const { sessions } = await json(gsm, ['sessions', '--afk', afk]);
    expect([now.lines, ...ofSession(now)]).toEqual([21, ...ofSession(sessions[0])]);
  });

  it("sees today's lines change, and trusts the past without misleading other commands", async () => {
    const gsm = readOn(habit(), 60);
    const before = await json(gsm, ['stats', '--range', 'all']);
    gsm.run('DELETE FROM game_lines WHERE rowid = 1 OR timestamp = ?', gsm.now - 60);
    expect(await json(gsm, ['now'])).toMatchObject({ lines: 9, today: { lines: 9 } });
    expect((await gsm.history()).days.reduce((lines, day) => lines + day.lines, 0)).toBe(4508);
    expect(await json(gsm, ['stats', '--range', 'all'])).not.toEqual(before);
  });

  it('finds the session after its rows have been renumbered', async () => {
    const gsm = readOn(habit(), 60);
    await cli(gsm, ['stats']);
    gsm.run('DELETE FROM game_lines WHERE rowid <= 2000');
    gsm.run('UPDATE game_lines SET rowid = rowid - 2000');
    expect(await json(gsm, ['now'])).toMatchObject({ running: true, lines: 10 });
  });
});
