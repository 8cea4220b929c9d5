import { execFileSync } from 'node:child_process';
import { build, buildSync } from 'esbuild';
import { BUNDLE } from '../../scripts/bundle-options';

/** Many tests run the built program. */
export default async function setup() {
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build.ts'], { stdio: 'inherit' });
  await build({
    ...BUNDLE,
    entryPoints: ['index', 'reconciler'].map((name) => `node_modules/ink/build/${name}.js`),
    external: ['react'],
    splitting: true,
    outdir: 'tmp/node_modules/ink',
    outExtension: { '.js': '.mjs' },
  });
  buildSync({
    entryPoints: ['tests/support/crashing-edit.ts', 'tests/support/crashing-rollup.ts'],
    outdir: 'node_modules/.cache/gsm-tui-tests',
    outExtension: { '.js': '.mjs' },
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
}
