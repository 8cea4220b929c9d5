import { readFileSync } from 'node:fs';
import { builtinModules, isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import type { BuildOptions, Plugin, PluginBuild } from 'esbuild';

/** Fails the build unless the returned function is called, since an upgrade could quietly put a patch out of use. */
function mustMatch(bundler: PluginBuild, patch: string): () => void {
  let matched = false;
  const text = `${patch} matched nothing; see what has changed in that package.`;
  bundler.onEnd(() => ({ errors: matched ? [] : [{ text }] }));
  return () => void (matched = true);
}

/** Ink loads its devtools only in development, but a bundler would still look for them. */
const withoutDevtools: Plugin = {
  name: 'without-devtools',
  setup(bundler) {
    const matched = mustMatch(bundler, "The removal of Ink's devtools");
    bundler.onLoad({ filter: /ink[\\/]build[\\/]devtools\.js$/ }, () => {
      matched();
      return { contents: '' };
    });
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
    bundler.onResolve(
      { filter: new RegExp(`^(node:.*|better-sqlite3|${builtinModules.join('|')})$`) },
      ({ path, kind }) => (kind === 'import-statement' ? { path, namespace: 'required' } : { path, external: true }),
    );
    bundler.onLoad({ filter: /./, namespace: 'required' }, async ({ path }) => {
      // Named one by one, so that the unused ones are dropped and no importer copies the whole module.
      const names = isBuiltin(path) ? Object.keys(await import(path)).filter((name) => name !== 'default') : [];
      const named = names.map((name) => `export const ${name} = /* @__PURE__ */ (() => _all.${name})();`);
      return { contents: [`const _all = require('${path}'); export default _all;`, ...named].join('\n') };
    });
  },
};

/**
 * For every cell of every frame, Ink runs a segmenter and an emoji pattern to measure it, and builds sets to compare its
 * style with the last; it also keeps every text that it has ever measured or wrapped. Our `Text` lets through only
 * characters of one or two cells, so slicing strings does. Each module here is replaced by the export that it names.
 */
const INK_STAND_INS: Record<string, string> = {
  './output.js': 'Output',
  './measure-text.js': 'measureText',
  './wrap-text.js': 'wrapText',
  './sanitize-ansi.js': 'sanitize',
  'string-width': 'stringWidth',
  '#supports-color': 'colourSupport',
};

const leanerInk: Plugin = {
  name: 'leaner-ink',
  setup(bundler) {
    for (const [module, standIn] of Object.entries(INK_STAND_INS)) {
      const matched = mustMatch(bundler, `The stand-in for Ink's ${module}`);
      bundler.onResolve({ filter: new RegExp(`^${module}$`) }, ({ importer }) => {
        if (!importer.includes('node_modules')) return null;
        matched();
        return { path: standIn, namespace: 'stand-in' };
      });
    }
    bundler.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({
      contents: `export { ${path} as default } from './ink-stand-ins';`,
      resolveDir: resolve('src/components/terminal'),
    }));
  },
};

/** Yoga would `fetch` its own inlined WebAssembly, and loading Node's HTTP client takes longer than decoding it. */
const yogaWithoutFetch: Plugin = {
  name: 'yoga-without-fetch',
  setup(bundler) {
    const matched = mustMatch(bundler, "The patch of Yoga's fetch");
    bundler.onLoad({ filter: /yoga-wasm-base64-esm\.js$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      if (source.includes('typeof fetch')) matched();
      return { contents: `const fetch = undefined;${source}` };
    });
  },
};

/** For a screen reader Ink joins boxes that stand side by side with a space, so one's last row runs into the next's first. */
const columnsReadApart: Plugin = {
  name: 'columns-read-apart',
  setup(bundler) {
    const matched = mustMatch(bundler, "The patch of Ink's text for screen readers");
    const joining = '.join(separator)';
    const apart = String.raw`.map((part, at, all) => (at === 0 ? '' : all.join().includes('\n') ? '\n' : separator) + part).join('')`;
    bundler.onLoad({ filter: /ink[\\/]build[\\/]render-node-to-output\.js$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      if (source.includes(joining)) matched();
      return { contents: source.replace(joining, apart) };
    });
  },
};

export const BUNDLE: BuildOptions = {
  ...PLAIN_BUNDLE,
  plugins: [withoutDevtools, requireExternals, leanerInk, columnsReadApart, yogaWithoutFetch],
};
