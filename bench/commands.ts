import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { GSM_TABLES } from '../src/data/gsm/schema';
import { GSM_EXTRAS } from '../tests/support/gsm-extras';
import { emptyStore, median, ms, peakMegabytes, PROGRAM, timeNode, times, type Results, type Subject } from './harness';
import { Recorder } from './recorder';

const ROW_LOOP = `const db = new (require('better-sqlite3'))(process.env.GSM_TUI_DB, { readonly: true });
  for (const row of db.prepare('SELECT timestamp, game_id, line_text FROM game_lines').raw().iterate());`;
const IMPORTED_LINES = 500_000;

/** Medians of runs taken in turn, so that a busy moment hits the baseline too. */
function inTurn(rounds: number, runs: (() => number)[]): number[] {
  const samples = Array.from({ length: rounds }, () => runs.map((run) => run()));
  return runs.map((_, index) => median(samples.map((round) => round[index]!)));
}

export async function benchCommands(subject: Subject, results: Results): Promise<void> {
  const cold =
    (...args: string[]) =>
    (): number => {
      emptyStore(subject);
      return timeNode(subject, [PROGRAM, 'stats', ...args]);
    };
  const [loop, text, json] = inTurn(5, [() => timeNode(subject, ['-e', ROW_LOOP]), cold(), cold('--json')]);
  results.set('Baseline: bare row loop', ms(loop!));
  results.set('First rollup, `stats`', times(text!, loop!));
  results.set('First rollup, `stats --json`', times(json!, loop!));
  emptyStore(subject);
  results.set('Peak memory, first `stats --json`', `${peakMegabytes(subject, ['stats', '--json']).megabytes} MB`);

  const year = [PROGRAM, 'stats', '--json', '--range', 'year'];
  const [node, warm] = inTurn(15, [() => timeNode(subject, ['-e', '0']), () => timeNode(subject, year)]);
  results.set('Baseline: `node -e 0`', ms(node!));
  results.set('`stats --json --range year`, warm', times(warm!, node!));
  const rangeOf = (days: number): string[] => [PROGRAM, 'stats', '--json', '--range', `${days}d`];
  results.set(
    'The same for a year not asked for before',
    times(median([361, 362, 363, 364, 365].map((days) => timeNode(subject, rangeOf(days)))), node!),
  );
  const recorder = new Recorder(subject.database);
  recorder.record();
  await sleep(500);
  results.set('The same after a new line, which verifies everything', ms(timeNode(subject, year)));
  recorder.sqlite.close();
}

export function benchImport(scratch: string, results: Results): void {
  const subject = { label: '', scratch, database: join(scratch, 'import.db'), home: join(scratch, 'import-home') };
  new Database(subject.database).exec(`${GSM_TABLES} ${GSM_EXTRAS} PRAGMA journal_mode = WAL`).close();
  const path = join(scratch, 'lines.csv');
  const file = openSync(path, 'w');
  writeSync(file, '\ufeffuuid,given_identifier,name,line,time');
  for (let line = 0; line < IMPORTED_LINES; line++) {
    const game = Math.floor(line / 50_000);
    const time = 1.6e9 + Math.floor(line / 600) * 86_400 + (line % 600) * 11.125;
    writeSync(
      file,
      `\r\n0b6f1c52-7a31-4e0d-9c44-00000000000${game},Games/${game}/game.exe,物語${game},"\n「その日の${line}番目の手紙には、遠い港の灯台のことが書いてあった」\n",${time}`,
    );
  }
  closeSync(file);
  for (const label of ['Import of 500,000 lines', 'The same import again']) {
    const { elapsed, megabytes } = peakMegabytes(subject, ['import', path, '--yes']);
    results.set(label, `${(elapsed / 1000).toFixed(1)} s, ${megabytes} MB`);
  }
}
