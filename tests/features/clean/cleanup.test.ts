import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { planCleanup } from '../../../src/features/clean/cleanup';
import { allTime } from '../../../src/core/history';
import { totalSpeed, totalsIn } from '../../../src/core/totals';
import { apply, clean, deleteGame, edits, plan, undo, whileClosed } from '../../support/edits';
import { at, day, FakeGsm } from '../../support/fake-gsm';
import { cleanUp } from '../../support/scratch';

const START = 1_781_500_000;
const DUPLICATES = { kind: 'duplicates', windowSeconds: 300 };
const suspects = (...kinds) => ({ kind: 'suspects', suspects: kinds, giantLength: 1000 });
const ids = (gsm) => gsm.column('SELECT id FROM game_lines ORDER BY timestamp').map((id) => Number(id.slice(5)));

/** From `[seconds, text, columns]` rows. */
const gsmWith = (rows, options) =>
  rows.reduce((gsm, [seconds, text, columns]) => gsm.line(START + seconds, text, columns), new FakeGsm(options));

describe('duplicates', () => {
  it.each([
    [
      'a backtrack',
      [
        [0, 'A'],
        [10, 'B'],
        [20, 'A'],
      ],
      [1, 2],
    ],
    [
      'the window running from the copy that stays',
      [
        [0, 'A'],
        [240, 'A'],
        [480, 'A'],
      ],
      [1, 3],
    ],
    [
      'the edge of the window',
      [
        [0, 'A'],
        [300, 'A'],
        [301, 'A'],
      ],
      [1, 3],
    ],
    [
      'another game, or a week later',
      [
        [0, 'はい'],
        [1, 'はい', { game_name: 'B' }],
        [604_800, 'はい'],
      ],
      [1, 2, 3],
    ],
    [
      'one game under two names',
      [
        [0, 'A', { game_id: 'g' }],
        [1, 'A', { game_id: 'g', game_name: 'B' }],
      ],
      [1],
    ],
    [
      'a copy with a card',
      [
        [0, 'A'],
        [1, 'A', { note_ids: '["1"]' }],
        [2, 'A'],
      ],
      [1, 2],
    ],
    [
      'blank lines',
      [
        [0, ''],
        [1, ''],
        [2, null],
        [3, null],
      ],
      [1, 2, 3, 4],
    ],
    [
      'texts that differ after a NUL or in a bad byte',
      [
        [0, 'a\0b'],
        [1, 'a\0c'],
        [2, Buffer.from([0xff])],
        [3, Buffer.from([0xfe])],
      ],
      [1, 2, 3, 4],
    ],
  ])('handles %s, exactly as previewed', async (_, rows, left) => {
    const gsm = gsmWith(rows).game('g', 'G');
    const planned = await plan(gsm, DUPLICATES);
    expect(planned.preview.matched).toBe(rows.length - left.length);
    await apply(gsm, planned);
    expect(ids(gsm)).toEqual(left);
  });

  it('keeps the oldest even when its row has moved to the end', async () => {
    const gsm = gsmWith([
      [10, 'A'],
      [0, 'A', { rowid: 90_000 }],
    ]);
    await clean(gsm, DUPLICATES);
    expect(ids(gsm)).toEqual([2]);
  });

  it('keeps the repeat if the original has gone since the preview', async () => {
    const gsm = gsmWith([
      [0, 'A'],
      [1, 'A'],
    ]);
    const planned = await plan(gsm, DUPLICATES);
    gsm.run("DELETE FROM game_lines WHERE id = 'line-1'");
    expect([(await apply(gsm, planned)).changed, ids(gsm), await edits(gsm)]).toEqual([0, [2], []]);
  });
});

