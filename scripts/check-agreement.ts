// Compares the built program with GSM, by the files in a folder: NAME.db with NAME.expected.json, and reading-time-*.json.
import { mkdtempSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { removeTree } from '../src/data/remove';
import { checkDatabase } from './agreement/databases';
import { checkReadingTime } from './agreement/reading-time';

const folder = process.argv[2] ?? '.';
const files = readdirSync(folder);
const databases = files.flatMap((file) => /^(.*)\.expected\.json$/.exec(file)?.[1] ?? []);
const caseFiles = files.filter((file) => /^reading-time-.*\.json$/.test(file));
const scratch = mkdtempSync(join(tmpdir(), 'gsm-tui-agreement-'));
try {
  const found = [
    ...databases.flatMap((name) => checkDatabase(folder, name, scratch)),
    ...caseFiles.flatMap((file) => checkReadingTime(join(folder, file), scratch)),
  ];
  if (databases.length + caseFiles.length === 0)
    found.push(`${folder} has no .expected.json or reading-time-*.json file`);
  for (const difference of found.slice(0, 50)) console.error(difference);
  process.exitCode = found.length > 0 ? 1 : 0;
} finally {
  removeTree(scratch);
}
