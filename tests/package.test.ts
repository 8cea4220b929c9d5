import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));

it('locks a better-sqlite3 that brings its binaries, and keeps npm from running node-gyp for it', () => {
  expect(packages['node_modules/better-sqlite3']).toMatchObject({
    version: expect.stringMatching(/^13\./),
    gypfile: false,
  });
});

it('ships the notice of the dictionary', () => {
  expect(readFileSync('dist/LICENSES.txt', 'utf8')).toContain('Nara Institute of Science');
});
