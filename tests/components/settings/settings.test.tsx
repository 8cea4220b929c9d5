import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { startWeeksOn } from '../../../src/core/calendar';
import { SETTING_KEYS } from '../../../src/data/settings/definitions';
import { cli, json } from '../../support/cli';
import { openDashboard } from '../../support/dashboard';
import { at, FakeGsm } from '../../support/fake-gsm';
import { later } from '../../support/scratch';
import { answer, typing } from '../../support/steps';

/** Ten lines on Sunday 14 June, and twenty at two the next morning. Today is Saturday 20 June. */
const nightOwl = () => new FakeGsm().read('2026-06-14 20:00', 10).read('2026-06-15 02:00', 20);

const saved = ({ launch }) => JSON.parse(readFileSync(launch.home.settingsFile, 'utf8'));
const linesByDay = ({ feed }) => feed.snapshot().history.days.map(({ lines }) => lines);

async function goTo(screen, key) {
  await screen.act('first', ...Array(SETTING_KEYS.indexOf(key)).fill('down'));
  expect(screen.selected).toContain(key);
}

async function settingsAt(key, gsm = nightOwl(), options = {}) {
  const screen = await openDashboard(gsm, options);
  await screen.act('settings');
  await goTo(screen, key);
  return screen;
}

function following(gsm, given = {}) {
  const launch = gsm.launch(given);
  vi.spyOn(gsm, 'launch').mockReturnValue({ ...launch, givenAtLaunch: ['db', ...Object.keys(given)] });
  return openDashboard(gsm);
}

describe('the settings screen', () => {
  it('reaches every setting and its meaning on a small screen', async () => {
    const screen = await settingsAt('db', nightOwl(), { width: 40, height: 12 });
    for (const key of SETTING_KEYS) {
      expect(screen.selected).toContain(key);
      await screen.act('down');
    }
    expect(screen.text).toContain('A line with an audio file');
  });

  it('applies and saves a typed value, refuses a bad one, and resets it', async () => {
    const screen = await settingsAt('rollover');
    expect(await screen.act('change', answer('24'))).toContain('rollover must be a whole number from 0 to 23');
    await screen.act('clear', answer('４'));
    expect(screen.selected).toMatch(/rollover +4/);
    expect([linesByDay(screen), saved(screen).rollover]).toEqual([[30], 4]);
    await screen.act('reset');
    expect([linesByDay(screen), saved(screen).rollover]).toEqual([[10, 20], undefined]);
  });

  it('never shows a secret, even while it is typed', async () => {
    const screen = await settingsAt('anki.key');
    expect(await screen.act('change', typing('hunter2'))).toContain('› *******');
    expect(await screen.act('submit')).toContain('(hidden)');
    expect(await screen.act('change')).not.toMatch(/hunter2|\*/);
    expect(saved(screen)['anki.key']).toBe('hunter2');
  });

  it('does not save a database that cannot be read', async () => {
    const gsm = nightOwl();
    const screen = await settingsAt('db', gsm);
    expect(await screen.act('change', answer(`${gsm.folder}/typo.db`))).toContain('typo.db');
    expect(screen.selected).toContain('not set');
    expect(() => saved(screen)).toThrow('ENOENT');
  });
});

describe('an open dashboard', () => {
  it('follows config set and config reset', async () => {
    const gsm = nightOwl();
    const screen = await following(gsm);
    await cli(gsm, ['config', 'set', 'rollover', '4']);
    await screen.poll();
    expect(linesByDay(screen)).toEqual([30]);
    await cli(gsm, ['config', 'reset', 'rollover']);
    await screen.poll();
    expect(linesByDay(screen)).toEqual([10, 20]);
  });

  it('keeps what a flag gave, and follows the rest', async () => {
    const gsm = nightOwl();
    const screen = await following(gsm, { rollover: 1 });
    await cli(gsm, ['config', 'set', 'rollover', '4']);
    await cli(gsm, ['config', 'set', 'afk', 'fixed']);
    await screen.poll();
    expect(screen.feed.snapshot().settings).toMatchObject({ rollover: 1, afk: 'fixed' });
  });

  it('keeps its settings while their file is broken, and says so', async () => {
    const screen = await following(nightOwl());
    writeFileSync(screen.launch.home.settingsFile, '{"rollover": 4');
    expect(await screen.poll()).toContain('The changed settings are not in use.');
    writeFileSync(screen.launch.home.settingsFile, '{"rollover": 4}');
    expect(await screen.poll()).not.toContain('not in use');
    expect(linesByDay(screen)).toEqual([30]);
  });
});

describe('weekStart', () => {
  it('moves the chosen week, typed weeks, the heatmap and the weekday chart', async () => {
    later(() => startWeeksOn('monday'));
    const screen = await openDashboard(nightOwl(), { width: 140, height: 40 });
    const weekdays = () => screen.text.match(/\b(Mon|Tue|Wed|Thu|Fri|Sat|Sun)(?= +[·■◆━█\d])(?! \d+ Jun)/g);
    expect(await screen.act('week', 'earlier')).toContain('8 Jun – 14 Jun');
    await screen.backend.configure({ weekStart: 'sunday' });
    expect(await screen.settle()).toContain('7 Jun – 13 Jun');
    expect(await screen.act('dates', answer('今週'))).toContain('14 Jun – 20 Jun');
    await screen.act('month');
    expect(weekdays().slice(0, 2)).toEqual(['Sun', 'Mon']);
    await screen.act('Heatmap');
    expect(weekdays().slice(0, 4)).toEqual(['Sun', 'Tue', 'Thu', 'Sat']);
    expect(screen.row('◆')).toMatch(/^ *Sat/);
  });

  it("starts a command's weeks on any day", async () => {
    const gsm = nightOwl().read('2026-05-01 20:00', 5);
    await cli(gsm, ['config', 'set', 'weekStart', 'Saturday']);
    const { range } = await json(gsm, ['stats', '--range', 'last-week']);
    expect([new Date(range.from).getUTCDay(), new Date(range.to).getUTCDay()]).toEqual([6, 5]);
    const { stdout } = await cli(gsm, ['stats', '--range', '2026-04-01..2026-06-30']);
    expect(stdout).toMatch(/2026-06-13 .*300/);
  });
});

describe('the hint at rollover', () => {
  it('follows a session that midnight cut, until rollover is set', async () => {
    const gsm = new FakeGsm().read('2026-06-15 23:55', 60);
    gsm.now = at('2026-06-16 00:06');
    const screen = await openDashboard(gsm);
    expect(await screen.act('now')).toContain('rollover');
    expect(await screen.act('back', 'sessions')).toContain('rollover');
    expect(
      await screen.act(
        'settings',
        ...Array(SETTING_KEYS.indexOf('rollover')).fill('down'),
        'change',
        answer('4'),
        'back',
      ),
    ).toContain('23:55–00:04');
    expect(screen.text).not.toContain('rollover');
    expect((await cli(gsm, ['sessions'])).stdout).not.toContain('rollover');
    expect((await cli(gsm, ['sessions', '--rollover', '0'])).stdout).toContain('config set rollover 4');
  });

  it('is not given for an evening and the next morning', async () => {
    const gsm = new FakeGsm().read('2026-06-15 23:30', 30).read('2026-06-16 07:00', 30);
    expect((await cli(gsm, ['sessions'])).stdout).not.toContain('rollover');
  });
});
