import { resolve } from 'node:path';
import type { BuildOptions, Plugin } from 'esbuild';

/** Ink loads its devtools only in development, but a bundler would still look for them. */
const withoutDevtools: Plugin = {
  name: 'without-devtools',
  setup(bundler) {
    bundler.onLoad({ filter: /ink[\\/]build[\\/]devtools\.js$/ }, () => ({ contents: '' }));
  },
};

/** Everything but better-sqlite3 is bundled, with React in production mode: its development build leaks. */
export const PLAIN_BUNDLE: BuildOptions = {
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

/** Importing one of Node's modules loads all its lazy parts, such as WebCrypto; requiring it does not. */
const requireExternals: Plugin = {
  name: 'require-externals',
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:|better-sqlite3$)/ }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace: 'required' } : { path, external: true },
    );
    bundler.onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: `module.exports = require('${path}')`,
    }));
  },
};

/**
 * For every cell of every frame, Ink runs a segmenter and an emoji pattern to measure it, and builds sets to compare its
 * style with the last. Our rows hold only printable text and whole styles, so a table and a string comparison do.
 */
const INK_STAND_INS: Record<string, string> = {
  'string-width': 'ink-width.ts',
  '@alcalzone/ansi-tokenize': 'ink-cells.ts',
  './measure-text.js': 'ink-measure.ts',
};

const leanerInk: Plugin = {
  name: 'leaner-ink',
  setup(bundler) {
    bundler.onResolve({ filter: /string-width|ansi-tokenize|measure-text/ }, ({ path }) =>
      INK_STAND_INS[path] ? { path: resolve('src/components/terminal', INK_STAND_INS[path]) } : null,
    );
  },
};

export const BUNDLE: BuildOptions = { ...PLAIN_BUNDLE, plugins: [withoutDevtools, requireExternals, leanerInk] };
