import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { STRATEGIES } from '../../src/afk/strategies';
import { goalStatuses } from '../../src/core/goals';
import { settledOf, summaryOn } from '../../src/core/history';
import { Rollup } from '../../src/data/rollup/rollup';
import { saveStretch } from '../../src/data/store/stretches';
import { ChunkFilters } from '../../src/features/search/chunk-filters';
import { bestsOf, personalBests } from '../../src/features/reports/rules/habits';
import { at, FakeGsm } from '../support/fake-gsm';
import { later, scratch } from '../support/scratch';
import { watch } from '../support/watching';

function spyOn(object, method) {
  const spy = vi.spyOn(object, method);
  later(() => spy.mockRestore());
  return spy;
}

it('shows an upgrade of GSM, and then a pause, at the next poll', async () => {
  const gsm = new FakeGsm().read('2026-06-15 10:00', 4).line('2026-06-15 15:00');
  const poll = await watch(gsm);
  expect((await poll()).days[0].seconds).toBe(80);
  gsm.upgrade();
  expect(await poll()).toMatchObject({ gsmRule: '2026.10', days: [{ seconds: 30 }] });
  gsm.pause('2026-06-15 10:00:05');
  expect((await poll()).days[0].seconds).toBe(20);
});

it('shows an upgrade that leaves no mark in the database', async () => {
  const gsm = new FakeGsm().read('2026-06-15 10:00', 4);
  const poll = await watch(gsm);
  mkdirSync(join(gsm.folder, 'electron'));
  writeFileSync(join(gsm.folder, 'electron', 'config.json'), '{"electronAppVersion": "2026.10.0"}');
  expect((await poll()).gsmRule).toBe('2026.10');
});

it("follows another process's change to the reader's store, and does not settle again for its own", async () => {
  const gsm = new FakeGsm().read('2026-06-15 10:00', 4).read('2026-06-16 10:00', 4);
  const poll = await watch(gsm);
  saveStretch(gsm.library().store, { from: at('2026-06-15 09:00'), to: at('2026-06-15 11:00') });
  expect((await poll()).days).toHaveLength(1);
  const verify = spyOn(Rollup.prototype, 'verify');
  await poll.backend.putBack([1]);
  expect((await poll()).days).toHaveLength(2);
  expect(verify).not.toHaveBeenCalled();
});

it('has every strategy ready for a switch, also after a new game has made it judge history again', async () => {
  const gsm = new FakeGsm().read('2026-06-15 10:00', 4);
  const poll = await watch(gsm);
  await poll.backend.runDueJobs();
  gsm.game('b', 'B');
  await poll();
  await poll.backend.runDueJobs();
  const judge = spyOn(STRATEGIES.mad, 'judge');
  await poll.backend.configure({ afk: 'mad' });
  expect(judge).not.toHaveBeenCalled();
  expect((await poll()).days[0].seconds).toBe(30);
});

it("has none of the past's lines in memory for a tail, the health notice, today's lines or a switch", async () => {
  const gsm = new FakeGsm();
  for (let date = 1; date <= 20; date++) gsm.read(at('2026-06-01 09:00') + (date - 1) * 86_400, 5);
  const earlier = gsm.library();
  await earlier.histories.fresh();
  await earlier.histories.saveEveryStrategy({});
  const loadAll = ['days', 'daysOnce'].map((method) => spyOn(Rollup.prototype, method));
  const poll = await watch(gsm);
  await poll.backend.runDueJobs();
  gsm.line(gsm.now);
  const { today, tail } = await poll();
  expect(tail).toBeDefined();
  await poll.backend.healthNotice({ span: null, game: null });
  expect(await poll.backend.linesOn(today)).toHaveLength(6);
  await poll.backend.configure({ afk: 'ema' });
  expect(summaryOn(await poll(60), today).lines).toBe(6);
  for (const spy of loadAll) expect(spy).not.toHaveBeenCalled();
});

it('ends a timed goal when its time comes', async () => {
  const gsm = new FakeGsm().goals([{ metricType: 'cards', targetValue: 5, endDate: '2026-06-20T13:00' }]);
  const poll = await watch(gsm);
  gsm.now = at('2026-06-20 13:00');
  expect(goalStatuses(await poll())[0].state).toBe('missed');
});

