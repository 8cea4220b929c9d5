import { closeSync, openSync, readSync, utimesSync, writeSync } from 'node:fs';
import Database from 'better-sqlite3';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FakeGsm } from '../support/fake-gsm';
import { cleanUp, later, scratch } from '../support/scratch';

const CHUNKS = 6;
const LINES_PER_CHUNK = 40;
const LONG = 'あ'.repeat(3000);

const rowidOf = (line) => 1 + Math.floor(line / LINES_PER_CHUNK) * 4096 + (line % LINES_PER_CHUNK);

/** Leaves everything in the main file, written long ago. */
function settle(gsm) {
  gsm.sqlite.pragma('wal_checkpoint(TRUNCATE)');
  utimesSync(gsm.path, 1_780_000_000, 1_780_000_000);
}

/** Several chunks. Each has one line that overflows its page. */
function runningGsm() {
  const gsm = new FakeGsm().upgrade();
  gsm.sqlite.transaction(() => {
    for (let line = 0; line < CHUNKS * LINES_PER_CHUNK; line++) {
      const text = line % LINES_PER_CHUNK === 7 ? `${LONG}猫` : '猫が好き'.repeat(30);
      gsm.line(1_780_000_000 + line * 3000, text, { rowid: rowidOf(line) });
    }
  })();
  settle(gsm);
  return gsm;
}

async function chunksRead(gsm) {
  let chunks = 0;
  await gsm.library().histories.fresh({ onProgress: () => chunks++ });
  return chunks;
}

const nth = (n) => rowidOf(n % (CHUNKS * LINES_PER_CHUNK));

const WRITES = {
  append: (gsm, n) => gsm.line(1_781_000_000 + n),
  edit: (gsm, n) => gsm.run("UPDATE game_lines SET line_text = replace(line_text, '猫', '。') WHERE rowid = ?", nth(n)),
  editOverflow: (gsm, n) => WRITES.edit(gsm, (n % CHUNKS) * LINES_PER_CHUNK + 7),
  remove: (gsm, n) => gsm.run('DELETE FROM game_lines WHERE rowid = ?', nth(n)),
  removeRun: (gsm, n) => gsm.run('DELETE FROM game_lines WHERE rowid BETWEEN ? AND ?', nth(n), nth(n) + 4100),
  replace: (gsm, n) => WRITES.append(WRITES.remove(gsm, n), n),
  backFill: (gsm, n) => gsm.line(1_780_000_000 + n, 'はい', { rowid: -gsm.ids }),
  pause: (gsm, n) => gsm.pause(1_780_000_000 + n * 700),
  rolledBack(gsm, n) {
    gsm.sqlite.exec('PRAGMA cache_size = 1; BEGIN');
    WRITES.removeRun(gsm, n);
    gsm.sqlite.exec('ROLLBACK');
  },
  vacuum: (gsm) => gsm.sqlite.exec('VACUUM'),
  restart(gsm) {
    gsm.sqlite.close();
    gsm.sqlite = new Database(gsm.path);
  },
  checkpoint: (gsm, n) => gsm.sqlite.pragma(`wal_checkpoint(${['PASSIVE', 'RESTART', 'TRUNCATE'][n % 3]})`),
};

it('reads only the chunks that GSM has written to since the last command', async () => {
  const gsm = runningGsm();
  gsm.sqlite.exec('DROP TRIGGER gsm_sync_v2_insert; DROP TRIGGER trg_game_lines_sync_insert');
  settle(gsm);
  expect(await chunksRead(gsm)).toBe(CHUNKS);
  WRITES.append(gsm, 0);
  expect(await chunksRead(gsm)).toBe(1);
  WRITES.checkpoint(gsm, 0);
  expect(await chunksRead(gsm)).toBe(CHUNKS);
});

