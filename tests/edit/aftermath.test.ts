// What an edit leaves for GSM to act on later.
import { describe, expect, it } from 'vitest';
import { json } from '../support/cli';
import { apply, clean, deleteGame, importFile, plan, undo, undoPreview } from '../support/edits';
import { at, FakeGsm } from '../support/fake-gsm';
import { file, loggedRows } from '../support/imports';

const statsFile = (...rows) => file(['client,uuid,name,date,chars_read,time_read', ...rows].join('\n'));
const linesFile = (...times) =>
  file(['uuid,given_identifier,name,line,time', ...times.map((time) => `u,g,猫,おはよう,${at(time)}`)].join('\n'));
const saidOf = ({ warnings, notes }) => [...warnings, ...notes].join('\n');

const MERGE = { kind: 'merge', game: 'a', into: 'b' };

/** Two games, with a line of A created on each of the 1st to the 3rd. */
function twoGames() {
  const gsm = new FakeGsm().upgrade().game('a', 'A').game('b', 'B');
  for (const time of ['2026-06-01 10:00', '2026-06-02 10:00', '2026-06-03 10:00'])
    gsm.line(time, 'あいうえお', { game_id: 'a', created_at: String(at(time)) });
  return gsm.line('2026-06-04 10:00', 'かきく', { game_id: 'b', game_name: 'B' });
}

/** The times of GSM's last uploads: for all games, and by game id. */
function uploadedToTadoku(gsm, common, byGame = {}) {
  gsm.run('CREATE TABLE stats_export_state (format_key TEXT PRIMARY KEY, last_successful_export_at TEXT)');
  const upload = (key, time) => gsm.run('INSERT INTO stats_export_state VALUES (?, ?)', key, String(at(time)));
  upload('tadoku_incremental', common);
  for (const [game, time] of Object.entries(byGame)) upload(`tadoku_incremental:game:${game}`, time);
  return gsm;
}

describe("exSTATic's statistics", () => {
  const DAYS = ['pc,u1,猫,2026-06-01,1234,600', 'laptop,u1,猫,2026-06-01,2345,700', 'pc,u2,犬,2026-06-02,3456,800'];

  it('have one source, and a time on their own day', async () => {
    const gsm = new FakeGsm().upgrade();
    const { preview } = await importFile(gsm, statsFile(...DAYS));
    expect(gsm.column('SELECT DISTINCT source FROM third_party_stats')).toEqual(['exstatic']);
    expect(gsm.column('SELECT DISTINCT timestamp + 0 FROM third_party_stats')).toEqual([
      at('2026-06-01 12:00'),
      at('2026-06-02 12:00'),
    ]);
    expect(saidOf(preview)).toMatch(/counts as one session/);
  });

  it.each(['before', 'after'])('are known by title and device, if first imported %s source_id came', async (when) => {
    const gsm = new FakeGsm();
    if (when === 'after') gsm.upgrade();
    await importFile(gsm, statsFile(...DAYS));
    if (when === 'before') gsm.upgrade();
    expect((await importFile(gsm, statsFile(...DAYS))).imported).toBe(0);

    const before = gsm.dump();
    await importFile(gsm, statsFile('pc,u1,ねこ,2026-06-01,4321,900', 'tablet,u1,ねこ,2026-06-01,2456,750'));
    expect(loggedRows(gsm)).toEqual([
      '2026-06-01 猫 4321 900',
      '2026-06-01 猫 2345 700',
      '2026-06-01 猫 2456 750',
      '2026-06-02 犬 3456 800',
    ]);
    await undo(gsm);
    expect(gsm.dump()).toEqual(before);
  });
});

it('dates a logged entry in the column that GSM takes the last day from', async () => {
  const gsm = new FakeGsm().upgrade();
  await json(gsm, ['log', '猫', '--characters', '100', '--date', '2026-06-03', '--yes']);
  expect(gsm.column('SELECT timestamp + 0 FROM third_party_stats')).toEqual([at('2026-06-03 12:00')]);
});

