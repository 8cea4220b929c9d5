// Without `"gypfile": false` in the lock file, npm runs node-gyp for better-sqlite3 13, which then needs a compiler.
// npm drops the line whenever it saves, so this runs afterwards: as `dependencies` if packages changed, and in `prepare`.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const LOCK_FILE = 'package-lock.json';
const SQLITE = 'node_modules/better-sqlite3';

function mend(): void {
  const lock = JSON.parse(readFileSync(LOCK_FILE, 'utf8')) as { packages: Record<string, Record<string, unknown>> };
  const { version, integrity, gypfile, ...rest } = lock.packages[SQLITE]!;
  if (gypfile === false) return;
  // Back in the same place, so that the line never shows in a diff.
  lock.packages[SQLITE] = { version, integrity, gypfile: false, ...rest };
  writeFileSync(LOCK_FILE, `${JSON.stringify(lock, null, 2)}\n`);
}

if (existsSync(LOCK_FILE)) mend();
