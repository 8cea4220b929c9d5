import { copyFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeEvents } from '../../src/data/gsm/archives';
import { backupsOf } from '../../src/edit/kept/backups';
import { planPruning, pruneUndo } from '../../src/edit/kept/pruning';
import { readShelf } from '../../src/edit/kept/shelf';
import { restoreBackup } from '../../src/edit/restore';
import { namedUndo, newestUndo, undoEdit } from '../../src/edit/undo';
import { apply, importFile, plan, whileClosed } from '../support/edits';
import { FakeGsm } from '../support/fake-gsm';
import { cleanUp, scratch } from '../support/scratch';

const START = 1_781_500_000;

/** A name for each line, live or archived, and for each third-party row. */
function rowsIn(gsm) {
  const archived = gsm.column('SELECT events FROM archived_game_days').flatMap(decodeEvents);
  const imported = gsm.column('SELECT label FROM third_party_stats');
  return [...gsm.column('SELECT id FROM game_lines'), ...archived.map((event) => event[6]), ...imported].sort();
}

/** A user, their GSM, and the rows that they have reason to expect. */
class World {
  gsm = new FakeGsm().upgrade().game('a', 'A').game('b', 'B');
  expected = new Set();
  /** What each edit took and added, by the time at which it was made. */
  effects = new Map();
  /** The text that GSM keeps beside its archives. */
  zipped = new Map();
  /** Every line that was ever recorded, but for those that the user agreed to lose. */
  recorded = new Set();
  serial = 0;

  record(game) {
    const { gsm } = this;
    const columns = { game_id: game, game_name: game.toUpperCase(), last_modified: '1' };
    for (const text of ['台詞あ', '台詞い', '台詞あ']) {
      gsm.line(START + ++this.serial * 30_000, text, columns);
      this.expected.add(`line-${gsm.ids}`);
      this.recorded.add(`line-${gsm.ids}`);
    }
  }

  log() {
    const label = `own ${++this.serial}`;
    this.gsm.insert('third_party_stats', { date: '2026-05-01', characters_read: '5', label, created_at: label });
    this.expected.add(label);
  }

  /** GSM replaces the row, which moves it to the end. */
  mine() {
    this.gsm.run('INSERT OR REPLACE INTO game_lines SELECT * FROM game_lines ORDER BY rowid LIMIT 1');
  }

  archive(game) {
    const { gsm } = this;
    if (gsm.column('SELECT 1 FROM archived_game_days WHERE game_id = ?', game).length > 0) return;
    for (const line of gsm.sqlite.prepare('SELECT * FROM game_lines WHERE game_id = ?').all(game))
      this.zipped.set(line.id, line);
    gsm.archive(game);
  }

  /** GSM restores from its ZIPs, which outlive a deleted game. */
  unarchive() {
    const { gsm } = this;
    const archived = gsm.column('SELECT events FROM archived_game_days').flatMap(decodeEvents);
    if (archived.some((event) => !this.zipped.has(event[6]))) return;
    gsm.run('DELETE FROM archived_game_days');
    const live = gsm.column('SELECT id FROM game_lines');
    for (const [id, line] of this.zipped) {
      if (!live.includes(id)) gsm.insert('game_lines', line);
      this.expected.add(id);
    }
  }

  vacuum() {
    this.gsm.run('VACUUM');
  }

  nextDay() {
    this.gsm.now += 86_400;
  }

  async clean(cleanup) {
    const { gsm } = this;
    const known = (await gsm.history()).games;
    if ([cleanup.game, cleanup.into].some((game) => game && !known.has(game))) return;
    const planned = await plan(gsm, cleanup);
    const deletes = !['strip', 'merge'].includes(cleanup.kind);
    const archived = gsm
      .column('SELECT events FROM archived_game_days WHERE game_id = ?', cleanup.game ?? '')
      .flatMap(decodeEvents);
    const confirmed = deletes
      ? [...planned.preview.samples.map(({ id }) => id), ...archived.map((event) => event[6])]
      : [];
    // GSM goes on recording between the preview and the confirmation.
    this.record('b');
    await apply(gsm, planned);
    this.effects.set(gsm.now, { taken: confirmed.filter((row) => this.expected.delete(row)), added: [] });
  }

  async import() {
    const label = `title ${++this.serial}`;
    const path = join(scratch(), 'stats.csv');
    writeFileSync(path, `uuid,name,date,chars_read,time_read\n${label},${label},2026-05-02,${this.serial},60\n`);
    await importFile(this.gsm, path);
    this.expected.add(label);
    this.effects.set(this.gsm.now, { taken: [], added: [label] });
  }

  async undo() {
    const { gsm } = this;
    const undoing = newestUndo(await readShelf(gsm.launch().source));
    if (!undoing) return;
    if (undoing.replaced)
      return this.replaceFile(() => restoreBackup(gsm.library(), { backup: undoing.replaced, undoing: true }));
    const { entry } = undoing;
    await undoEdit(gsm.library(), entry);
    const { taken, added } = this.effects.get(entry.madeAt);
    for (const row of taken) this.expected.add(row);
    for (const row of added) this.expected.delete(row);
  }

  async restore(byHand) {
    const { gsm } = this;
    const { source } = gsm.launch();
    const backup = backupsOf(source).own.findLast(({ replaced }) => !replaced);
    if (!backup) return;
    if (!byHand) return this.replaceFile(() => restoreBackup(gsm.library(), { backup }));
    await this.replaceFile(() => copyFileSync(backup.path, gsm.path));
    // Overwriting the file by hand keeps nothing of it.
    for (const line of await this.outOfReach()) this.recorded.delete(line);
  }