describe('Tadoku', () => {
  it('is sent only the imported lines that were read since the last upload, and the preview says so', async () => {
    const gsm = uploadedToTadoku(new FakeGsm(), '2026-06-10 00:00').config({ stats: { tadoku_username: 'me' } });
    const { preview } = await importFile(gsm, linesFile('2026-02-01 10:00', '2026-06-11 10:00'));
    expect(gsm.column('SELECT created_at + 0 FROM game_lines')).toEqual([
      at('2026-02-01 10:00'),
      at('2026-06-11 10:00'),
    ]);
    expect(saidOf(preview)).toMatch(/send Tadoku the 1 line/);
  });

  it.each([
    [{ a: '2026-06-02 12:00' }, '2 lines to Tadoku again'],
    [{ b: '2026-06-01 12:00' }, '1 line to Tadoku only if you upload before this edit'],
    [{ a: '2026-06-02 12:00', b: '2026-06-02 13:00' }, undefined],
  ])('is named in the preview of a merge after the uploads %j', async (byGame, expected) => {
    const { preview } = await plan(uploadedToTadoku(twoGames(), '2026-05-01 00:00', byGame), MERGE);
    expect(/GSM will send ([^,.]*)/.exec(saidOf(preview))?.[1]).toBe(expected);
  });

  it("is named in the preview of a merge's undo, if the lines have been sent since", async () => {
    const gsm = twoGames();
    await clean(gsm, MERGE);
    uploadedToTadoku(gsm, '2026-05-01 00:00', { b: '2026-06-10 00:00' });
    expect(saidOf(await undoPreview(gsm))).toMatch(/3 lines to Tadoku again/);
  });
});

describe("GSM's Kechimochi sync", () => {
  const ON = { kechimochi_sync_enabled: true };
  const NO_ROWS = { ...ON, kechimochi_include_external_stats: false };
  const FILES = {
    days: () => statsFile('pc,u1,猫,2026-06-01,1234,600'),
    lines: () => linesFile('2026-02-01 10:00'),
    'its own export': () => file('Date,Log Name,Duration,Characters\n2026-06-01,猫,10,1234'),
  };

  it.each([
    ['days', ON, 'there too.'],
    ['its own export', ON, 'there, where it would be twice'],
    ['lines', NO_ROWS, 'there too.'],
    ['days', NO_ROWS, undefined],
    ['lines', {}, undefined],
  ])('is named in the preview of %s under %j only if it will push them', async (kind, stats, expected) => {
    const { preview } = await importFile(new FakeGsm().config({ stats }), FILES[kind]());
    expect(/will push this reading ([^;\n]*)/.exec(saidOf(preview))?.[1]).toBe(expected);
  });

  it('is named before an entry is logged', async () => {
    const preview = await json(new FakeGsm().config({ stats: ON }), ['log', '猫', '--characters', '100']);
    expect(saidOf(preview)).toMatch(/Kechimochi sync is on/);
  });
});

