// The lock file has better-sqlite3 13, which brings its binaries along but crashes a Node without Node-API 10.
// On such a Node this swaps in version 12, leaving package.json and the lock file as they are.
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const { version } = JSON.parse(readFileSync('node_modules/better-sqlite3/package.json', 'utf8')) as { version: string };
const wouldCrash = parseInt(version, 10) >= 13 && Number(process.versions.napi) < 10;
// For a git URL, npm builds in a clone that it then throws away, and installs SQLite again elsewhere.
const isThrowaway = '_PACOTE_NO_PREPARE_' in process.env;

if (wouldCrash && !isThrowaway) {
  console.error(`Installing better-sqlite3 12 for Node ${process.version}. Node 22.14 and later need no such step.`);
  try {
    execSync('npm install --no-save --no-dry-run --include=dev better-sqlite3@12', { stdio: ['ignore', 2, 2] });
  } catch {
    console.error('That failed, probably for want of a C++ compiler; install Node 22.14 or later from nodejs.org.');
    process.exitCode = 1;
  }
}
