import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, it, onTestFinished } from 'vitest';
import { COUNTED_COLUMNS, withChunk } from '../../src/data/gsm/chunks';
import { openReadOnly } from '../../src/data/gsm/database';
import { scratch } from '../support/scratch';

function databaseWith(rows) {
  const path = join(scratch(), 'gsm.db');
  const writer = new Database(path);
  writer.pragma('journal_mode = WAL');
  writer.exec(`CREATE TABLE game_lines (line_text, timestamp, game_id, game_name, note_ids);
    INSERT INTO game_lines VALUES ${rows}`);
  const gsm = openReadOnly(path);
  onTestFinished(() => [gsm, writer].forEach((connection) => connection.close()));
  return { gsm, writer };
}

it('keeps a column that is read late in step, though GSM writes meanwhile', () => {
  const { gsm, writer } = databaseWith(
    "('一', 10, 'a', 'A', NULL), ('二', 20, 'b', 'B', '[1,2]'), ('三', 30, 'a', 'A', '[]')",
  );
  withChunk(gsm, 0, ['text'], (chunk) => {
    writer.exec('DELETE FROM game_lines WHERE rowid = 1');
    expect(chunk.text.strings()).toEqual(['一', '二', '三']);
    expect([...chunk.times]).toEqual([10, 20, 30]);
    expect(chunk.rowids).toEqual([1, 2, 3]);
    expect(chunk.refs.map(([, name]) => name)).toEqual(['A', 'B', 'A']);
    expect(chunk.refs[2]).toBe(chunk.refs[0]);
    expect([0, 1, 2].map((row) => chunk.attachmentsAt(row)?.cards)).toEqual([undefined, 2, undefined]);
  });
});

it('splits values that hold the separator, and has one hash whether or not it was decoded', () => {
  const { gsm } = databaseWith(
    "(CAST(x'61ff62' AS TEXT), 10, 'a', CAST(x'ff' AS TEXT), NULL), ('二', 20, 'b', 'B', NULL)",
  );
  const hash = withChunk(gsm, 0, COUNTED_COLUMNS, (chunk) => chunk.hash);
  withChunk(gsm, 0, COUNTED_COLUMNS, (chunk) => {
    expect(chunk.text.strings()).toEqual(['a\ufffdb', '二']);
    expect(chunk.refs.map(([, name]) => name)).toEqual(['\ufffd', 'B']);
    expect(chunk.hash).toBe(hash);
  });
});
