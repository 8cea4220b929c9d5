import { copyFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { STRATEGY_NAMES } from '../../src/afk/strategies';
import { checkHealth } from '../../src/features/health/check';
import { healthReport } from '../../src/features/health/report';
import { findLines } from '../../src/features/search/find-lines';
import { gameWordFigures } from '../../src/features/words/figures';
import { wordListReport } from '../../src/features/words/reports';
import { readVocabulary } from '../../src/features/words/vocabulary';
import { wordIndexOf } from '../../src/features/words/word-index';
import { kanjiReport } from '../../src/features/kanji/report';
import { readStretches, removeStretches, saveStretch } from '../../src/data/store/stretches';
import { gameRecords } from '../../src/core/games';
import { withTailKanji } from '../../src/data/rollup/kanji-counts';
import { allTime } from '../../src/core/history';
import { dailyTotals, sumTotals, totalsIn } from '../../src/core/totals';
import { at, day, FakeGsm } from '../support/fake-gsm';
import { cleanUp, scratch } from '../support/scratch';
import { watch } from '../support/watching';
import { WordyGsm } from '../support/words';

const TEXTS = ['猫が好き', '犬が好き', '「松の木の下で待つ」', 'ああああああ', '', '1. 行く\n2. 戻る'];
const START = 1_781_000_000;

const line = fc.record({
  // Sparse rowids, so that a few lines span several chunks.
  rowid: fc.integer({ min: 1, max: 20_000 }),
  // More days than are judged again after a new line.
  time: fc
    .tuple(fc.nat(10), fc.constantFrom(0, 30_000, 50_000), fc.nat(200))
    .map(([days, hour, second]) => START + days * 86_400 + hour + second),
  text: fc.constantFrom(...TEXTS),
  game: fc.constantFrom(['g1', 'A'], ['g2', 'B'], [null, 'A'], ['', 'C']),
});

function add(gsm, { rowid, time, text, game: [id, name] }) {
  const free = gsm.column('SELECT 1 FROM game_lines WHERE rowid = ?', rowid).length === 0;
  gsm.line(time, text, { rowid: free ? rowid : null, game_id: id, game_name: name });
}

const NTH = '(SELECT id FROM game_lines ORDER BY id LIMIT 1 OFFSET ? % max(1, (SELECT count(*) FROM game_lines)))';

const upgraded = (gsm) =>
  gsm.column("SELECT 1 FROM sqlite_master WHERE name = 'sync_v2_dirty'").length > 0 ? gsm : gsm.upgrade();

const CHANGES = {
  backFill: ({ gsm }, _, added) => add(gsm, added),
  append: ({ gsm }, _, added) => add(gsm, { ...added, rowid: null }),
  mineCard: ({ gsm }, n) =>
    gsm.run(
      `INSERT OR REPLACE INTO game_lines (id, game_name, game_id, line_text, timestamp, note_ids)
      SELECT id, game_name, game_id, line_text, timestamp, '["1"]' FROM game_lines WHERE id = ${NTH}`,
      n,
    ),
  sameLengthEdit: ({ gsm }, n) =>
    gsm.run(
      `UPDATE game_lines SET line_text = replace(replace(line_text, '好', '嫌'), 'あ', '。') WHERE id = ${NTH}`,
      n,
    ),
  moveInTime: ({ gsm }, n, { time }) => gsm.run(`UPDATE game_lines SET timestamp = ? WHERE id = ${NTH}`, time, n),
  deleteLine: ({ gsm }, n) => gsm.run(`DELETE FROM game_lines WHERE id = ${NTH}`, n),
  deleteDay: ({ gsm }, _, { time }) => gsm.run('DELETE FROM game_lines WHERE abs(timestamp - ?) < 86400', time),
  merge: ({ gsm }) => gsm.run("UPDATE game_lines SET game_id = 'g1', game_name = 'A' WHERE game_name = 'B'"),
  rename: ({ gsm }, n) =>
    gsm.run("UPDATE games SET title_original = ?, obs_scene_name = NULL WHERE id = 'g1'", 'ACZ'[n % 3]),
  thirdParty: ({ gsm }, n) => gsm.insert('third_party_stats', { date: '2026-06-01', characters_read: String(n + 1) }),
  pause: ({ gsm }, _, { time }) => upgraded(gsm).pause(time),
  leaveOut: ({ stretches }, n, { time }) =>
    stretches.push({ from: time - 100, to: time + [30, 20_000, 200_000][n % 3] }),
  leaveOutMore: ({ stretches }, n) => stretches.push({ from: START + 1015, to: START + 1030 + n }),
  putBack: ({ stretches }) => stretches.shift(),
  archive: ({ gsm }, n) =>
    upgraded(gsm)
      .run('DELETE FROM archived_game_days WHERE game_id = ?', `g${1 + (n % 2)}`)
      .archive(`g${1 + (n % 2)}`),
  deleteGame: ({ gsm }) => gsm.run("DELETE FROM games WHERE id = 'g2'"),
  vacuum: ({ gsm }) => gsm.sqlite.exec('VACUUM'),
  checkpoint: ({ gsm }) => gsm.sqlite.pragma('wal_checkpoint(RESTART)'),
  anotherFile(world, _, added) {
    const other = new FakeGsm().game('g1', 'Z');
    add(other, added);
    [other, world.gsm].forEach(({ sqlite }) => sqlite.pragma('wal_checkpoint(TRUNCATE)'));
    world.gsm.sqlite.close();
    copyFileSync(other.path, world.gsm.path);
    world.gsm.sqlite = new other.sqlite.constructor(world.gsm.path);
    world.gsm.ids += other.ids;
  },
  timeZone: (_, n) => (process.env.TZ = ['Asia/Tokyo', 'Europe/London', 'America/New_York'][n % 3]),
  rollover: ({ settings }, n) => (settings.rollover = [0, 4, 23][n % 3]),
  strategy: ({ settings }, n) => (settings.afk = STRATEGY_NAMES[n % STRATEGY_NAMES.length]),
  parameters: ({ settings }, n) =>
    Object.assign(settings, {
      'afk.timer': 1 + (n % 50),
      'afk.warmUpSamples': 1 + (n % 3),
      'afk.choices': n % 2 === 0,
    }),
  gsmSettings: ({ gsm }, n) =>
    gsm.config({
      stats: {
        regex_out_repetitions: n % 2 === 0,
        extra_punctuation_regex: ['', '猫'][n % 3],
        session_gap_seconds: 20 + n,
        reading_time_adaptive_v2: n % 5 > 0,
      },
    }),
};

/** Gives a library's store exactly these stretches. Their ids depend on the store's past, so they are made alike. */
function leavingOut(stretches, library) {
  removeStretches(
    library.store,
    readStretches(library.store).map(({ id }) => id),
  );
  library.store.save('DELETE FROM sqlite_sequence');
  for (const stretch of stretches) saveStretch(library.store, stretch);
  return library;
}

async function figures(library) {
  const history = await library.histories.fresh();
  return {
    history,
    kanji: await kanjiReport(library, allTime(history), null),
    ofGame: await kanjiReport(library, allTime(history), 'g1'),
  };
}

/** The figures, and all that is worked out from the text and kept: words, health and search. */
async function everything(library) {
  const shown = await figures(library);
  await wordIndexOf(library).count();
  const check = await checkHealth(library, shown.history);
  const wordsOfGames = await gameWordFigures(library, null);
  const ofText = [];
  for (const game of [null, 'g1']) {
    const scope = { span: null, game };
    const search = (query) => findLines(library, { ...scope, regex: false, limit: 100, ...query }, {});
    ofText.push({
      words: wordListReport(await readVocabulary(library, scope), { filter: {}, find: '', limit: 100 }),
      health: healthReport(check, shown.history, scope),
      found: [
        await search({ terms: ['嫌き'] }),
        await search({ terms: ['好き'] }),
        await search({ terms: ['猫'], word: true }),
      ],
    });
  }
  return { ...shown, ofText, wordsOfGames: [...shown.history.games.keys()].map(wordsOfGames) };
}

function gsmWith(lines) {
  const gsm = new WordyGsm().game('g1', 'A').game('g2', 'B');
  lines.forEach((added) => add(gsm, added));
  return gsm;
}

const lines = fc.array(line, { minLength: 15, maxLength: 40 });

/** Enough markup for health to report, on lines that have only a name to tell their game by. */
const FAULTY = [...'一二三四五六'].map((numeral, index) => ({
  rowid: null,
  time: START + 1000 + index * 10,
  text: `<b>${numeral}匹の猫が好き</b>`,
  game: [null, 'A'],
}));

/** After each change, a warm store and a running instance must give exactly what an empty store gives. */
async function expectNothingStale(read, initial, changes) {
  const world = { gsm: gsmWith([...initial, ...FAULTY]), settings: {}, stretches: [] };
  const running = world.gsm.library({}, scratch());
  await Promise.all([read(running), read(world.gsm.library())]);
  for (const [name, n, added] of changes) {
    CHANGES[name](world, n, added);
    running.settings = { ...running.settings, ...world.settings };
    const fresh = await read(leavingOut(world.stretches, world.gsm.library(world.settings, scratch())));
    expect(await read(leavingOut(world.stretches, world.gsm.library(world.settings))), name).toEqual(fresh);
    expect(await read(leavingOut(world.stretches, running)), name).toEqual(fresh);
  }
}

it.each([
  ['figures', figures, 20],
  ['words, health and search', everything, 3],
])('never gives stale %s, whatever changes', async (_, read, numRuns) => {
  const change = fc.tuple(fc.constantFrom(...Object.keys(CHANGES)), fc.nat(1000), line);
  const changes = fc.array(change, { minLength: 4, maxLength: 8 });
  const property = fc.asyncProperty(lines, changes, (initial, chosen) => expectNothingStale(read, initial, chosen));
  await fc.assert(property.afterEach(cleanUp), { numRuns });
});

it('gives nothing stale after every kind of change in turn', async () => {
  const [added, ...initial] = fc.sample(line, { numRuns: 20, seed: 1 });
  const { words, health, found } = (await everything(gsmWith([...initial, ...FAULTY]).library())).ofText[1];
  expect(Math.min(words.total, health.findings.length, found[1].total, found[2].total)).toBeGreaterThan(0);
  const daysAfterTheFault = { ...added, time: START + 4 * 86_400 };
  const changes = Object.keys(CHANGES).map((name) => [name, 2, daysAfterTheFault]);
  await expectNothingStale(everything, initial, changes);
});

/** What the screens make of a history. Kanji are those of the days before, of today, and of one game. */
async function onScreen(live, countKanji) {
  const { tail, ...history } = live;
  const { today } = history;
  const kanji = [];
  for (const [from, to, game] of [
    [0, today - 1, null],
    [today, today, null],
    [0, today, 'g1'],
  ]) {
    const span = { from, to };
    kanji.push(withTailKanji(await countKanji(span, game), tail?.kanji ?? [], { today, span, game }));
  }
  return { history, totals: dailyTotals(live), games: gameRecords(live), kanji };
}

/** Each change arrives while the tail is open. Lines must be exact at once, and everything after a break. */
async function expectTailTrue(initial, afk, changes) {
  const world = { gsm: gsmWith(initial), settings: { afk }, stretches: [] };
  const { gsm } = world;
  gsm
    .run("UPDATE games SET character_count = '90000'")
    .insert('third_party_stats', { date: '2026-06-20', characters_read: '7', label: 'A' });
  const poll = await watch(gsm, { settings: world.settings });
  const record = (n, { game }) => add(gsm, { time: (gsm.now += 1 + (n % 9)), text: `${TEXTS[n % 3]}鶴`, game });
  async function expectFresh(shown, label) {
    const fresh = leavingOut(world.stretches, gsm.library(world.settings, scratch()));
    const history = await fresh.histories.fresh();
    expect(await onScreen(shown, poll.backend.kanji), label).toEqual(
      await onScreen(history, (span, game) => kanjiReport(fresh, span, game)),
    );
  }
  for (const [name, n, added] of changes) {
    // A game's first line is doubt, so only those after it are sure to be a tail.
    for (const more of [0, 1, 2]) await (record(n + more, added), poll());
    expect((await poll()).tail, `a tail before ${name}`).toBeDefined();
    await expectFresh(await poll(), `before ${name}`);
    CHANGES[name](world, n, n % 2 === 0 ? added : { ...added, time: gsm.now - (n % 20) });
    // A stretch that reached into the future would leave no line to be a tail.
    world.stretches = world.stretches.map(({ from, to }) => ({ from, to: Math.min(to, gsm.now) }));
    leavingOut(world.stretches, gsm.library());
    await poll.backend.configure(world.settings);
    await poll();
    await expectFresh(await poll(60), name);
  }
}

it('never gives a stale tail, whatever changes while it is open', async () => {
  const change = fc.tuple(fc.constantFrom(...Object.keys(CHANGES)), fc.nat(1000), line);
  const changes = fc.array(change, { minLength: 3, maxLength: 5 });
  const [added, ...initial] = fc.sample(line, { numRuns: 20, seed: 1 });
  const inTurn = (afk, n) => [initial, afk, Object.keys(CHANGES).map((name) => [name, n, added])];
  const property = fc.asyncProperty(lines, fc.constantFrom(...STRATEGY_NAMES), changes, expectTailTrue);
  await fc.assert(property.afterEach(cleanUp), { numRuns: 8, examples: [inTurn('gsm', 2), inTurn('pace', 3)] });
});

it('gives the same whatever order the rows are in', async () => {
  const property = fc.asyncProperty(lines, fc.constantFrom(...STRATEGY_NAMES), async (initial, afk) => {
    const reordered = initial.toReversed().map((added) => ({ ...added, rowid: null }));
    expect(await figures(gsmWith(reordered).library({ afk }))).toEqual(
      await figures(gsmWith(initial).library({ afk })),
    );
  });
  await fc.assert(property.afterEach(cleanUp), { numRuns: 25 });
});

it('equals a plain computation from the rows, and adds up over adjoining ranges', async () => {
  const property = fc.asyncProperty(lines, fc.nat(8), async (initial, split) => {
    const history = await gsmWith(initial).history({ afk: 'fixed' });
    const dateOf = ({ time }) => Math.floor((time + 9 * 3600) / 86_400);
    const sorted = initial.toSorted((a, b) => a.time - b.time);
    const seconds = sorted.reduce(
      (sum, each, index) =>
        sum +
        (index > 0 && dateOf(sorted[index - 1]) === dateOf(each)
          ? Math.min(120, each.time - sorted[index - 1].time)
          : 0),
      0,
    );
    const characters = initial.reduce((sum, { text }) => sum + text.replace(/[\p{P}\p{Z}]/gu, '').length, 0);
    const whole = totalsIn(history, allTime(history));
    expect(whole).toMatchObject({ lines: initial.length, characters, seconds });
    const middle = day('2026-06-08') + split;
    expect(
      sumTotals([totalsIn(history, { from: 0, to: middle }), totalsIn(history, { from: middle + 1, to: 99_999 })]),
    ).toEqual(whole);
  });
  await fc.assert(property.afterEach(cleanUp), { numRuns: 25 });
});

it('drops a day whose only line was deleted', async () => {
  const gsm = new FakeGsm().line(at('2026-06-15 10:00'));
  await gsm.history();
  expect((await gsm.run('DELETE FROM game_lines').history()).days).toEqual([]);
});
