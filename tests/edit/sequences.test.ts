import { copyFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeEvents } from '../../src/data/gsm/archives';
import { backupsOf } from '../../src/edit/backup';
import { restoreBackup } from '../../src/edit/restore';
import { apply, edits, importFile, plan, undo, whileClosed } from '../support/edits';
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
  serial = 0;

  record(game) {
    const { gsm } = this;
    const columns = { game_id: game, game_name: game.toUpperCase(), last_modified: '1' };
    for (const text of ['台詞あ', '台詞い', '台詞あ']) {
      gsm.line(START + ++this.serial * 30_000, text, columns);
      this.expected.add(`line-${gsm.ids}`);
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
    const [entry] = await edits(this.gsm);
    if (!entry) return;
    await undo(this.gsm);
    const { taken, added } = this.effects.get(entry.madeAt);
    for (const row of taken) this.expected.add(row);
    for (const row of added) this.expected.delete(row);
  }

  async restore(byHand) {
    const { gsm } = this;
    const { source } = gsm.launch();
    const backup = backupsOf(source).own.findLast(({ replaced }) => !replaced);
    if (!backup) return;
    await whileClosed(gsm, () =>
      byHand ? copyFileSync(backup.path, gsm.path) : restoreBackup({ source, now: () => gsm.now }, backup),
    );
    // Restoring is confirming that only the backup's rows remain.
    this.expected = new Set(rowsIn(gsm));
  }

  async move() {
    const { gsm } = this;
    const { folder } = gsm.launch().source;
    await whileClosed(gsm, () => renameSync(gsm.path, (gsm.path = join(scratch(), 'gsm.db'))));
    expect(gsm.launch().source.folder).toBe(folder);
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
  ...['unarchive', 'mine', 'vacuum', 'nextDay', 'move'].map((name) => action(name, 1)),
);

/** Sequences that few random runs would miss. */
const EXAMPLES = [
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
  });
  await fc.assert(property.afterEach(cleanUp), { numRuns: 6, examples: EXAMPLES });
});
