import { describe, expect, it } from 'vitest';
import { decodeEvents } from '../../../src/data/gsm/archives';
import { allTime } from '../../../src/core/history';
import { totalsIn, totalSpeed } from '../../../src/core/totals';
import { cli } from '../../support/cli';
import { apply, clean, plan, undo, undoPreview } from '../../support/edits';
import { at, FakeGsm } from '../../support/fake-gsm';

const MERGE = { kind: 'merge', game: 'a', into: 'b' };

/** Both games are archived. They share the 15th, and A has the 14th to itself. */
function archived() {
  const gsm = new FakeGsm().upgrade().game('a', 'A').game('b', 'B');
  const ofB = { game_id: 'b', game_name: 'B', text: '猫と星' };
  gsm
    .read('2026-06-14 10:00', 2, { game_id: 'a', text: '星の本' })
    .read('2026-06-15 10:00', 3, { game_id: 'a', text: '星の本' });
  gsm.read('2026-06-15 10:00:05', 2, ofB).archive('a').archive('b');
  const word = { date: '2026-06-15', word: '星', reading: '', pos: '' };
  for (const [game_id, word_id, frequency, seen] of [
    ['a', 1, 3, 10],
    ['b', 1, 2, 20],
    ['a', 2, 3, 10],
  ])
    gsm.insert('archived_word_stats', {
      ...word,
      game_id,
      word_id,
      frequency,
      first_seen: seen,
      last_seen: seen,
      first_line_id: game_id,
    });
  for (const date of ['2026-06-14', '2026-06-15']) gsm.insert('daily_stats_rollup', { date });
  return gsm;
}

const titles = async (gsm) => [...(await gsm.history()).games.values()].map(({ title }) => title).sort();
const imported = (gsm, label) =>
  gsm.insert('third_party_stats', { date: '2026-05-01', characters_read: '100', source: 'x', label });

describe('an archive', () => {
  it('is said to go with its game, empties only its own dates, and comes back', async () => {
    const gsm = archived();
    const before = gsm.dump();
    const planned = await plan(gsm, { kind: 'game', game: 'a' });
    expect(planned.preview).toMatchObject({ matched: 5, effect: { characters: { before: 21, after: 6 } } });
    expect(planned.preview.notes[0]).toMatch(/archive goes too.* 5 archived lines/);
    await apply(gsm, planned);
    expect(gsm.column('SELECT date FROM daily_stats_rollup')).toEqual(['2026-06-15']);
    expect((await undoPreview(gsm)).effect.characters).toEqual({ before: 21, after: 6 });
    expect([await undo(gsm), gsm.dump()]).toEqual([5, before]);
  });

  it("keeps its date's totals when the last live line goes", async () => {
    const gsm = archived().line('2026-06-14 20:00');
    await clean(gsm, { kind: 'regex', pattern: 'あ' });
    expect(gsm.column('SELECT count(*) FROM daily_stats_rollup')).toEqual([2]);
  });

  it.each([
    ['a', 'b'],
    ['b', 'a'],
  ])("spans both games' lines on a shared date when %s is merged into %s", async (game, into) => {
    const gsm = archived();
    await clean(gsm, { kind: 'merge', game, into });
    const shared = "SELECT first_timestamp, last_timestamp FROM archived_game_days WHERE date = '2026-06-15'";
    expect(gsm.sqlite.prepare(shared).raw().all()).toEqual([[at('2026-06-15 10:00'), at('2026-06-15 10:00:20')]]);
  });

  it('is joined to the target by date in a merge, as foretold, and parted again by undo', async () => {
    const gsm = archived();
    const before = gsm.dump();
    const planned = await plan(gsm.pause('2026-06-15 10:00:07'), MERGE);
    await apply(gsm, planned);
    expect(
      gsm.column(
        "SELECT concat_ws(' ', game_id, game_name, date, line_count, character_count, kanji ->> '星') FROM archived_game_days ORDER BY date",
      ),
    ).toEqual(['b B 2026-06-14 2 6 2', 'b B 2026-06-15 5 15 5']);
    const [events] = gsm.column("SELECT events FROM archived_game_days WHERE date = '2026-06-15'");
    expect(decodeEvents(events).map((event) => event[6])).toEqual([3, 6, 4, 7, 5].map((line) => `line-${line}`));
    expect(
      gsm.column(
        "SELECT concat_ws(' ', game_id, frequency, first_seen, last_seen, first_line_id) FROM archived_word_stats ORDER BY word_id",
      ),
    ).toEqual(['b 5 10.0 20.0 a', 'b 3 10.0 10.0 a']);
    const history = await gsm.history();
    expect(planned.preview.effect.charactersPerHour.after).toBe(totalSpeed(totalsIn(history, allTime(history))));
    expect([await undo(gsm.run('DELETE FROM stats_reading_breaks')), gsm.dump()]).toEqual([5, before]);
  });

  it('is not counted twice by undoing a merge on a date that has changed since', async () => {
    const gsm = archived();
    await clean(gsm, MERGE);
    await undo(gsm.run("UPDATE archived_game_days SET archived_at = 1 WHERE date = '2026-06-15'"));
    expect(gsm.column('SELECT game_id || line_count FROM archived_game_days ORDER BY date')).toEqual(['a2', 'b5']);
  });

  it('that is damaged, or made since the preview, stops the edit', async () => {
    const damaged = archived().run("UPDATE archived_game_days SET events = x'00' WHERE game_id = 'b'");
    await expect(plan(damaged, MERGE)).rejects.toThrow('the archive of B is damaged on 2026-06-15');
    const gsm = new FakeGsm().upgrade().game('a', 'A').read('2026-06-14 10:00', 2, { game_id: 'a' });
    const planned = await plan(gsm, { kind: 'game', game: 'a' });
    await expect(apply(gsm.archive('a'), planned)).rejects.toThrow('preview again');
  });
});

