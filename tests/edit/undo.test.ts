import { copyFileSync, existsSync, readFileSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lineWithId } from '../../src/data/gsm/lines';
import { planEdit } from '../../src/edit/planning';
import { cli, cliProcess, json } from '../support/cli';
import { apply, clean, deleteGame, edits, importFile, plan, undo, undoPreview, whileClosed } from '../support/edits';
import { FakeGsm } from '../support/fake-gsm';
import { later, scratch } from '../support/scratch';

const reader = () =>
  new FakeGsm().game('a', 'A').read('2026-06-15 10:00', 4, { game_id: 'a', text: (index) => `台詞${index}` });
const deleting = (...lines) => ({ kind: 'lines', ids: lines.map((line) => `line-${line}`) });
const restoreByHand = (gsm) =>
  whileClosed(gsm, () => copyFileSync(join(gsm.launch().source.folder, 'backups/gsm-2026-06-20.db'), gsm.path));

function statsFile() {
  const path = join(scratch(), 'stats.csv');
  writeFileSync(path, 'uuid,name,date,chars_read,time_read\nu,海,2026-05-01,500,60\nu,海,2026-05-02,400,60\n');
  return path;
}

describe('undo', () => {
  it('skips a row that has changed since, says so, and keeps the record', async () => {
    const gsm = reader();
    await clean(gsm, { kind: 'strip', pattern: '台' });
    gsm.run("UPDATE game_lines SET line_text = '直した' WHERE id = 'line-2'");
    expect(await json(gsm, ['undo'])).toMatchObject({ matched: 3, skipped: 1 });
    const { stdout } = await cli(gsm, ['undo', '--yes']);
    expect(stdout).toContain('Undone: 3 lines as before.\nSkipped what has changed since the edit: 1 line.');
    expect([gsm.texts(), existsSync(/kept as (.*)/.exec(stdout)[1])]).toEqual([
      ['台詞0', '直した', '台詞2', '台詞3'],
      true,
    ]);
  });

  it('does not pass on to an older edit unasked when all rows of the newest have changed', async () => {
    const gsm = reader();
    await clean(gsm, deleting(1));
    await importFile(gsm, statsFile());
    gsm.run("UPDATE third_party_stats SET characters_read = '9'");
    expect([await undo(gsm), gsm.texts().length, gsm.column('SELECT id FROM third_party_stats')]).toEqual([
      0,
      3,
      [1, 2],
    ]);
    expect(await undo(gsm)).toBe(1);
  });

  it('takes lines that were changed together back together, or not at all', async () => {
    const gsm = reader();
    const planned = await planEdit(gsm.library(), {}, ({ plan, gsm: database }) => {
      for (const first of [1, 3]) {
        const [line, piece] = [first, first + 1].map((number) => lineWithId(database, `line-${number}`));
        plan.changeLines({
          updated: [{ line, text: line.text + piece.text }],
          deleted: [piece],
          before: '',
          after: '',
          note: '',
        });
      }
      return 'Join';
    });
    later(() => planned.discard());
    await apply(gsm, planned);
    await undo(gsm.run("UPDATE game_lines SET line_text = line_text || '!' WHERE id = 'line-1'"));
    expect(gsm.texts()).toEqual(['台詞0台詞1!', '台詞2', '台詞3']);
  });

  it('offers a deletion whatever has become of the rows of the edit before it', async () => {
    const gsm = reader().upgrade().game('h', 'H').line('2026-06-16 10:00', '台詞', { game_id: 'h' }).archive('h');
    await clean(gsm, { kind: 'finish', game: 'a' });
    await clean(gsm, { kind: 'game', game: 'h' });
    expect(await undo(gsm.run("UPDATE games SET completed = '0'"))).toBe(1);
  });

  it('says when it passes over an edit whose file is gone, and stops at one that is damaged', async () => {
    const gsm = reader();
    await clean(gsm, deleting(1));
    await clean(gsm, deleting(2));
    const [{ path }] = await edits(gsm);
    writeFileSync(path, 'no database');
    await expect(undoPreview(gsm)).rejects.toThrow(`${path} cannot be read`);
    unlinkSync(path);
    expect((await undoPreview(gsm)).notes).toEqual(['This passes over 1 later edit whose file is gone or damaged.']);
  });

  it.each([
    ['live', (gsm) => gsm],
    ['archived', (gsm) => gsm.archive('new')],
  ])('leaves one game when a deleted one was played on, and is %s', async (_, then) => {
    const gsm = reader().upgrade();
    await deleteGame(gsm, 'a');
    gsm.game('new', 'A', { description: 'typed since' }).line('2026-06-16 10:00', '続き', { game_id: 'new' });
    then(gsm);
    await whileClosed(gsm, () => undo(gsm));
    expect([...(await gsm.history()).games.keys()]).toEqual(['a']);
    expect(gsm.column('SELECT description FROM games')).toEqual(['typed since']);
    expect((await json(gsm, ['stats'])).totals.lines).toBe(5);
  });

  it('keeps apart two games that had one title all along', async () => {
    const gsm = reader().game('twin', 'A');
    const before = gsm.dump();
    await deleteGame(gsm, 'a');
    await undo(gsm);
    expect(gsm.dump()).toEqual(before);
  });

  it('is still offered once GSM has uploaded and emptied its sync log', async () => {
    const gsm = reader().run("UPDATE game_lines SET last_modified = '5'");
    await clean(gsm, deleting(2));
    gsm.run('DELETE FROM sync_game_line_changes').line('2026-06-16 10:00', '台詞', { last_modified: '5' });
    expect(await undo(gsm)).toBe(1);
  });

  it('previews the figures as they are now', async () => {
    const gsm = reader();
    await clean(gsm, deleting(1));
    expect((await undoPreview(gsm.line('2026-06-16 10:00'))).effect.characters).toEqual({ before: 22, after: 19 });
  });

  it('of a merge brings back the game, if it was deleted since', async () => {
    const gsm = reader().game('b', 'B');
    await clean(gsm, { kind: 'merge', game: 'a', into: 'b' });
    await undo(gsm.run("DELETE FROM games WHERE id = 'a'"));
    expect(gsm.column('SELECT DISTINCT title_original FROM game_lines JOIN games ON games.id = game_id')).toEqual([
      'A',
    ]);
  });

  it("makes restored lines newer than their edit for GSM's sync", async () => {
    const gsm = reader().run("UPDATE game_lines SET last_modified = '5'");
    await clean(gsm, deleting(1));
    await clean(gsm, { kind: 'strip', pattern: '1' });
    gsm.now += 60;
    await undo(gsm);
    await undo(gsm);
    expect(gsm.column('SELECT changed_at FROM sync_game_line_changes ORDER BY line_id')).toEqual([
      gsm.now,
      gsm.now,
      5,
      5,
    ]);
  });
});

