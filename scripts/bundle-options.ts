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

/**
 * Ink measures every character of every frame with string-width, which runs a segmenter and an emoji pattern each
 * time. Our rows hold only printable text, so the table look-up that laid them out gives the same answer.
 */
export const BUNDLE: BuildOptions = {
  ...PLAIN_BUNDLE,
  alias: { 'string-width': './src/components/terminal/string-width.ts' },
};
