// Stands in for Anki on Windows: holds a collection's exclusive lock and adds a note every second, until `stop` appears.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';

const base = join(process.env.APPDATA!, 'Anki2');
// With no patience, a write fails if anything of ours is in its way.
const anki = new Database(join(base, '読者', 'collection.anki2'), { timeout: 0 });
anki.pragma('locking_mode = EXCLUSIVE');
let added = 0;
while (!existsSync(join(base, 'stop'))) {
  anki.exec(`BEGIN;
    INSERT INTO notes VALUES (NULL, 1, '', '犬');
    INSERT INTO cards VALUES (NULL, last_insert_rowid(), 0, 0, 0);
    COMMIT`);
  added++;
  await sleep(1000);
}
anki.close();
process.stdout.write(String(added));
