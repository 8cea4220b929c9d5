import { chmodSync } from 'node:fs';
import { basename } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { removeTree } from '../src/data/remove';
import { BUNDLE } from './bundle-options';
import { writeDictionary } from './dictionary';
import { writeKanjiData } from './kanji-data';
import { writeLicences } from './licences';

/** What the user waits for at every launch. The screens, with React and Ink, are apart so that commands skip them. */
const LAUNCH = {
  main: 'src/cli/main.ts',
  'status-line': 'src/cli/status-line.ts',
  screens: 'src/components/screens.ts',
};

/** One file for each other thread or process. Automatic splitting made thirty, and loading them cost more than parsing one. */
const THREADS = {
  worker: 'src/worker/worker.ts',
  'background-process': 'src/worker/background-process.ts',
  'word-thread': 'src/features/words/word-thread.ts',
  'scan-helper': 'src/data/rollup/scan-helper.ts',
  'health-helper': 'src/features/health/health-helper.ts',
};

/** Large and not always needed, so each has a file that is loaded on demand. They share no state with the rest. */
const ON_DEMAND = {
  conf: 'conf',
  'music-metadata': 'music-metadata',
  fflate: 'fflate',
  'read-excel-file': 'read-excel-file/universal',
};

/** The same for our own code: the demo's generator, with all its text. */
const DEMO = { generate: 'src/demo/generate.ts' };

const loadOnDemand: Plugin = {
  name: 'load-on-demand',
  setup(bundler) {
    bundler.onResolve(
      { filter: new RegExp(`^(${Object.values(ON_DEMAND).join('|')})$|/components/screens$|^\\./generate$`) },
      ({ path, kind }) => {
        const name = path.startsWith('.')
          ? basename(path)
          : Object.entries(ON_DEMAND).find(([, module]) => module === path)?.[0];
        return kind === 'dynamic-import' && name ? { path: `./${name}.js`, external: true } : null;
      },
    );
  },
};

removeTree('dist');
const { metafile } = await build({
  ...BUNDLE,
  entryPoints: { ...LAUNCH, ...THREADS, ...ON_DEMAND, ...DEMO },
  outdir: 'dist',
  // The tokenizer finds its 13 MB dictionary beside its own file, and resvg its platform's binary.
  external: [...BUNDLE.external!, './main.js', 'lindera-wasm-nodejs-ipadic', '@resvg/resvg-js'],
  plugins: [loadOnDemand, ...BUNDLE.plugins!],
  metafile: true,
});
await build({ entryPoints: ['src/cli/bin.ts'], outfile: 'dist/gsm-tui.js', format: 'esm', target: 'es2020' });
chmodSync('dist/gsm-tui.js', 0o755);
writeKanjiData('dist/kanji.json');
await writeDictionary('dist/dictionary.txt');
writeLicences('dist/LICENSES.txt', Object.keys(metafile.inputs));
