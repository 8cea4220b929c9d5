import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { JOBS } from '../../src/worker/jobs';
import { Scheduler } from '../../src/cron/scheduler';
import { openDashboard } from '../support/dashboard';
import { at, FakeGsm } from '../support/fake-gsm';
import { answer, typing } from '../support/steps';

/** Today is Saturday 20 June 2026. */
function reader() {
  const gsm = new FakeGsm()
    .game('g1', '星の本', { character_count: '20000' })
    .game('g2', 'Garden', { completed: '1', character_count: '500' });
  gsm.read('2026-05-10 20:00', 51, { game_id: 'g2', text: '松の木の下で待つ人だ', gap: 20 });
  gsm.read('2026-06-19 20:00', 601, { game_id: 'g1', text: '猫があくびをしている' });
  gsm.read('2026-06-20 08:00', 10, { game_id: 'g1', text: (index) => `犬があくびをした第${index}` });
  return gsm.line('2026-06-20 08:10', '猫と犬', { game_id: 'g1', note_ids: '[1]', translation: 'A cat and a dog' });
}

describe('the overview', () => {
  it('shows exact figures, today, and the time left', async () => {
    const { text, row } = await openDashboard(reader());
    expect(row('June 2026')).toContain('AFK gsm');
    expect(row('6,113')).toMatch(/6,113 +1h 42m +3,5\d\d\/h +1 +2 days$/);
    expect(row('Today')).toContain('103 characters · 2m');
    expect(text).toMatch(/08:00–08:10 103[^]*Reading +星の本\n.*31% +\d\.\dh left \(\d\.\d–\d\.\d\) · ends about/);
  });

  it('opens on a month that has data, or says that there is none', async () => {
    expect((await openDashboard(new FakeGsm().line('2025-03-01 10:00'))).text).toContain('March 2025');
    expect((await openDashboard(new FakeGsm())).text).toContain('No lines yet');
  });

  it('adds personal bests and habits on a large screen', async () => {
    expect((await openDashboard(reader(), { width: 140, height: 40 })).text).toMatch(
      /by hour of day +Average by weekday +All-time bests[^]*Most in a day +6,010 +19 Jun/,
    );
  });
});

it('drives one range from every tab', async () => {
  const { act, row } = await openDashboard(reader());
  const titleAfter = async (...steps) => (await act(...steps)).split('\n')[1];
  expect(await titleAfter('earlier')).toContain('May 2026');
  expect(await act('Games')).toMatch(/星の本 +– +– [^]*Garden +510 +510/);
  expect(await titleAfter('day')).toContain('Sun 31 May 2026');
  expect(await titleAfter('week', 'today')).toContain('15 Jun – 21 Jun 2026');
  expect(await act('later')).toContain('That is the future');
  expect(await act('dates', answer('2026-02-30'))).toContain('is not a date');
  expect(await titleAfter('clear', answer('2026-05-01..2026-05-15'))).toContain('1 May – 15 May 2026');
  await act('allTime', 'Overview');
  expect(row('6,623')).toBeDefined();
});

it('walks the heatmap, and goes from a day to its sessions and to why a line earned its time', async () => {
  const { act, row } = await openDashboard(reader());
  expect(await act('Heatmap')).toMatch(/Jul +Aug[^]*Longest ever[^]*2 days[^]*Sat 20 Jun 2026 +103 characters/);
  expect(await act('up')).toContain('Fri 19 Jun 2026  6,010 characters');
  expect(await act('metric')).toContain('Time per day');
  expect(await act('today', 'open')).toMatch(/08:00–08:10 +星の本 +103[^]*Game +Chars/);
  await act('open', 'nextAfk');
  expect(row('over the')).toContain('510s for 10 characters, over the gsm limit of 50s. Earns 50s.');
  expect(row('1 AFK')).toContain('9 read');
  expect(await act('back', 'back')).toContain('Time per day');
});