describe("a game's goal", () => {
  const GOAL = { id: 'g', name: 'Read on', metricType: 'characters', targetValue: 100, endDate: '2026-12-31', own: 1 };
  const OF_ALL = { ...GOAL, id: 'all', name: 'Anything' };
  const withGoal = (names = { gameId: 'a', gameName: 'A' }) => twoGames().goals([{ ...GOAL, ...names }, OF_ALL]);
  const goalsOf = (gsm) => JSON.parse(gsm.column('SELECT current_goals FROM goals')[0]);

  it.each([
    [MERGE, { gameId: 'b', gameName: 'B' }],
    [
      { kind: 'rename', game: 'a', title: 'C' },
      { gameId: 'a', gameName: 'C' },
    ],
  ])('follows %j, and its undo', async (cleanup, names) => {
    const gsm = withGoal();
    const before = gsm.dump();
    const planned = await plan(gsm, cleanup);
    expect(saidOf(planned.preview)).toMatch(/Its goal "Read on" will follow/);
    await apply(gsm, planned);
    expect(goalsOf(gsm)).toEqual([{ ...GOAL, ...names }, OF_ALL]);
    await undo(gsm);
    expect(gsm.dump()).toEqual(before);
  });

  it('follows in both spellings, also if its id is dead and only the title finds the game', async () => {
    const gsm = withGoal({ game_id: 'gone', game_name: 'A' });
    await clean(gsm, MERGE);
    expect(goalsOf(gsm)[0]).toMatchObject({ game_id: 'b', game_name: 'B', gameId: 'b' });
  });

  it('that a merge in GSM left behind is moved by merging again', async () => {
    const gsm = withGoal().run("UPDATE game_lines SET game_id = 'b', game_name = 'B'");
    expect(await clean(gsm, MERGE)).toBe(1);
    expect(goalsOf(gsm)[0].gameId).toBe('b');
  });

  it('is said to stay when the game is deleted', async () => {
    const { preview } = await plan(withGoal(), { kind: 'game', game: 'a' });
    expect(saidOf(preview)).toMatch(/Its goal "Read on" will stay at 0/);
  });
});

describe('a deleted game', () => {
  const DELETE = { kind: 'game', game: 'a' };
  const gameIds = (gsm) => gsm.column('SELECT id FROM games ORDER BY id');

  it('keeps its record while GSM, which remembers its id, is open', async () => {
    const gsm = twoGames();
    const planned = await plan(gsm, DELETE);
    expect(saidOf(planned.preview)).toMatch(/If GSM is open, the empty game stays/);
    expect((await apply(gsm, planned)).changed).toBe(3);
    await expect(clean(gsm, DELETE)).rejects.toThrow(/GSM is open/);
    expect(gameIds(gsm)).toEqual(['a', 'b']);
    await deleteGame(gsm, 'a');
    expect(gameIds(gsm)).toEqual(['b']);
  });

  it('that returns while GSM is open does not take the record that GSM has made in its place', async () => {
    const gsm = twoGames();
    await deleteGame(gsm, 'a');
    gsm.game('new', 'A').line('2026-06-20 11:00', 'さしす', { game_id: 'new' });
    await undo(gsm);
    expect(gameIds(gsm)).toEqual(['a', 'b', 'new']);
    expect(gsm.column("SELECT count(*) FROM game_lines WHERE game_id = 'a'")).toEqual([4]);
  });
});

it('keeps the game of an undone import if GSM has been given a goal for it', async () => {
  const gsm = new FakeGsm();
  await importFile(gsm, linesFile('2026-02-01 10:00'));
  const [gameId] = gsm.column('SELECT id FROM games');
  await undo(gsm.goals([{ metricType: 'finish_game', gameId }]));
  expect([gsm.texts(), gsm.column('SELECT id FROM games')]).toEqual([[], [gameId]]);
});

it("drops GSM's totals for a date that lines are moved away from, by a repair or by its undo", async () => {
  const gsm = new FakeGsm().read('1971-03-01 09:00', 30).read('2026-06-02 00:00', 20);
  const rollUp = () =>
    gsm.run(`INSERT INTO daily_stats_rollup (date) SELECT date(timestamp, 'unixepoch', 'localtime') FROM game_lines
      EXCEPT SELECT date FROM daily_stats_rollup`);
  const dates = () => gsm.column('SELECT date FROM daily_stats_rollup ORDER BY date');
  await json(rollUp(), ['clean', 'repair', 'wrong-clock', '--yes']);
  rollUp();
  expect(dates()).toEqual(['2026-06-01', '2026-06-02']);
  await undo(gsm);
  expect(dates()).toEqual(['1971-03-01', '2026-06-02']);
});