describe('the other operations', () => {
  it('delete and strip by regex, treating any value as text', async () => {
    const gsm = gsmWith([
      [0, '【太郎】おはよう'],
      [1, 'MENU'],
      [2, null],
      [3, '123'],
      [4, '[1]'],
    ]);
    expect([
      await clean(gsm, { kind: 'regex', pattern: '^menu$|^\\d+$' }),
      await clean(gsm, { kind: 'strip', pattern: '【.*?】' }),
    ]).toEqual([2, 1]);
    expect(gsm.texts()).toEqual(['おはよう', null, '[1]']);
  });

  it('keep to a game and a range when given them', async () => {
    const gsm = new FakeGsm()
      .line('2026-06-14 10:00', 'x')
      .line('2026-06-15 10:00', 'x')
      .line('2026-06-15 11:00', 'x', { game_name: 'B' });
    await clean(
      gsm,
      { kind: 'regex', pattern: 'x' },
      { game: 'A', span: { from: day('2026-06-15'), to: day('2026-06-15') } },
    );
    expect(ids(gsm)).toEqual([1, 3]);
  });

  it('find giant pastes, skipped passages and growing prefixes, sparing cards', async () => {
    const gsm = gsmWith([
      [0, '今日は'],
      [1, '今日は晴れ'],
      [2, '今日は晴れだ。'],
      [30, '今日は晴れだ。でも'],
      [60, 'あ'.repeat(185_000)],
    ]);
    gsm
      .read(START + 100, 200, { gap: 0.05, text: (index) => `早送り${index % 10}` })
      .run("UPDATE game_lines SET note_ids = '[1]' WHERE id = 'line-50'");
    expect([
      await clean(gsm, suspects('prefixes')),
      await clean(gsm, suspects('giant')),
      await clean(gsm, suspects('skipped')),
    ]).toEqual([2, 1, 198]);
    expect(ids(gsm)).toEqual([3, 4, 50, 205]);
  });

  it('delete one session of two', async () => {
    const gsm = new FakeGsm().read('2026-06-15 10:00', 3).read('2026-06-15 20:00', 2);
    const { start, end } = (await gsm.history()).days[0].sessions[0];
    expect([await clean(gsm, { kind: 'session', start, end }), ids(gsm)]).toEqual([3, [4, 5]]);
  });

  it('merge by setting both name and id, and remember the first name', async () => {
    const gsm = gsmWith([
      [0, 'x', { game_id: '', original_game_name: '' }],
      [1, 'x', { game_id: 'a', original_game_name: 'First' }],
    ])
      .game('a', 'A')
      .game('b', 'Title', { obs_scene_name: 'B' });
    await clean(gsm, { kind: 'merge', game: 'a', into: 'b' });
    expect(gsm.column("SELECT concat_ws(' ', game_id, game_name, original_game_name) FROM game_lines")).toEqual([
      'b B A',
      'b B First',
    ]);
  });

  it('delete a game with its row, unless a line has come for it since the preview', async () => {
    const gsm = gsmWith([
      [0, 'x', { game_id: 'a' }],
      [1, 'x', { game_id: 'b' }],
    ])
      .game('a', 'A')
      .game('b', 'B');
    await deleteGame(gsm, 'a');
    const planned = await plan(gsm, { kind: 'game', game: 'b' });
    gsm.line(START + 2, 'new', { game_id: 'b' });
    await whileClosed(gsm, () => apply(gsm, planned));
    expect([gsm.column('SELECT id FROM games'), gsm.texts()]).toEqual([['b'], ['new']]);
  });

  it('delete a game that has no lines', async () => {
    const gsm = new FakeGsm().game('a', 'A');
    expect([await deleteGame(gsm, 'a'), gsm.column('SELECT id FROM games'), await undo(gsm)]).toEqual([1, [], 1]);
  });

  it("mark a game finished in GSM's own spelling", async () => {
    const gsm = new FakeGsm().game('a', 'A');
    expect([await clean(gsm, { kind: 'finish', game: 'a' }), gsm.column('SELECT completed FROM games')]).toEqual([
      1,
      ['1'],
    ]);
  });
});

