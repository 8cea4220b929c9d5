import { readdirSync } from 'node:fs';
import Database from 'better-sqlite3';
import { expect, it, onTestFinished, vi } from 'vitest';
import { backupFolder } from '../../src/edit/kept/backup-files';
import { backupNamed } from '../../src/edit/kept/backups';
import { restoreBackup } from '../../src/edit/restore';
import { sideEffectsPath } from '../../src/edit/journal';
import { undoEdit } from '../../src/edit/undo';
import { apply, clean, edits, plan, whileClosed } from '../support/edits';
import { FakeGsm } from '../support/fake-gsm';

const reader = () =>
  new FakeGsm().game('a', 'A').read('2026-06-15 10:00', 5, { game_id: 'a', text: (index) => `台詞${index + 1}` });
const deleting = (...lines) => ({ kind: 'lines', ids: lines.map((line) => `line-${line}`) });

it('spares a line that was translated between the preview and the edit', async () => {
  const gsm = reader();
  const previewed = await plan(gsm, deleting(1, 2));
  gsm.run("UPDATE game_lines SET translation = 'Line two' WHERE id = 'line-2'");
  await apply(gsm, previewed);
  expect(gsm.texts()).toEqual(['台詞2', '台詞3', '台詞4', '台詞5']);
});

it("keeps three days' backups, and beside them the file that a restore replaced", async () => {
  const gsm = reader();
  const folder = backupFolder(gsm.launch().source.folder);
  await clean(gsm, deleting(1));
  const library = gsm.library();
  await whileClosed(gsm, () => restoreBackup(library, { backup: backupNamed(library.source) }));
  for (const line of [2, 3, 4]) {
    gsm.now += 86_400;
    await clean(gsm, deleting(line));
  }
  expect(readdirSync(folder).sort()).toEqual([
    'gsm-2026-06-20-replaced.db',
    'gsm-2026-06-21.db',
    'gsm-2026-06-22.db',
    'gsm-2026-06-23.db',
  ]);
});

it('refuses a previewed undo once another edit has been made', async () => {
  const gsm = reader();
  await clean(gsm, deleting(1));
  const [previewed] = await edits(gsm);
  await clean(gsm, deleting(2));
  await expect(undoEdit(gsm.library(), previewed)).rejects.toThrow('no longer the newest edit');
  expect(gsm.texts()).toEqual(['台詞3', '台詞4', '台詞5']);
});

it('keeps what a trigger deleted with the record of an edit that could not be undone whole', async () => {
  const gsm = reader();
  gsm.sqlite.exec(`CREATE TABLE notes (line TEXT PRIMARY KEY, body); INSERT INTO notes VALUES ('line-1', 'first');
    CREATE TRIGGER drop_notes AFTER DELETE ON game_lines BEGIN DELETE FROM notes WHERE line = OLD.id; END`);
  await clean(gsm, deleting(1));
  gsm.run("INSERT INTO notes VALUES ('line-1', 'second')");
  const { keptIn } = await undoEdit(gsm.library(), (await edits(gsm))[0]);
  const kept = new Database(sideEffectsPath(keptIn), { fileMustExist: true });
  expect(kept.prepare('SELECT body FROM gone_0').pluck().all()).toEqual(['first']);
  kept.close();
});

it('keeps the backup and the undo of an edit whose commit failed after it was written', async () => {
  const gsm = reader();
  const previewed = await plan(gsm, deleting(1));
  const { exec } = Database.prototype;
  function failToFlush() {
    const spy = vi.spyOn(Database.prototype, 'exec').mockImplementationOnce(function (sql) {
      exec.call(this, sql);
      throw Object.assign(new Error('disk I/O error'), { code: 'SQLITE_IOERR_FSYNC' });
    });
    onTestFinished(() => spy.mockRestore());
  }
  const onPhase = (phase) => phase === 'written' && failToFlush();
  await expect(apply(gsm, previewed, { onPhase })).rejects.toThrow('whole or not at all');
  expect([backupNamed(gsm.launch().source).name, (await edits(gsm)).length]).toEqual(['gsm-2026-06-20.db', 1]);
});
