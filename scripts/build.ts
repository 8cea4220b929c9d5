import { chmodSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { BUNDLE } from './bundle-options';
import { writeKanjiData } from './kanji-data';
import { writeLicences } from './licences';

rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  ...BUNDLE,
  entryPoints: { main: 'src/cli/main.ts', worker: 'src/worker/worker.ts' },
  outdir: 'dist',
  splitting: true,
  metafile: true,
});
await build({ entryPoints: ['src/cli/bin.ts'], outfile: 'dist/gsm-tui.js', format: 'esm', target: 'es2020' });
chmodSync('dist/gsm-tui.js', 0o755);
writeKanjiData('dist/kanji.json');
writeLicences('dist/LICENSES.txt', Object.keys(metafile.inputs));