describe('a preview', () => {
  it.each([
    { kind: 'regex', pattern: '[37]' },
    { kind: 'strip', pattern: '長い' },
    { kind: 'merge', game: 'B', into: 'A' },
  ])('of %j writes nothing and foretells the figures', async (cleanup) => {
    const gsm = new FakeGsm()
      .read('2026-06-15 10:00', 40, { text: (index) => `長い台詞${index}` })
      .read('2026-06-16 10:00', 40, { gap: 30, game_name: 'B' });
    const before = gsm.dump();
    const library = gsm.library({ afk: 'ema' });
    const planned = await planCleanup(library, cleanup);
    expect([gsm.dump(), existsSync(join(library.source.folder, 'undo'))]).toEqual([before, false]);
    await apply(gsm, planned);
    const history = await library.histories.fresh();
    const totals = totalsIn(history, allTime(history));
    expect(planned.preview.effect).toMatchObject({
      characters: { after: totals.characters },
      charactersPerHour: { after: totalSpeed(totals) },
    });
  });

  it('binds the edit to the rows as they were shown', async () => {
    const gsm = gsmWith([
      [0, 'x'],
      [1, 'x'],
      [2, 'x'],
    ]);
    const planned = await plan(gsm, { kind: 'regex', pattern: 'x' });
    gsm
      .run("UPDATE game_lines SET note_ids = '[1]' WHERE id = 'line-1'")
      .run("UPDATE game_lines SET line_text = 'xy' WHERE id = 'line-2'")
      .line(START + 3, 'x');
    expect([(await apply(gsm, planned)).changed, ids(gsm)]).toEqual([1, [1, 2, 4]]);
  });
});

describe("GSM's own tables", () => {
  it('lose the rollups of an emptied date only, and have their job brought forward', async () => {
    const gsm = new FakeGsm().line('2026-06-14 23:59', 'x').line('2026-06-15 00:00', 'x').line('2026-06-15 10:00', 'y');
    for (const date of ['2026-06-14', '2026-06-15'])
      gsm.insert('daily_stats_rollup', { date }).insert('game_daily_rollup', { date, game_id: 'a' });
    await clean(gsm, { kind: 'regex', pattern: 'x' });
    expect(gsm.column('SELECT date FROM daily_stats_rollup UNION ALL SELECT date FROM game_daily_rollup')).toEqual([
      '2026-06-15',
      '2026-06-15',
    ]);
    expect(gsm.column('SELECT next_run FROM cron_table')).toEqual([String(gsm.now - 60), '9999999999']);
    expect(gsm.column('SELECT change_type FROM sync_game_line_changes ORDER BY line_id')).toEqual([
      'delete',
      'delete',
      'upsert',
    ]);
  });

  it('learn of stripped text through last_modified, and tokenize it again', async () => {
    const gsm = gsmWith([[0, 'ab', { tokenized: 1 }]], { tokenized: true })
      .insert('words', { id: 1 })
      .insert('word_occurrences', { word_id: 1, line_id: 'line-1' });
    await clean(gsm, { kind: 'strip', pattern: 'a' });
    expect(
      gsm.column(
        'SELECT json_array(tokenized, last_modified, (SELECT count(*) FROM word_occurrences)) FROM game_lines',
      ),
    ).toEqual([`[0,"${gsm.now}",0]`]);
  });

  it('get no restored occurrence of a word that GSM has pruned', async () => {
    const gsm = gsmWith([[0, 'a', { tokenized: 1 }]], { tokenized: true })
      .insert('words', { id: 1 })
      .insert('word_occurrences', { word_id: 1, line_id: 'line-1' });
    await clean(gsm, { kind: 'game', game: 'A' });
    await undo(gsm.run('DELETE FROM words'));
    expect([gsm.column('SELECT tokenized FROM game_lines'), gsm.column('SELECT id FROM word_occurrences')]).toEqual([
      [0],
      [],
    ]);
  });
});

