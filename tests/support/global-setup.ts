import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';

/** Many tests run the built program. */
export default function setup() {
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build.ts'], { stdio: 'inherit' });
  buildSync({
    entryPoints: ['tests/support/crashing-edit.ts'],
    outfile: 'node_modules/.cache/gsm-tui-tests/crashing-edit.mjs',
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
}