it('gives what an empty cache gives, whatever was written', async () => {
  const write = fc.tuple(fc.constantFrom(...Object.keys(WRITES)), fc.nat(1000));
  const rounds = fc.array(fc.array(write, { minLength: 1, maxLength: 2 }), { minLength: 2, maxLength: 3 });
  const property = fc.asyncProperty(rounds, async (writes) => {
    const gsm = runningGsm();
    await gsm.history();
    for (const round of writes) {
      for (const [name, n] of round) WRITES[name](gsm, n);
      expect(await gsm.history()).toEqual(await gsm.library({}, scratch()).histories.fresh());
    }
  });
  const alone = (name, n) => [[[[name, n]]]];
  const editThen = (name) => [[['edit', name].map((each) => [each, 0])]];
  const examples = [
    alone('editOverflow', 2),
    alone('replace', 87),
    alone('removeRun', 80),
    alone('pause', 1),
    ...['checkpoint', 'vacuum', 'restart'].map(editThen),
  ];
  await fc.assert(property.afterEach(cleanUp), { numRuns: 12, examples });
});

it('sees a row deleted from a page that then holds only the next chunk', async () => {
  const gsm = new FakeGsm();
  // The first line fills a page, and the other three share one.
  const lengths = { 8190: 1300, 8191: 350, 8192: 350, 8193: 350 };
  for (const [rowid, length] of Object.entries(lengths)) gsm.line(1_780_000_000, 'あ'.repeat(length), { rowid });
  settle(gsm);
  await gsm.history();
  gsm.run('DELETE FROM game_lines WHERE rowid = 8191');
  expect((await gsm.history()).days[0].characters).toBe(2000);
});

const linesRead = async (gsm) => (await gsm.history()).days.reduce((lines, day) => lines + day.lines, 0);
const stopTheLogsTime = (gsm) => utimesSync(`${gsm.path}-wal`, 1_780_000_000, 1_780_000_000);

// SQLite's index of the log, written here by hand, is locked on Windows.
it.skipIf(process.platform === 'win32')(
  'is fresh once a commit that was slow to reach the disk is visible',
  async () => {
    const gsm = runningGsm();
    WRITES.append(gsm, 0);
    // Closing this would drop the writer's locks, so it stays open for as long as they are needed.
    const index = openSync(`${gsm.path}-shm`, 'r+');
    later(() => closeSync(index));
    const [before, after] = [Buffer.alloc(96), Buffer.alloc(96)];
    readSync(index, before, 0, 96, 0);
    WRITES.append(gsm, 1);
    readSync(index, after, 0, 96, 0);
    stopTheLogsTime(gsm);
    writeSync(index, before, 0, 96, 0);
    expect(await linesRead(gsm)).toBe(241);
    writeSync(index, after, 0, 96, 0);
    expect(await linesRead(gsm)).toBe(242);
    expect(gsm.library().rollup.isCurrent()).toBe(true);
  },
);

it.each([100, 5000])("sees lines after %i pages were rolled back, while the log's time stands still", async (pages) => {
  const gsm = runningGsm();
  gsm.sqlite.exec('PRAGMA cache_size = 1; BEGIN');
  gsm.line(1_781_000_000, 'a'.repeat(pages * 4096)).sqlite.exec('ROLLBACK');
  for (let added = 1; added <= 3; added++) {
    WRITES.append(gsm, added);
    stopTheLogsTime(gsm);
    expect(await linesRead(gsm)).toBe(240 + added);
  }
});

it('counts each row once when rows are saved again during a scan', async () => {
  const gsm = runningGsm();
  let turn = 0;
  const saveAgain = () => {
    // One from a chunk that has been read, and one from a chunk that has not.
    for (const line of [turn, 160 + turn++]) {
      gsm.run(
        `INSERT OR REPLACE INTO game_lines (id, game_name, line_text, timestamp)
        SELECT id, game_name, line_text, timestamp FROM game_lines WHERE rowid = ?`,
        rowidOf(line),
      );
    }
  };
  const scanned = await gsm.library().histories.fresh({ onProgress: saveAgain });
  expect(scanned).toEqual(await gsm.library({}, scratch()).histories.fresh());
});
