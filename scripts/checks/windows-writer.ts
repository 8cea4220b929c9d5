// Stands in for GSM on Windows: holds gsm.db open and records a line every 20 ms, until the file `stop` appears.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';

const folder = join(process.env.APPDATA!, 'GameSentenceMiner');
const gsm = new Database(join(folder, 'gsm.db'), { timeout: 30_000 });
const record = gsm.prepare(
  "INSERT INTO game_lines (id, game_name, line_text, timestamp) VALUES (?, '今日', '読む。', ?)",
);
let recorded = 0;
while (!existsSync(join(folder, 'stop'))) {
  record.run(`live-${++recorded}`, Date.now() / 1000);
  await sleep(20);
}
gsm.close();
process.stdout.write(String(recorded));
