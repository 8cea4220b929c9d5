import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, buildSync } from 'esbuild';
import { BUNDLE } from '../../scripts/bundle-options';

const INK = 'tmp/node_modules/ink';
const CRASHING_PROGRAMS = 'node_modules/.cache/gsm-tui-tests';
const INPUTS = ['src', 'scripts', 'tests/support', 'package.json', 'package-lock.json', 'tsconfig.json'];
const LAST_BUILD = 'tmp/last-test-build.txt';

function stateOf(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory())
    return readdirSync(path)
      .map((name) => stateOf(join(path, name)))
      .join('');
  return `${path} ${stats?.size} ${stats?.ctimeMs}\n`;
}

/** Many tests run the built program. It is built again unless the inputs and outputs are as the last build left them. */
export default async function setup() {
  const inputs = INPUTS.map(stateOf).join('');
  const state = () => inputs + ['dist', INK, CRASHING_PROGRAMS].map(stateOf).join('');
  if (existsSync(LAST_BUILD) && readFileSync(LAST_BUILD, 'utf8') === state()) return;
  await buildAll();
  writeFileSync(LAST_BUILD, state());
}

async function buildAll() {
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build.ts'], { stdio: 'inherit' });
  await build({
    ...BUNDLE,
    entryPoints: ['index', 'reconciler'].map((name) => `node_modules/ink/build/${name}.js`),
    external: ['react'],
    splitting: true,
    outdir: INK,
    outExtension: { '.js': '.mjs' },
  });
  buildSync({
    entryPoints: ['tests/support/crashing-edit.ts', 'tests/support/crashing-rollup.ts'],
    outdir: CRASHING_PROGRAMS,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
}
