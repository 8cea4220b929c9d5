import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { GSM_TABLES } from '../src/data/gsm/schema';
import { GSM_EXTRAS } from '../tests/support/gsm-extras';
import { peakMegabytes, type Results, type Subject } from './harness';

const IMPORTED_LINES = 500_000;

export function benchImport({ scratch }: Subject, results: Results): void {
  const subject = { scratch, database: join(scratch, 'import.db'), home: join(scratch, 'import-home') };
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
