import { chmodSync, rmSync } from 'node:fs';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { writeKanjiData } from './kanji-data';
import { writeLicences } from './licences';

/** Ink loads its devtools only in development, but a bundler would still look for them. */
const withoutDevtools: Plugin = {
  name: 'without-devtools',
  setup(bundler) {
    bundler.onLoad({ filter: /ink[\\/]build[\\/]devtools\.js$/ }, () => ({ contents: '' }));
  },
};

/** Everything but better-sqlite3 is bundled, with React in production mode: its development build leaks. */
export const BUNDLE: BuildOptions = {
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  minify: true,
  external: ['better-sqlite3'],
  define: { 'process.env.NODE_ENV': '"production"', 'process.env.DEV': '"false"' },
  banner: { js: "import{createRequire as _require}from'node:module';const require=_require(import.meta.url);" },
  plugins: [withoutDevtools],
  logLevel: 'warning',
};

export async function buildAll(): Promise<void> {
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
}

await buildAll();
