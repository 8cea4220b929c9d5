import { describe, expect, it } from 'vitest';
import { apply, deleteGame, edits, plan, undo, undoPreview, whileClosed } from '../support/edits';
import { FakeGsm } from '../support/fake-gsm';

const DELETE_GAME = { kind: 'game', game: 'a' };
const STRIP = { kind: 'strip', pattern: 'あ' };

function gsmWith(schema) {
  const gsm = new FakeGsm().game('a', 'A').game('b', 'B');
  gsm.read('2026-06-15 10:00', 3, { game_id: 'a' }).read('2026-06-16 10:00', 2, { game_id: 'b', game_name: 'B' });
  gsm.sqlite.exec(schema);
  return gsm;
}

const NOTES = `CREATE TABLE notes (id INTEGER PRIMARY KEY, line TEXT, body);
  INSERT INTO notes SELECT rowid, id, iif(rowid % 2, x'00ff', CAST(x'e381ff' AS TEXT)) FROM game_lines WHERE game_id = 'a';`;
const DROP_NOTES =
  'CREATE TRIGGER drop_notes AFTER DELETE ON game_lines BEGIN DELETE FROM notes WHERE line = OLD.id; END;';

const schemaOf = (gsm) => gsm.column("SELECT sql FROM sqlite_master WHERE tbl_name <> 'gsm_tui_edits' ORDER BY name");

describe('what triggers and foreign keys that GSM does not have change', () => {
  it.each([
    ['a trigger that deletes', DELETE_GAME, NOTES + DROP_NOTES],
    [
      'a trigger set off by a cascade',
      DELETE_GAME,
      `CREATE TABLE shelves (game TEXT REFERENCES games (id) ON DELETE CASCADE, name TEXT); INSERT INTO shelves VALUES ('a', 's'), ('a', 's');
       CREATE TABLE books (shelf TEXT); INSERT INTO books VALUES ('s'), ('t');
       CREATE TRIGGER drop_books AFTER DELETE ON shelves BEGIN DELETE FROM books; END;`,
    ],
    [
      'a key set to null',
      DELETE_GAME,
      `CREATE TABLE marks (name TEXT PRIMARY KEY, line TEXT REFERENCES game_lines (id) ON DELETE SET NULL);
       INSERT INTO marks VALUES ('m', 'line-1'), ('n', 'line-4');`,
    ],
    [
      'a log and a counter, which the undo would set off again',
      STRIP,
      `CREATE TABLE log (entry); CREATE TABLE counter (n); INSERT INTO counter VALUES (0);
       CREATE TRIGGER logs AFTER UPDATE ON game_lines BEGIN INSERT INTO log VALUES (OLD.line_text); UPDATE counter SET n = n + 1; END;`,
    ],
    [
      'a row replaced by one that differs only in case',
      STRIP,
      `CREATE TABLE latest (name TEXT PRIMARY KEY, value TEXT COLLATE NOCASE); INSERT INTO latest VALUES ('k', 'abc');
       CREATE TRIGGER replaces AFTER UPDATE ON game_lines BEGIN INSERT OR REPLACE INTO latest VALUES ('k', 'ABC'); END;`,
    ],
    [
      'a log that forbids deletions, beside a trigger that cannot run but is not needed',
      STRIP,
      `CREATE TABLE log (entry); CREATE TRIGGER logs AFTER UPDATE ON game_lines BEGIN INSERT INTO log VALUES (1); END;
       CREATE TRIGGER seals BEFORE DELETE ON log BEGIN SELECT RAISE(ABORT, 'sealed'); END;
       CREATE TRIGGER calls AFTER INSERT ON games BEGIN SELECT of_another_program(); END;`,
    ],
    [
      "another game's lines",
      DELETE_GAME,
      'CREATE TRIGGER greedy AFTER DELETE ON games BEGIN DELETE FROM game_lines; END;',
    ],
    [
      'another column of the same line',
      STRIP,
      `UPDATE game_lines SET translation = 'kept';
       CREATE TRIGGER forgets AFTER UPDATE OF line_text ON game_lines BEGIN UPDATE game_lines SET translation = '' WHERE id = NEW.id; END;`,
    ],
  ])('is restored by undo: %s', async (_, cleanup, schema) => {
    const gsm = gsmWith(schema);
    const contents = () => Object.values(gsm.dump()).map((rows) => rows.map((row) => row.replace(/^\d+ /, '')));
    const before = [contents(), schemaOf(gsm)];
    const planned = await plan(gsm, cleanup);
    expect(planned.preview.notes.join()).toContain('may also change');
    await whileClosed(gsm, () => apply(gsm, planned));
    await undo(gsm);
    expect([contents(), schemaOf(gsm)]).toEqual(before);
  });

  it('is restored in a table without rowids', async () => {
    const gsm =
      gsmWith(`CREATE TABLE "odd ""tags" (game TEXT REFERENCES games (id) ON DELETE CASCADE, tag, PRIMARY KEY (game, tag)) WITHOUT ROWID;
      INSERT INTO "odd ""tags" VALUES ('a', 1), ('a', '1'), ('b', 2)`);
    const tags = () => gsm.column('SELECT game || quote(tag) FROM "odd ""tags"');
    await deleteGame(gsm, 'a');
    expect(tags()).toEqual(['b2']);
    await undo(gsm);
    expect(tags()).toEqual(['a1', "a'1'", 'b2']);
  });

  it('comes back beside a row that has taken its number since', async () => {
    const gsm = gsmWith(NOTES + DROP_NOTES);
    await deleteGame(gsm, 'a');
    await undo(gsm.insert('notes', { line: 'line-4' }));
    expect(gsm.column('SELECT line FROM notes ORDER BY id')).toEqual(['line-4', 'line-2', 'line-3', 'line-1']);
  });

  it('is left alone, and named, if it has changed again', async () => {
    const gsm = gsmWith(
      `${NOTES} CREATE TRIGGER blanks AFTER DELETE ON game_lines BEGIN UPDATE notes SET body = '' WHERE line = OLD.id; END;`,
    );
    await deleteGame(gsm, 'a');
    gsm.run("UPDATE notes SET body = 'mine' WHERE id = 1");
    expect((await undoPreview(gsm)).warnings).toEqual(['This skips what has changed since the edit: 1 row of notes.']);
    await undo(gsm);
    expect(gsm.column('SELECT hex(body) FROM notes')).toEqual([
      Buffer.from('mine').toString('hex').toUpperCase(),
      'E381FF',
      '00FF',
    ]);
  });
});