describe('the kanji grid', () => {
  it('tells about the kanji under the cursor, and counts each band', async () => {
    const screen = await openDashboard(reader());
    expect(await screen.act('Kanji', 'allTime')).toMatch(
      /500\+: 1 .*50–149: 5 .*10–49: 2[^]*猫 +602 times · #1 · first yesterday · last today[^]*cat/,
    );
    expect(screen.raw).toContain('\x1b[38;2;135;255;255m');
    expect(await screen.act('right')).toMatch(/下 +51 times · #2 · first 10 May · last 10 May/);
  });

  it('colours a kanji by all its sightings, whatever the range', async () => {
    const screen = await openDashboard(reader());
    expect(await screen.act('Kanji', 'day')).toMatch(/3 kanji[^]*500\+: 1 [^]*猫 +602 times, 1 here/);
    expect(screen.raw).toContain('\x1b[7m\x1b[38;2;135;255;255m猫');
  });

  it('groups by list, filters, and charts', async () => {
    const { act } = await openDashboard(reader());
    expect(await act('Kanji', 'allTime', 'group', 'group')).toMatch(/Grade 1 .* 4\/80 seen/);
    expect(await act('group', 'group', 'day', 'fresh')).toContain('2 new kanji');
    expect(await act('fresh', 'allTime', 'game', 'last', 'choose')).toContain('5 kanji · by frequency · Garden');
    expect(await act('chart')).toContain('Distinct kanji over time');
  });

  it('says why there is no Anki gap instead of showing one, and does not nag', async () => {
    const { act } = await openDashboard(reader());
    expect((await act('Kanji')).split('\n').slice(1, -1).join()).not.toContain('Anki');
    expect(await act('missing')).toContain('No Anki data yet');
  });

  it('goes from a kanji to its sentences, to their context, and back, even on keys typed ahead', async () => {
    const { act, press, copied } = await openDashboard(reader());
    expect(await press('3l\r')).toMatch(/› 犬\n 11 lines · all time[^]*★ +猫と犬/);
    expect(await act('open', 'copy')).toMatch(/第9[^]*A cat and a dog/);
    expect(copied).toEqual(['猫と犬']);
    expect(await act('back', 'back')).toMatch(/犬 +11 times/);
  });
});

it('sorts games, and opens one', async () => {
  const screen = await openDashboard(reader());
  await screen.act('Games', 'allTime');
  expect(screen.selected).toMatch(/星の本 +6,113 .* 31% +\d\.\dh \(\d\.\d–\d\.\d\) +today/);
  await screen.act('sort');
  expect(screen.selected).toMatch(/Garden .* 100% +finished +10 May/);
  expect(await screen.act('reverse', 'open')).toMatch(/Lifetime +Recent[^]*ends about[^]*Progress .*Speed by day/);
  expect(await screen.act('length', answer('12,226'))).toMatch(/50%[^]*12,226 characters as typed/);
});

describe("what GSM's newer releases keep", () => {
  it('filters games by status, and sets one after a preview', async () => {
    const gsm = reader().upgrade().game('g3', 'Someday', { status: 'planned' });
    const { act, choose, row } = await openDashboard(gsm);
    await act('Games', 'status');
    await choose('dropped');
    await act('confirm');
    expect(gsm.column("SELECT status FROM games WHERE id = 'g1'")).toEqual(['dropped']);
    expect(row('▌ 星の本')).toContain('dropped');
    expect(await act('Overview')).not.toContain('ends about');
    await act('Games', 'filter');
    expect(await choose('planned')).toMatch(/▌ Someday .*planned[^]*1 game · planned/);
    await act('filter');
    expect(await choose('on hold')).toContain('No game is marked "on hold"');
  });

  it("marks an archived game, and says how many lines a kanji's sentences leave out", async () => {
    const gsm = reader().upgrade();
    gsm.archive('g2');
    const { act, press } = await openDashboard(gsm);
    expect(await act('Games')).toMatch(/\*Garden +510[^]*\* archived/);
    expect(await act('down', 'open')).toContain('51 lines archived in GSM');
    expect(await act('Kanji', 'allTime', 'right', 'open')).toMatch(/51 archived lines cannot[^]*No line matches/);
    expect(await act('Heatmap', 'dates', answer('2026-05-10'), 'open', 'open').then(() => press('x'))).toMatch(
      /▌ 20:00:00 +archived in GSM/,
    );
  });

  it('shows a pause among the gaps', async () => {
    const gsm = reader().upgrade();
    gsm.pause(at('2026-06-20 08:05'));
    const screen = await openDashboard(gsm);
    expect(await screen.act('open', 'open', 'nextAfk')).toContain('with a pause in it');
    expect(screen.selected).toContain('pause 510s');
  });

  it('marks an imported title, and draws its speed into the curve', async () => {
    const gsm = reader().insert('third_party_stats', {
      date: '2024-03-05',
      characters_read: 900,
      time_read_seconds: 3600,
      source: 'exstatic',
      label: '昔の本',
    });
    expect(await (await openDashboard(gsm, { width: 140, height: 40 })).act('Games')).toMatch(
      /\+昔の本 +900 .* 900 [^]*\+ imported[^]*Overall speed by week[^]*2025 .*2026/,
    );
  });

  it('has in help the whole of a notice that is cut', async () => {
    const gsm = reader().upgrade().run('PRAGMA user_version = 999').line(null);
    const screen = await openDashboard(gsm, { width: 60, height: 30 });
    expect(screen.text).toContain('… ? more');
    expect(await screen.act('help')).toContain('1 line without a usable timestamp: in no figure.');
  });
});

describe('search', () => {
  it('follows each key, takes q and digits as text, and deletes whole characters', async () => {
    const screen = await openDashboard(reader());
    expect(await screen.act('search', typing('第'))).toContain('10 lines');
    expect(await screen.act(typing('1'))).toContain('1 line ');
    expect(await screen.act(typing('q𠮟'))).toContain('No line matches');
    expect([screen.quits, screen.cursor]).toEqual([0, { x: 9, y: 3 }]);
    expect(await screen.act('backspace', 'backspace')).toContain('1 line ');
    expect(await screen.act('clear', typing('\x1b[200~松の\r\n\x1b[201~'))).toContain('51 lines');
  });

  it('filters by range and game, and explains a bad regex', async () => {
    const { act } = await openDashboard(reader());
    expect(await act('search', answer('猫|松'), 'regex')).toContain('653 lines · all time');
    expect(await act('day')).toContain('1 line · Sat 20 Jun 2026');
    expect(await act('inRange', 'game', 'last', 'choose')).toContain('51 lines · all time · Garden');
    expect(await act('type', typing('('))).toContain('not a valid regular expression');
  });

  it('is one place, however it was reached', async () => {
    const { act } = await openDashboard(reader());
    expect(await act('search', answer('松'), 'today')).toContain('51 lines · all time');
    expect(await act('nextTab')).toContain('Duplicates');
    expect(await act('Search')).toContain('› 松');
  });

  it('shows the match when a giant line is opened', async () => {
    const { act } = await openDashboard(new FakeGsm().line('2026-06-19 20:00', `${'あ'.repeat(185_000)}猫`));
    expect(await act('search', answer('猫'), 'open')).toMatch(/─\n …あ[^]*猫/);
  });

  it('reaches past its first page', async () => {
    const screen = await openDashboard(
      new FakeGsm().read('2026-06-19 20:00', 300, { text: (index) => `猫${index}匹` }),
    );
    await screen.act('search', answer('猫'), 'last', 'last');
    expect(screen.selected).toContain('猫0匹');
  });
});

describe('AFK', () => {
  it('is compared, changes every figure at once, and is remembered', async () => {
    const screen = await openDashboard(reader());
    expect(await screen.act('day', 'afk')).toMatch(/gsm ✓ +2m .* 10.0% +8m[^]*fixed +4m[^]*We recommend pace/);
    expect(await screen.act('down', 'choose')).toMatch(/AFK fixed[^]*103 characters · 4m/);
    expect(JSON.parse(readFileSync(screen.launch.home.settingsFile, 'utf8')).afk).toBe('fixed');
  });

  it("moves the cut and the speed with a strategy's own parameters, and keeps them only once saved", async () => {
    const { act } = await openDashboard(reader(), { settings: { afk: 'fixed' } });
    expect(await act('day', 'afk', 'parameters')).not.toContain('Never cut before');
    expect(await act('more')).toMatch(/‹ 130s ›[^]*fixed cuts at 130s[^]*\/h \(was /);
    expect(await act('back')).toMatch(/fixed ✓ +4m[^]*cuts at 120s/);
    expect(await act('parameters', 'edit', answer('-1'))).toContain('must be a number from 1 to 3600, not "-1"');
    expect(await act('clear', answer('600'), 'save')).toMatch(/fixed ✓ +10m/);
    expect(await act('parameters', 'resetAll', 'save')).toMatch(/fixed ✓ +4m/);
  });

  it('refuses a lowest cut above the highest', async () => {
    const { act } = await openDashboard(reader(), { settings: { afk: 'heuristic', 'afk.minThreshold': 120 } });
    expect(await act('afk', 'parameters', 'down', 'more')).toMatch(/‹ 120s ›[^]*cannot come after the latest/);
  });
});

it("shows goals, with today's quota on the overview", async () => {
  const gsm = reader().goals([
    { name: 'Summer', metricType: 'characters', targetValue: 7010, startDate: '2026-06-01', endDate: '2026-06-21' },
    { name: 'Review', metricType: 'custom' },
  ]);
  gsm.insert('third_party_stats', { date: '2026-06-20', characters_read: '97' });
  const { act, row } = await openDashboard(gsm);
  expect(row(' Goals    ')).toContain('103 of 500 (GSM leaves out 97 logged)');
  expect(await act('Goals')).toMatch(/Summer .* 397 to go +800\n.*Review +not followed/);
  expect(await act('down')).toContain('"custom" are not supported');
  expect(await act('characters', answer('100'))).toMatch(/Daily characters .* done +100/);
});

it('makes help and the footer from the keys that work now', async () => {
  const screen = await openDashboard(reader());
  const { act } = screen;
  expect(await act('Kanji', 'help')).toMatch(/Kanji\n Enter +every line with this kanji/);
  expect((await act('help')).split('\n').at(-1)).toMatch(/^ Enter lines .*\? help {2}q quit$/);
  await act('quit');
  expect(screen.quits).toBe(1);
});

describe('while it is open', () => {
  it('draws the saved figures before anything is checked, and says so', async () => {
    const gsm = reader();
    const saved = await gsm.history();
    const screen = await openDashboard(gsm.line('2026-06-20 08:11'), { saved, poll: false });
    expect(screen.text).toMatch(/checking…[^]*6,113/);
    expect(await screen.poll()).toMatch(/updated[^]*6,123/);
  });

  it('moves on to this month when the check finds its first lines', async () => {
    const gsm = new FakeGsm().line('2026-05-10 20:00');
    const screen = await openDashboard(gsm, { saved: await gsm.history(), poll: false });
    gsm.line('2026-06-20 08:00');
    expect([screen.text, await screen.poll()].map((text) => /\w+ 2026/.exec(text)[0])).toEqual([
      'May 2026',
      'June 2026',
    ]);
  });

  it('shows progress when there is nothing saved', async () => {
    expect((await openDashboard(reader(), { poll: false })).text).toMatch(/Counting your reading[^]*0%/);
  });

  it("shows a new line in today's figures, the session and the game", async () => {
    const gsm = reader();
    const screen = await openDashboard(gsm);
    gsm.line('2026-06-20 08:12', 'あ'.repeat(1000), { game_id: 'g1' });
    expect(await screen.poll()).toMatch(/1,103 characters[^]*08:00–08:12 1,103[^]*36%/);
  });

  it('notices a change far back in history, and a change of config', async () => {
    const gsm = reader()
      .line('2026-06-20 09:00', 'あ', { rowid: 20_000 })
      .line('2026-06-20 09:01', 'あ', { rowid: 40_000 });
    const screen = await openDashboard(gsm);
    await screen.act('allTime');
    gsm.run("DELETE FROM game_lines WHERE game_id = 'g2'");
    await screen.poll();
    expect(await screen.poll()).toContain('6,115');
    gsm.config({ stats: { extra_punctuation_regex: '猫' } });
    expect(await screen.poll()).toContain('5,513');
  });

  it('turns the day over, and runs the jobs that fall due', async () => {
    const gsm = reader();
    const screen = await openDashboard(gsm);
    new Scheduler(gsm.library(), JOBS).setEnabled('word_index', false);
    await screen.act('day');
    await screen.backend.runDueJobs();
    gsm.now = at('2026-06-21 00:00:01');
    await screen.backend.runDueJobs();
    expect(await screen.poll()).toMatch(/Sun 21 Jun 2026[^]*2 days[^]*nothing read yet/);
    expect(screen.feed.snapshot().status.jobs[0].lastRun).toBe(gsm.now);
  });

  it('keeps its figures and says so when the database goes bad, until it is back', async () => {
    const gsm = reader();
    const screen = await openDashboard(gsm);
    gsm.run('ALTER TABLE game_lines RENAME TO gone');
    expect(await screen.poll()).toMatch(/not up to date[^]*6,113[^]*is not a GSM\s+database/);
    gsm.run('ALTER TABLE gone RENAME TO game_lines');
    expect(await screen.poll()).toContain('updated');
  });
});
