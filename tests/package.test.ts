import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { BUNDLE } from '../scripts/bundle-options';
import { scratch } from './support/scratch';

const lockFile = readFileSync('package-lock.json', 'utf8');
const { packages } = JSON.parse(lockFile);

it('locks a better-sqlite3 that brings its binaries, and keeps npm from running node-gyp for it', () => {
  expect(packages['node_modules/better-sqlite3'], '`npm run dependencies` puts back what npm drops').toMatchObject({
    version: expect.stringMatching(/^13\./),
    gypfile: false,
  });
});

it('puts back the line that npm drops from the lock file, and changes nothing else', () => {
  const cwd = scratch();
  const copy = join(cwd, 'package-lock.json');
  writeFileSync(copy, lockFile.replace(/ *"gypfile": false,\n/, ''));
  const tsx = createRequire(import.meta.url).resolve('tsx/cli');
  execFileSync(process.execPath, [tsx, resolve('scripts/mend-lock-file.ts')], { cwd });
  expect(readFileSync(copy, 'utf8')).toBe(lockFile);
});

it('asks for exactly the Ink whose internals it uses', () => {
  expect(packages[''].devDependencies.ink).toBe(packages['node_modules/ink'].version);
});

it('fails the build for each stand-in or patch that matches nothing', async () => {
  const stdin = { contents: "import 'string-width';", resolveDir: '.' };
  const { errors } = await build({ ...BUNDLE, stdin, write: false, logLevel: 'silent' }).catch((failure) => failure);
  const unmatched = errors.map(({ text }) => text).join('\n');
  for (const name of ['devtools', 'output.js', 'wrap-text.js', 'string-width', 'Yoga'])
    expect(unmatched).toContain(name);
});

it('ships the notice of the dictionary', () => {
  expect(readFileSync('dist/LICENSES.txt', 'utf8')).toContain('Nara Institute of Science');
});