describe('undo', () => {
  it('keeps lines recorded since, even under the rowids it would have used', async () => {
    const gsm = gsmWith([
      [0, 'keep'],
      [1, 'x'],
      [2, 'x'],
    ]);
    await clean(gsm, { kind: 'regex', pattern: 'x' });
    expect([await undo(gsm.line(START + 3, 'new')), gsm.texts()]).toEqual([2, ['keep', 'x', 'x', 'new']]);
  });

  it('keeps a card mined since, and a column that GSM has added since', async () => {
    const gsm = gsmWith([
      [0, 'ab'],
      [1, 'x'],
    ]);
    await clean(gsm, { kind: 'regex', pattern: 'x' });
    await clean(gsm, { kind: 'strip', pattern: 'a' });
    gsm.run("UPDATE game_lines SET note_ids = '[1]'").run('ALTER TABLE game_lines ADD mood TEXT');
    await undo(gsm);
    await undo(gsm);
    expect([gsm.texts(), gsm.column('SELECT note_ids FROM game_lines')]).toEqual([
      ['ab', 'x'],
      ['[1]', null],
    ]);
  });

  it('changes nothing for an edit that GSM has taken back, and then reaches the one before', async () => {
    const gsm = gsmWith([
      [0, 'ab'],
      [1, 'cd'],
    ]);
    await clean(gsm, { kind: 'strip', pattern: 'a' });
    await clean(gsm, { kind: 'strip', pattern: 'c' });
    gsm.run("UPDATE game_lines SET line_text = 'cd' WHERE id = 'line-2'");
    expect([await undo(gsm), await undo(gsm), gsm.texts(), await edits(gsm)]).toEqual([0, 1, ['ab', 'cd'], []]);
  });

  it('of any sequence of edits gives back the original rows', async () => {
    const text = fc.constantFrom('あ', 'あい', 'あいう', 'a\0b', '', null, Buffer.from([0xe3, 0x81, 0x82, 0xff]));
    const line = fc.tuple(
      fc.oneof(fc.nat(20), fc.nat(200_000)).map((n) => n + 0.123456),
      text,
      fc.record({ game_name: fc.constantFrom('A', 'B'), audio_in_anki: fc.constantFrom('', null, 'a.opus') }),
    );
    const cleanup = fc.constantFrom(
      DUPLICATES,
      suspects('prefixes'),
      { kind: 'regex', pattern: 'う|b' },
      { kind: 'strip', pattern: 'あ' },
      { kind: 'game', game: 'A' },
      { kind: 'merge', game: 'A', into: 'B' },
      { kind: 'session', start: START, end: START + 100_000 },
    );
    const property = fc.asyncProperty(
      fc.constantFrom('current', 'first'),
      fc.array(line, { minLength: 8, maxLength: 20 }),
      fc.array(cleanup, { minLength: 2, maxLength: 5 }),
      async (schema, rows, cleanups) => {
        const gsm = gsmWith(rows, { schema, tokenized: true }).line(START + 900_000, 'stays', { game_name: 'B' });
        gsm
          .run('UPDATE game_lines SET line_text = CAST(line_text AS TEXT) WHERE rowid % 2')
          .insert('words', { id: 1 })
          .run('INSERT INTO word_occurrences (word_id, line_id) SELECT 1, id FROM game_lines');
        if (schema === 'current')
          gsm
            .game('A', 'A', { image: 'cover' })
            .run(
              "INSERT INTO daily_stats_rollup (date) SELECT DISTINCT date(timestamp + 32400, 'unixepoch') FROM game_lines",
            );
        const states = [];
        for (const each of cleanups) {
          const before = gsm.dump();
          await (each.kind === 'game' ? deleteGame(gsm, each.game) : clean(gsm, each));
          if ((await edits(gsm)).length > states.length) states.push(before);
          else expect(gsm.dump()).toEqual(before);
        }
        for (const before of states.reverse()) {
          await undo(gsm);
          expect(gsm.dump()).toEqual(before);
        }
      },
    );
    await fc.assert(property.afterEach(cleanUp), { numRuns: 12 });
  });
});

it("backs up before the day's first edit, WAL included, and keeps three backups", async () => {
  const gsm = new FakeGsm().read('2026-06-15 10:00', 9);
  const folder = join(gsm.launch().source.folder, 'backups');
  for (const [index, date] of [21, 21, 22, 23, 24, 24].entries()) {
    gsm.now = at(`2026-06-${date} 12:00`);
    await clean(gsm, { kind: 'lines', ids: [`line-${index + 1}`] });
  }
  expect(readdirSync(folder).sort()).toEqual(['gsm-2026-06-22.db', 'gsm-2026-06-23.db', 'gsm-2026-06-24.db']);
  const backup = new Database(join(folder, 'gsm-2026-06-24.db'));
  expect(backup.prepare('SELECT count(*) FROM game_lines').pluck().get()).toBe(5);
  backup.close();
});