describe('after a backup is copied back', () => {
  it("undo leaves the user's rows that have the ids of an import's", async () => {
    const gsm = reader();
    await importFile(gsm, statsFile());
    await restoreByHand(gsm);
    for (const date of ['2026-05-01', '2026-05-02'])
      gsm.insert('third_party_stats', { date, characters_read: '7', created_at: '1' });
    expect(await edits(gsm)).toEqual([]);
  });

  it('a deletion of lines that were recorded after it is not offered', async () => {
    const gsm = reader().run("UPDATE game_lines SET last_modified = '5'");
    await clean(gsm, deleting(1));
    await undo(gsm);
    await clean(gsm.line('2026-06-16 10:00'), deleting(5));
    await restoreByHand(gsm);
    expect(await edits(gsm)).toEqual([]);
  });

  it('no edit that it took back is offered, then or after the next edit', async () => {
    const gsm = reader();
    await clean(gsm, { kind: 'strip', pattern: '台' });
    await clean(gsm, { kind: 'strip', pattern: '詞' });
    await clean(gsm.line('2026-06-16 10:00'), deleting(5));
    await restoreByHand(gsm);
    expect(await edits(gsm)).toEqual([]);
    await clean(gsm, deleting(1));
    expect(await edits(gsm)).toHaveLength(1);
  });
});

