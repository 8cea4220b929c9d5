// Edits that once left a running GSM something to trip on. Each asserts its own point before the figures are compared.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dayOf, isoDate } from '../../../src/core/calendar';
import type { Case } from './cases';
import { addLines, dateAgo, GAMES, sentences, spaced, timeAgo } from './library';
import type { Trial } from './trial';

const warningsOf = async (trial: Trial, ...args: string[]): Promise<string> =>
  (await trial.ours<{ warnings: string[] }>(...args)).warnings.join(' ');

async function linesWaitingForTadoku({ gsm }: Trial): Promise<number> {
  const { entries } = await gsm.get<{ entries: { lines: number }[] }>('/api/tadoku/preview');
  return entries.reduce((sum, { lines }) => sum + lines, 0);
}

/** A trigger makes each line as slow to delete as thousands are with GSM's tokenizer on. */
async function deleteTooSlowly(trial: Trial): Promise<void> {
  const slow =
    'SELECT count(*) FROM game_lines AS a, game_lines AS b WHERE a.line_text < b.line_text AND a.rowid < 900';
  trial.sqlite((sqlite) => sqlite.exec(`CREATE TRIGGER slow AFTER DELETE ON game_lines BEGIN ${slow}; END`));
  const recording = trial.gsm.step(`write ${GAMES.current} 8 1`);
  await assert.rejects(trial.confirm('clean', 'regex', 'の'), /could lock GSM out/);
  assert.deepEqual(await recording, { sent: 8, stored: 8 });
  trial.sqlite((sqlite) => sqlite.exec('DROP TRIGGER slow'));
  await trial.confirm('clean', 'regex', '私');
}

const REPAIR_CLOCK = ['clean', 'repair', 'wrong-clock'];

async function undoClockRepair(trial: Trial): Promise<void> {
  await trial.confirm('undo');
  await trial.gsm.rollUp();
  const stale = `SELECT date FROM daily_stats_rollup EXCEPT SELECT date FROM archived_game_days
    EXCEPT SELECT date(timestamp, 'unixepoch', 'localtime') FROM game_lines`;
  assert.deepEqual(trial.rows(stale), []);
  // Unlike us, GSM would take 1971 for the game's first day.
  await trial.confirm(...REPAIR_CLOCK);
}

async function playOnDeletedGame(trial: Trial): Promise<void> {
  await trial.gsm.step(`record ${GAMES.other} 消す前の台詞です。`);
  await trial.confirm('clean', 'game', GAMES.other);
  await trial.gsm.step(`record ${GAMES.other} そのあとも物語は続いた。`);
  const ofGame = 'SELECT line_text FROM game_lines JOIN games ON games.id = game_id WHERE title_original = ?';
  assert.deepEqual(trial.rows(ofGame, GAMES.other), [{ line_text: 'そのあとも物語は続いた。' }]);
  // A game of one line has no speed to compare.
  await trial.confirm('undo');
}

async function importOldLines(trial: Trial): Promise<void> {
  const rows = spaced(timeAgo(120, 9), 9, sentences(200)).map(
    ({ text, time }) => `u,old.exe,${GAMES.other},${text},${time}`,
  );
  const before = await linesWaitingForTadoku(trial);
  await trial.confirm('import', trial.file('lines.csv', ['uuid,given_identifier,name,line,time', ...rows].join('\n')));
  assert.equal(await linesWaitingForTadoku(trial), before);
}

/** The game that goes has been sent to Tadoku, and has goals. */
async function mergeSentGame(trial: Trial): Promise<void> {
  const id = trial.gameId(GAMES.current);
  trial.sqlite((sqlite) => {
    const upload = sqlite.prepare(
      'REPLACE INTO stats_export_state (format_key, last_successful_export_at) VALUES (?, ?)',
    );
    upload.run('tadoku_incremental', timeAgo(10, 0));
    upload.run(`tadoku_incremental:game:${id}`, timeAgo(0, 0));
  });
  const merge = ['clean', 'merge', GAMES.current, GAMES.other];
  const warnings = await warningsOf(trial, ...merge);
  const before = await linesWaitingForTadoku(trial);
  await trial.confirm(...merge);
  const again = (await linesWaitingForTadoku(trial)) - before;
  // GSM passes over the few lines that are all punctuation.
  const warned = Number(/send (\d+) lines to Tadoku again/.exec(warnings.replaceAll(',', ''))?.[1]);
  assert.ok(again <= warned && warned < again * 1.1, `${again} lines wait again, after "${warnings}"`);
  assert.deepEqual(trial.rows("SELECT id FROM goals WHERE date = 'current' AND instr(current_goals, ?)", id), []);
}

async function importStatistics(trial: Trial): Promise<void> {
  const rows = [`pc,u1,紙の本,${dateAgo(91)},1234,600`, `laptop,u2,古い物語,${dateAgo(90)},2345,900`];
  const file = trial.file('stats.csv', ['client,uuid,name,date,chars_read,time_read', ...rows].join('\n'));

  // GSM has read its settings already, so it does not start to sync.
  const config = readFileSync(join(trial.folder, 'config.json'), 'utf8');
  trial.file('config.json', config.replace(/("kechimochi_sync_enabled": )false/, '$1true'));
  assert.match(await warningsOf(trial, 'import', file), /Kechimochi sync is on/);
  trial.file('config.json', config);

  const underOneSource = async (): Promise<number> =>
    (await trial.gsm.get<{ entries: unknown[] }>('/api/third-party-stats?source=exstatic')).entries.length;
  const before = await underOneSource();
  await trial.confirm('import', file);
  assert.equal(await underOneSource(), before + rows.length);
}

async function logLastDay(trial: Trial): Promise<void> {
  await trial.confirm('log', GAMES.finished, '--characters', '1234', '--time', '10m', '--date', dateAgo(1));
  const { games } = await trial.gsm.get<{ games: { id: string; last_played: number }[] }>('/api/games-management');
  const { last_played } = games.find(({ id }) => id === trial.gameId(GAMES.finished))!;
  assert.equal(isoDate(dayOf(last_played, 0)), dateAgo(1));
}

export const AFTERMATH_CASES: Case[] = [
  { name: 'lock', edit: deleteTooSlowly },
  {
    name: 'wrong-clock',
    prepare: (trial) => addLines(trial, spaced(Date.UTC(1971, 2, 1, 12) / 1000, 9, sentences(30))),
    edit: REPAIR_CLOCK,
    undo: undoClockRepair,
  },
  { name: 'play-on', edit: playOnDeletedGame, undo: () => {} },
  { name: 'import-old-lines', edit: importOldLines },
  { name: 'merge-sent-game', edit: mergeSentGame },
  { name: 'import-statistics', edit: importStatistics },
  { name: 'log-last-day', edit: logLastDay },
];
