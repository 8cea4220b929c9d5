import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { defaultDatabase, locateGsm, thisMachine } from '../../src/data/gsm/locate';
import { cli, json } from '../support/cli';
import { FakeGsm } from '../support/fake-gsm';
import { scratch } from '../support/scratch';

const SYSTEMS = {
  win32: {
    home: 'C:\\Users\\読者',
    usual: 'C:\\Users\\読者\\AppData\\Roaming\\GameSentenceMiner\\',
    pointer: 'C:\\Users\\読者\\.config\\GameSentenceMiner\\data_dir.json',
    moved: 'D:\\GSM\\',
    former: 'E:\\Old\\',
  },
  ...Object.fromEntries(
    ['darwin', 'linux'].map((platform) => [
      platform,
      {
        home: '/home/reader',
        usual: '/home/reader/.config/GameSentenceMiner/',
        pointer: '/home/reader/.config/GameSentenceMiner/data_dir.json',
        moved: '/mnt/gsm/',
        former: '/mnt/old/',
      },
    ]),
  ),
};

describe.each(Object.entries(SYSTEMS))('on %s', (platform, { home, usual, pointer, moved, former }) => {
  /** `files` maps paths to content; the folders in `databases` have a gsm.db. */
  function locate(files, databases = [usual, moved]) {
    const all = { ...Object.fromEntries(databases.map((folder) => [`${folder}gsm.db`, ''])), ...files };
    const disk = { exists: (path) => path in all, read: (path) => JSON.stringify(all[path]) };
    return locateGsm({ platform, env: { XDG_CONFIG_HOME: '/elsewhere' }, home, disk });
  }
  const olderPointer = `${usual}data_dir.json`;

  it('uses the default folder without a pointer', () => expect(locate({}).database).toBe(`${usual}gsm.db`));

  it('follows the pointer, and knows of the copy left behind', () => {
    expect(locate({ [pointer]: { version: 2, dataDir: ` ${moved} ` } })).toMatchObject({
      database: `${moved}gsm.db`,
      otherDatabases: [`${usual}gsm.db`],
    });
  });

  it('does not fall back from a folder that is missing', () => {
    expect(locate({ [pointer]: { version: 2, dataDir: moved } }, [usual]).database).toBe(`${moved}gsm.db`);
  });

  it('expands ~', () => {
    expect(locate({ [pointer]: { version: 2, dataDir: '~' } }).dataFolder).toBe(home);
  });

  it('stays with the old database until GSM has copied it, if it exists', () => {
    const pending = { [pointer]: { version: 2, dataDir: moved, legacyDatabaseDir: former } };
    expect(locate(pending, [usual, moved, former])).toMatchObject({ database: `${former}gsm.db`, dataFolder: moved });
    expect(locate(pending).database).toBe(`${moved}gsm.db`);
  });

  it('stays with the default database under a pointer that is not upgraded, if it exists', () => {
    const older = { [olderPointer]: { dataDir: moved } };
    expect(locate(older)).toMatchObject({ database: `${usual}gsm.db`, dataFolder: moved });
    expect(locate(older, [moved]).database).toBe(`${moved}gsm.db`);
  });

  it.each([[[]], [{ version: 2 }], [{ version: 2, dataDir: 'relative' }]])('calls %j broken', (content) => {
    expect(locate({ [pointer]: content }).brokenPointer).toBe(pointer);
  });

  it.runIf(platform === 'win32')(
    'prefers the pointer in .config, of any version, and ignores a broken older one',
    () => {
      expect(locate({ [pointer]: { dataDir: moved }, [olderPointer]: { dataDir: former } }).database).toBe(
        `${moved}gsm.db`,
      );
      expect(locate({ [olderPointer]: 'nonsense' })).toMatchObject({ database: `${usual}gsm.db`, brokenPointer: null });
    },
  );
});

describe('a command with no --db', () => {
  const user = () => ({ home: scratch(), path: '' });
  const lines = async (args = [], env = {}) => (await json(user(), ['stats', ...args], { env })).totals.lines;
  const pointerPath = () => join(thisMachine().home, '.config', 'GameSentenceMiner', 'data_dir.json');

  function point(text) {
    mkdirSync(dirname(pointerPath()), { recursive: true });
    writeFileSync(pointerPath(), text);
  }

  async function putInDefaultFolder(gsm) {
    const path = defaultDatabase(thisMachine());
    mkdirSync(dirname(path), { recursive: true });
    await gsm.sqlite.backup(path);
    return path;
  }

  it('reads the moved database, and mentions the other only when that has newer lines', async () => {
    const moved = new FakeGsm().read('2026-03-01 10:00', 3);
    point(`\ufeff${JSON.stringify({ version: 2, dataDir: moved.folder })}`);
    const usual = await putInDefaultFolder(new FakeGsm().line('2026-01-01 10:00').line('2099-01-01 10:00'));
    expect(await lines()).toBe(3);
    expect((await cli(user(), ['stats'])).stderr).toBe('');
    expect((await cli(user(), ['stats', '--db', usual])).stderr).toContain(`${moved.path} has newer lines`);
    expect((await json(user(), ['doctor'])).database.foundBy).toContain('data_dir.json');
  });

  it('names a broken pointer instead of reading a stale copy', async () => {
    await putInDefaultFolder(new FakeGsm());
    point('{"dataDir":');
    const { code, stderr } = await cli(user(), ['stats']);
    expect([code, stderr.includes(pointerPath())]).toEqual([1, true]);
  });

  it('takes a profile before the data folder, and the flag before the variable', async () => {
    const sized = (count) => new FakeGsm().read('2026-03-01 10:00', count).folder;
    const env = { GSM_PROFILE_DIR: sized(2), GSM_DATA_DIR: sized(3) };
    expect(await lines([], env)).toBe(2);
    expect(await lines(['--profile', sized(4)], env)).toBe(4);
    expect((await cli(user(), ['stats', '--profile', scratch()], { env })).code).toBe(1);
  });

  it('obeys GSM_DATA_DIR unless an earlier GSM has gone on writing in the default folder', async () => {
    await putInDefaultFolder(new FakeGsm().line('2026-05-01 10:00'));
    const moved = new FakeGsm().read('2026-03-01 10:00', 3);
    expect(await lines([], { GSM_DATA_DIR: moved.folder })).toBe(1);
    moved.upgrade();
    expect(await lines([], { GSM_DATA_DIR: moved.folder })).toBe(3);
  });

  it('takes the settings from the data folder while the database is still in the default one', async () => {
    const moved = new FakeGsm().config({ stats: { extra_punctuation_regex: 'あ' } });
    point(JSON.stringify({ dataDir: moved.folder, legacyDatabaseDir: dirname(defaultDatabase(thisMachine())) }));
    await putInDefaultFolder(new FakeGsm().line('2026-05-01 10:00', 'あいう'));
    expect((await json(user(), ['stats'])).totals.characters).toBe(2);
  });
});