describe('undo does not double', () => {
  it('deleted lines that have come back and been archived', async () => {
    const gsm = reader().upgrade();
    await clean(gsm, deleting(1, 2));
    await restoreByHand(gsm);
    expect(await edits(gsm.archive('a'))).toEqual([]);
  });

  it.each([
    ['live', (gsm) => gsm],
    ['archived under another game', (gsm) => gsm.run("UPDATE game_lines SET game_id = 'b'").archive('b')],
  ])('the days of a deleted archive that are %s again', async (_, then) => {
    const gsm = reader().upgrade();
    for (const date of ['16', '17']) gsm.line(`2026-06-${date} 10:00`, '台詞', { game_id: 'a' });
    await clean(gsm.archive('a'), { kind: 'game', game: 'a' });
    then(gsm.line('2026-06-16 10:00', '台詞', { id: 'line-5', game_id: 'a' }));
    expect(await json(gsm, ['undo', '--yes'])).toMatchObject({ changed: 5, skipped: 1 });
    const dates = gsm.column("SELECT date FROM archived_game_days WHERE game_id = 'a' ORDER BY date");
    expect(dates).toEqual(['2026-06-15', '2026-06-17']);
  });
});

it('keeps an import and the deletion of its lines undoable where nothing logs deletions', async () => {
  const gsm = new FakeGsm({ schema: 'first' }).line('2026-06-15 10:00');
  const path = join(scratch(), 'lines.csv');
  writeFileSync(path, 'uuid,name,line,time\nu,海,波の音,1780000000.5\n');
  await importFile(gsm, path);
  await clean(gsm, { kind: 'game', game: '海' });
  expect([await undo(gsm), await undo(gsm), gsm.texts().length]).toEqual([1, 1, 1]);
});

describe('backups restore', () => {
  it('previews, keeps the present file, and can go back to that', async () => {
    const gsm = reader();
    const before = gsm.dump();
    await clean(gsm, deleting(1, 2));
    const edited = gsm.line('2026-06-16 10:00').dump();
    expect((await json(gsm, ['backups'])).backups).toMatchObject([{ name: 'gsm-2026-06-20.db' }]);
    expect(await json(gsm, ['backups', 'restore', '2026-06-20'])).toMatchObject({
      applied: false,
      present: { lines: 3, linesNotInBackup: 1 },
      restored: { lines: 4 },
    });
    const { kept } = await whileClosed(gsm, () => json(gsm, ['backups', 'restore', '--yes']));
    expect([gsm.dump(), await edits(gsm)]).toEqual([before, []]);
    await whileClosed(gsm, () => json(gsm, ['backups', 'restore', kept, '--yes']));
    expect([gsm.dump(), await undo(gsm)]).toEqual([edited, 2]);
  });

  it('keeps its store with a backup from when it was empty', async () => {
    const gsm = new FakeGsm();
    await importFile(gsm, statsFile());
    await whileClosed(gsm, () => json(gsm, ['backups', 'restore', '--yes']));
    expect((await json(gsm, ['backups'])).backups).toHaveLength(2);
  });

  it('is refused while GSM has the file open', async () => {
    const gsm = reader();
    await clean(gsm, deleting(1));
    const { code, stderr } = await cliProcess(gsm, ['backups', 'restore', '--yes']);
    expect([code, stderr, gsm.texts().length]).toEqual([1, expect.stringMatching(/has .* open; close it/), 3]);
  });

  it('replaces a damaged file, which it keeps byte for byte', async () => {
    const gsm = reader();
    await clean(gsm, deleting(1));
    const { kept, present } = await whileClosed(gsm, () => {
      writeFileSync(gsm.path, 'no database');
      return json(gsm, ['backups', 'restore', '--yes']);
    });
    expect([present, readFileSync(kept, 'utf8'), gsm.texts().length]).toEqual([null, 'no database', 4]);
  });

  it('refuses what is no backup', async () => {
    const gsm = reader();
    expect((await cli(gsm, ['backups', 'restore', 'monday'])).stderr).toContain('There is no backup "monday"');
    expect((await cli(gsm, ['backups', 'restore', statsFile(), '--yes'])).stderr).toContain(
      'is damaged or no GSM database',
    );
  });
});

it('shows the space that undo takes, and frees that of the oldest edits only when confirmed', async () => {
  const gsm = reader();
  for (const line of [1, 2, 3]) await apply(gsm, await plan(gsm, deleting(line)));
  const { bytes, edits: listed } = await json(gsm, ['undo', '--list']);
  expect(await json(gsm, ['undo', '--prune', '--keep', '1'])).toMatchObject({
    matched: 2,
    bytes: bytes - listed[0].bytes,
  });
  expect(await edits(gsm)).toHaveLength(3);
  await json(gsm, ['undo', '--prune', '--keep', '1', '--yes']);
  expect([await undo(gsm), gsm.texts(), await edits(gsm)]).toEqual([1, ['台詞2', '台詞3'], []]);
});