  /** Restoring is confirming that only the other file's rows remain in gsm.db. */
  async replaceFile(replace) {
    await whileClosed(this.gsm, replace);
    this.expected = new Set(rowsIn(this.gsm));
  }

  async move() {
    const { gsm } = this;
    await whileClosed(gsm, () => renameSync(gsm.path, (gsm.path = join(scratch(), 'gsm.db'))));
  }

  /** A copy of the database at another path, served by the same home. */
  async copy() {
    const copy = Object.assign(new FakeGsm(), { home: this.gsm.home, now: this.gsm.now });
    await whileClosed(this.gsm, () => whileClosed(copy, () => copyFileSync(this.gsm.path, copy.path)));
    return copy;
  }

  /** With gsm.db out of reach, a copy is opened and all that it may prune is pruned. */
  async lookAtCopy() {
    const { gsm } = this;
    const copy = await this.copy();
    await whileClosed(gsm, async () => {
      renameSync(gsm.path, `${gsm.path}.away`);
      await copy.history();
      await pruneUndo(copy.launch().source, await planPruning(copy.launch().source, 0));
      renameSync(`${gsm.path}.away`, gsm.path);
    });
  }

  /** The newest edit's file is out of reach during the next edit. */
  async vanish() {
    const [file] = (await readShelf(this.gsm.launch().source)).offered;
    if (!file) return;
    renameSync(file.path, `${file.path}.away`);
    await this.clean({ kind: 'regex', pattern: 'い' });
    renameSync(`${file.path}.away`, file.path);
  }

  async prune(keep) {
    const { source } = this.gsm.launch();
    const pruning = await planPruning(source, keep);
    const before = await this.outOfReach({ withBackups: false });
    await pruneUndo(source, pruning);
    const lost = (await this.outOfReach({ withBackups: false })).filter((line) => !before.includes(line));
    expect(lost.length).toBeLessThanOrEqual(pruning.linesLost);
    for (const line of lost) this.recorded.delete(line);
  }

  /** The recorded lines that are still missing after `undo FILE` of every listed file, tried on a copy. */
  async outOfReach({ withBackups = true } = {}) {
    const copy = await this.copy();
    const { source } = this.gsm.launch();
    const { offered, apart } = await readShelf(source);
    const backups = withBackups ? Object.values(backupsOf(source)).flat() : [];
    const missing = () => [...this.recorded].filter((line) => !rowsIn(copy).includes(line));
    // In a home of its own, the copy is offered nothing, and leaves no backup among the real ones.
    copy.home = scratch();
    const library = copy.library();
    for (const { path } of [...offered, ...apart, ...backups]) {
      if (missing().length === 0) break;
      const { entry, discard } = await namedUndo(library.source, path);
      await undoEdit(library, entry);
      discard?.();
    }
    return missing();
  }
}

const game = fc.constantFrom('a', 'b');
const cleanup = fc.constantFrom(
  { kind: 'duplicates', windowSeconds: Infinity },
  { kind: 'regex', pattern: 'い' },
  { kind: 'strip', pattern: '台|詞$' },
  { kind: 'game', game: 'a' },
  { kind: 'merge', game: 'a', into: 'b' },
);
const action = (name, weight, argument = fc.constant(null)) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(name), argument),
});
const anyAction = fc.oneof(
  action('clean', 5, cleanup),
  action('undo', 5),
  action('import', 2),
  action('restore', 2, fc.boolean()),
  action('record', 1, game),
  action('archive', 1, game),
  action('log', 2),
  action('prune', 2, fc.nat(2)),
  ...['unarchive', 'mine', 'vacuum', 'nextDay', 'move', 'lookAtCopy', 'vanish'].map((name) => action(name, 1)),
);

/** Sequences that few random runs would miss. */
const EXAMPLES = [
  [
    [
      ['import'],
      ['nextDay'],
      ['clean', { kind: 'game', game: 'a' }],
      ['restore', false],
      ['undo'],
      ['prune', 1],
      ['undo'],
    ],
  ],
  [
    [
      ['clean', { kind: 'game', game: 'a' }],
      ['lookAtCopy'],
      ['vanish'],
      ['restore', false],
      ['record', 'b'],
      ['undo'],
      ['prune', 0],
    ],
  ],
  [[['archive', 'a'], ['clean', { kind: 'game', game: 'a' }], ['move'], ['undo']]],
  [[['import'], ['restore', true], ['log'], ['undo']]],
  [[['clean', { kind: 'game', game: 'a' }], ['restore', true], ['archive', 'a'], ['undo']]],
  [[['archive', 'a'], ['clean', { kind: 'game', game: 'a' }], ['unarchive'], ['undo']]],
];

it('loses no row that was not confirmed for deletion, and has none twice, whatever happens in between', async () => {
  const property = fc.asyncProperty(fc.array(anyAction, { minLength: 10, maxLength: 14 }), async (actions) => {
    const world = new World();
    world.record('a');
    world.record('b');
    for (const [name, argument] of actions) {
      world.gsm.now++;
      await world[name](argument);
      expect(rowsIn(world.gsm)).toEqual([...world.expected].sort());
    }
    expect(await world.outOfReach()).toEqual([]);
  });
  await fc.assert(property.afterEach(cleanUp), { numRuns: 6, examples: EXAMPLES });
});