it.each([
  [
    /the trigger unindexes writes to a virtual table/,
    'CREATE VIRTUAL TABLE words USING fts5(text); CREATE TRIGGER unindexes AFTER DELETE ON game_lines BEGIN DELETE FROM words; END;',
  ],
  [
    /line 2 is precious/,
    "CREATE TRIGGER guards BEFORE DELETE ON game_lines WHEN OLD.id = 'line-2' BEGIN SELECT RAISE(ABORT, 'line 2 is precious'); END;",
  ],
  [
    /held part of the edit back/,
    "CREATE TRIGGER keeps BEFORE DELETE ON game_lines WHEN OLD.id = 'line-2' BEGIN SELECT RAISE(IGNORE); END;",
  ],
  [/no such function: notify/, 'CREATE TRIGGER only_in_undo AFTER INSERT ON game_lines BEGIN SELECT notify(); END;'],
  [/foreign key mismatch/, 'CREATE TABLE covers (title TEXT REFERENCES games (title_original));'],
  [/FOREIGN KEY/, "CREATE TABLE pins (line TEXT REFERENCES game_lines (id)); INSERT INTO pins VALUES ('line-1');"],
])('refuses an edit with the reason %s', async (reason, schema) => {
  const gsm = gsmWith(schema);
  await expect(deleteGame(gsm, 'a')).rejects.toThrow(reason);
  expect([gsm.texts().length, await edits(gsm)]).toEqual([5, []]);
});