describe('a status', () => {
  const stored = (gsm) => gsm.column("SELECT concat_ws(' ', status, completed, manual_overrides) FROM games");

  it('is written to both columns, and pinned unless the game is only marked finished', async () => {
    const gsm = new FakeGsm().upgrade().game('a', 'A', { status: 'on_hold' });
    await clean(gsm, { kind: 'finish', game: 'a' });
    expect(stored(gsm)).toEqual(['completed 1']);
    await cli(gsm, ['clean', 'status', 'A', 'On Hold', '--yes']);
    expect(stored(gsm)).toEqual(['on_hold 0 ["status","completed"]']);
    await undo(gsm);
    expect(stored(gsm)).toEqual(['completed 1']);
  });

  it('is refused if it is none, or unknown to this GSM', async () => {
    const gsm = new FakeGsm().game('a', 'A');
    expect(await cli(gsm, ['clean', 'status', 'A', 'bored'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('on_hold'),
    });
    await expect(plan(gsm, { kind: 'status', game: 'a', status: 'dropped' })).rejects.toThrow('update it');
  });
});

describe('renaming', () => {
  it.each([
    ['a row', (gsm) => gsm.game('a', 'game.exe'), 'a'],
    ['a row without a scene name', (gsm) => gsm.game('a', 'game.exe', { obs_scene_name: '' }), 'a'],
    ['no row', (gsm) => gsm, 'game.exe'],
  ])("a game with %s keeps it the game of GSM's next line", async (_, prepare, game) => {
    const gsm = imported(prepare(new FakeGsm()).line('2026-06-15 10:00', 'あ', { game_name: 'game.exe' }), 'game.exe');
    const before = gsm.dump();
    expect(await clean(gsm, { kind: 'rename', game, title: ' 星の本 ' })).toBe(1);
    expect(gsm.column('SELECT obs_scene_name || manual_overrides FROM games')).toEqual(['game.exe["title_original"]']);
    expect(await titles(gsm.line('2026-06-15 11:00', 'い', { game_name: 'game.exe' }))).toEqual(['星の本']);
    await undo(gsm.run("DELETE FROM game_lines WHERE line_text = 'い'"));
    expect(gsm.dump()).toEqual(before);
  });

  it("refuses another game's title, and an empty one", async () => {
    const gsm = new FakeGsm().game('a', 'A').game('b', 'Book');
    await expect(plan(gsm, { kind: 'rename', game: 'a', title: 'book' })).rejects.toThrow('merge the two');
    await expect(plan(gsm, { kind: 'rename', game: 'a', title: ' ' })).rejects.toThrow('one line of text');
  });
});

it('renames, merges and deletes a title that was only imported', async () => {
  const gsm = imported(imported(new FakeGsm().upgrade().game('a', 'A'), '海'), '森');
  const before = gsm.dump();
  await clean(gsm, { kind: 'rename', game: '海', title: '海の歌' });
  expect(await titles(gsm)).toEqual(['A', '森', '海の歌']);
  await clean(gsm, { kind: 'merge', game: '海の歌', into: 'a' });
  const deletion = await plan(gsm, { kind: 'game', game: '森' });
  await apply(gsm, deletion);
  expect([await titles(gsm), deletion.preview.effect.characters]).toEqual([['A'], { before: 200, after: 100 }]);
  expect([await undo(gsm), await undo(gsm), await undo(gsm), gsm.dump()]).toEqual([1, 1, 1, before]);
});