describe('while GSM records', () => {
  /** An old line in a chunk of its own, two settled lines of today, and one in the tail. */
  async function reading(prepare = (gsm) => gsm) {
    const gsm = prepare(new FakeGsm()).line('2026-06-01 10:00', 'ああ');
    gsm.line('2026-06-20 11:00', '猫', { rowid: 9000 }).line('2026-06-20 11:01', '犬');
    const poll = await watch(gsm);
    const record = (seconds = 10) => (gsm.line(gsm.now + seconds, '新しい行'), poll(seconds));
    const editOldLine = () => gsm.run("UPDATE game_lines SET line_text = 'あああ' WHERE rowid = 1");
    return { gsm, poll, record, editOldLine, first: await record() };
  }
  const linesToday = (history) => summaryOn(history, history.today).lines;

  it('shows each line with the same settled history, and writes nothing', async () => {
    const { poll, record, first } = await reading();
    const folder = join(poll.launch.source.folder, 'cache');
    const cache = () => readdirSync(folder).map((name) => readFileSync(join(folder, name), 'hex'));
    const before = cache();
    const second = await record();
    expect([first, second, settledOf(second)].map(linesToday)).toEqual([3, 4, 2]);
    expect(settledOf(second)).toBe(settledOf(first));
    expect(cache()).toEqual(before);
  });

  it("lets the tail take a personal best, and leaves an old day's alone", async () => {
    const { record, first } = await reading((gsm) => gsm.line('2026-06-02 10:00', 'ああああああああ'));
    expect(bestsOf(first).characters.value).toBe(8);
    const history = await record();
    expect(bestsOf(history).characters).toEqual({ day: history.today, value: 10 });
    expect(bestsOf(history)).toEqual(personalBests(history.days));
  });

  it('settles at a break of a minute', async () => {
    const { poll } = await reading();
    expect((await poll(59)).tail).toBeDefined();
    const settled = await poll(1);
    expect([settled.tail, linesToday(settled)]).toEqual([undefined, 3]);
  });

  it('shows an edit of an old line within five minutes, whatever is done to the wall clock', async () => {
    const { record, editOldLine } = await reading();
    editOldLine();
    vi.setSystemTime(Date.now() - 1_800_000);
    const shown = [];
    for (let line = 0; line < 29; line++) shown.push((await record()).days[0].characters);
    expect([shown[20], shown[28]]).toEqual([2, 3]);
  });

  it('shows it within half a minute when no line follows', async () => {
    const { poll, editOldLine } = await reading();
    editOldLine();
    expect((await poll()).days[0].characters).toBe(2);
    expect((await poll(25)).days[0].characters).toBe(3);
  });

  it('is not made to check history by a checkpoint', async () => {
    const { gsm, poll, record } = await reading();
    const verify = spyOn(Rollup.prototype, 'verify');
    gsm.sqlite.pragma('wal_checkpoint(TRUNCATE)');
    await poll();
    for (let line = 0; line < 3; line++) await record();
    expect(verify).not.toHaveBeenCalled();
  });

  it('sees the last rowid used again, in the tail and just before it', async () => {
    const { gsm, poll, record } = await reading();
    gsm.run('DELETE FROM game_lines WHERE rowid = 9002').line(gsm.now, '長い長い長い行');
    expect(summaryOn(await poll(), (await poll()).today)).toMatchObject({ lines: 3, characters: 9 });
    gsm.run('DELETE FROM game_lines WHERE rowid > 9000').line(gsm.now + 1, 'あ');
    expect((await record()).days[1]).toMatchObject({ lines: 3, characters: 6 });
  });

  it.each([1, 9000, 9001, 9002])('counts a mined line once, with its card (rowid %i)', async (rowid) => {
    const { gsm, poll } = await reading();
    gsm.run(
      `INSERT OR REPLACE INTO game_lines (id, game_name, line_text, timestamp, note_ids)
      SELECT id, game_name, line_text, timestamp, '["1"]' FROM game_lines WHERE rowid = ?`,
      rowid,
    );
    const { days } = await poll();
    expect([days.map(({ lines }) => lines), days[0].cards + days[1].cards]).toEqual([[1, 3], 1]);
  });

  it('goes on showing lines while history is checked', async () => {
    const { poll, record } = await reading();
    let finish;
    const verify = Rollup.prototype.verify;
    spyOn(Rollup.prototype, 'verify').mockImplementationOnce(function (task) {
      return new Promise((resolve) => (finish = resolve)).then(() => verify.call(this, task));
    });
    const settling = poll(60);
    await vi.waitUntil(() => finish);
    expect(linesToday(await record())).toBe(4);
    finish();
    expect(linesToday(settledOf(await settling))).toBe(4);
  });

  it('keeps the tail through a change of strategy, and gives its lines with their text', async () => {
    const { poll } = await reading();
    await poll.backend.configure({ afk: 'fixed' });
    const history = await poll();
    expect(history.days[1]).toMatchObject({ lines: 3, seconds: 180 });
    expect((await poll.backend.linesOn(history.today)).map(({ text }) => text)).toEqual(['猫', '犬', '新しい行']);
  });

  it('counts the tail towards a timed goal', async () => {
    const goal = {
      metricType: 'characters',
      targetValue: 50,
      startDate: '2026-06-20T11:30',
      endDate: '2026-06-20T13:00',
    };
    const { first } = await reading((gsm) => gsm.goals([goal]));
    expect([first, settledOf(first)].map((history) => goalStatuses(history)[0].progress)).toEqual([4, 0]);
  });

  it('searches again only the chunks that have changed, and those that it lists', async () => {
    const gsm = new FakeGsm();
    for (let chunk = 0; chunk < 6; chunk++)
      gsm.line(`2026-06-1${chunk} 10:00`, chunk === 1 ? '犬' : '猫', { rowid: chunk * 4096 + 1 });
    const poll = await watch(gsm);
    const query = { terms: ['猫'], regex: false, game: null, span: null, limit: 1 };
    expect((await poll.backend.search(1, query)).total).toBe(5);
    gsm.run("UPDATE game_lines SET line_text = '猫と犬' WHERE line_text = '犬'").line(gsm.now, '黒猫');
    await poll();
    await poll(60);
    const read = spyOn(ChunkFilters.prototype, 'learn');
    expect(await poll.backend.search(2, query)).toMatchObject({ total: 7, hits: [{ text: '黒猫' }] });
    expect(read.mock.calls.map(([{ number }]) => number)).toEqual([5, 1]);
    expect((await poll.backend.search(3, { ...query, limit: 9 })).hits).toHaveLength(7);
    expect((await poll.backend.search(4, { ...query, terms: ['犬'] })).total).toBe(1);
  });

  it('leaves due jobs for a break', async () => {
    const { poll } = await reading(
      (gsm) => (gsm.library().store.sqlite.exec("INSERT INTO job_switches VALUES ('word_index', 0, 0)"), gsm),
    );
    const lastRun = async () => (await poll.backend.runDueJobs(), poll.status().jobs[0].lastRun);
    expect(await lastRun()).toBeNull();
    await poll(60);
    expect(await lastRun()).not.toBeNull();
  });
});

it('says when GSM has moved its database, unless one was named', async () => {
  const gsm = new FakeGsm().line('2026-06-15 10:00');
  const [home, moved] = [scratch(), scratch()];
  for (const name of ['HOME', 'USERPROFILE']) vi.stubEnv(name, home);
  later(() => vi.unstubAllEnvs());
  const folder = join(home, '.config', 'GameSentenceMiner');
  mkdirSync(folder, { recursive: true });
  const point = (fields) => writeFileSync(join(folder, 'data_dir.json'), JSON.stringify({ version: 2, ...fields }));
  point({ dataDir: moved, legacyDatabaseDir: gsm.folder });
  const onMoved = vi.fn();
  const [following, named] = [
    await watch(gsm, { launch: { followsGsm: true }, onMoved }),
    await watch(gsm, { onMoved }),
  ];
  copyFileSync(gsm.path, join(moved, 'gsm.db'));
  await following();
  point({ dataDir: moved });
  await named();
  expect(onMoved).not.toHaveBeenCalled();
  await following();
  expect(onMoved).toHaveBeenCalledOnce();
});
