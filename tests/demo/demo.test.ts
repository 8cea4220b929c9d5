import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, it } from 'vitest';
import { DEMO_SHAPE } from '../../src/demo/demo';
import { generateLibrary } from '../../src/demo/generate';
import { scratch } from '../support/scratch';

const NOW = Date.parse('2026-12-20T21:00+09:00') / 1000;
const kanjiIn = (lines) => new Set(lines.join('').match(/\p{Unified_Ideograph}/gu));

it("is a year of a learner's reading, with everything that GSM records today", () => {
  const path = join(scratch(), 'demo.db');
  generateLibrary(path, { ...DEMO_SHAPE, now: NOW });
  const sqlite = new Database(path);
  const column = (sql) => sqlite.prepare(sql).pluck().all();
  const count = (from) => column(`SELECT count(*) FROM ${from}`)[0];
  const lines = column('SELECT line_text FROM game_lines ORDER BY timestamp');

  expect(lines.filter((line) => /[{}]|undefined/.test(line))).toEqual([]);
  expect(lines.filter((line) => /\p{Script=Katakana}/u.test(line)).length).toBeGreaterThan(lines.length / 10);
  const kanji = kanjiIn(lines).size;
  expect(kanji).toBeGreaterThan(1900);
  expect(kanji - kanjiIn(lines.slice(0, -5000)).size).toBeGreaterThan(30);

  expect(count(`game_lines WHERE timestamp > ${NOW}`)).toBe(0);
  expect(column('SELECT DISTINCT status FROM games')).toHaveLength(5);
  expect(column('SELECT DISTINCT game_name FROM archived_game_days')).toEqual(['猫町ラプソディ']);
  expect(lines.length + column('SELECT sum(line_count) FROM archived_game_days')[0]).toBe(DEMO_SHAPE.lines);
  expect(count('archived_game_days WHERE tokenized_lines < line_count')).toBe(0);
  expect(column('SELECT DISTINCT word FROM archived_word_stats')).toEqual(expect.arrayContaining(['言う', '手紙']));
  expect(count('stats_reading_breaks')).toBeGreaterThan(20);
  expect(count('third_party_stats')).toBeGreaterThan(20);
  expect(count("anki_notes WHERE tags LIKE '%Game::PaperMoonExpress%'")).toBeGreaterThan(50);
  expect(count('anki_reviews')).toBeGreaterThan(10_000);
  sqlite.close();
});
