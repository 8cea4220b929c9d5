import { dirname, join, relative, resolve, sep } from 'node:path';
import js from '@eslint/js';
import typescript from 'typescript-eslint';

/** A folder of src imports only itself and those after it. The demo stands apart: any may use it, and it may use any. */
const LAYERS = ['cli', 'components', 'worker', 'features', 'command', 'cron', 'edit', 'data', 'text', 'core', 'afk'];
const PURE_LAYERS = ['text', 'core', 'afk'];

/** Every feature, and the others that it may import. tests/imports.test.ts keeps cycles out of this list. */
export const FEATURE_IMPORTS = {
  anki: [],
  backlog: ['jiten'],
  clean: [],
  games: ['words'],
  goals: [],
  health: [],
  jiten: ['words'],
  kanji: ['anki', 'words'],
  now: ['reports', 'words'],
  reports: ['kanji', 'words'],
  search: ['words'],
  transfer: [],
  words: ['anki'],
};

const partsOf = (path) => relative(join(import.meta.dirname, 'src'), path).split(sep);
const isPure = ([layer, , folder]) => PURE_LAYERS.includes(layer) || (layer === 'features' && folder === 'rules');

function importProblem(from, to) {
  if (from[0] === 'demo' || !LAYERS.includes(to[0])) return null;
  if (LAYERS.indexOf(to[0]) < LAYERS.indexOf(from[0])) return `src/${from[0]} must not import src/${to[0]}, above it.`;
  if (isPure(from) && !isPure(to)) return 'Pure code imports only pure code.';
  const isBetweenFeatures = from[0] === 'features' && to[0] === 'features' && from[1] !== to[1];
  if (isBetweenFeatures && !FEATURE_IMPORTS[from[1]]?.includes(to[1]))
    return `FEATURE_IMPORTS in eslint.config.js does not let ${from[1]} import ${to[1]}.`;
  return null;
}

/** Unlike `no-restricted-imports`, this resolves the path, and sees `import()` too. */
const layers = {
  create(context) {
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const target = resolve(dirname(context.filename), source.value);
      const message = importProblem(partsOf(context.filename), partsOf(target));
      if (message) context.report({ node: source, message });
    };
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
};

const restrictImports = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });
const NO_REACT = { regex: '^(react|ink)$', message: 'Only src/components uses React.' };
const CLOCK = [
  "NewExpression[callee.name='Date'][arguments.length=0]",
  "MemberExpression[object.name='Date'][property.name='now']",
].map((selector) => ({ selector, message: 'Take the time as an argument.' }));

const NO_RM = {
  importNames: ['rm', 'rmSync'],
  message: 'Node 23 to 24.13 on Windows ignores it under a non-ASCII path; use src/data/remove.ts.',
};

export default typescript.config(
  { ignores: ['dist', 'tmp'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      'no-restricted-imports': [
        'error',
        ...['fs', 'fs/promises', 'node:fs', 'node:fs/promises'].map((name) => ({ name, ...NO_RM })),
      ],
      'no-restricted-properties': ['error', { property: 'rmSync', message: NO_RM.message }],
    },
  },
  {
    files: ['{src,scripts,bench}/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      'max-lines': ['error', { max: 300 }],
    },
  },
  {
    files: ['src/**'],
    plugins: { project: { rules: { layers } } },
    rules: { 'project/layers': 'error', ...restrictImports(NO_REACT) },
  },
  {
    files: ['src/components/**'],
    rules: restrictImports(
      { regex: '^better-sqlite3$', message: 'Nothing slow runs on the thread that draws.' },
      { regex: '^ink$', importNames: ['Text'], message: 'widgets/Text removes escape codes.' },
    ),
  },
  {
    files: [...PURE_LAYERS.map((layer) => `src/${layer}/**`), 'src/features/*/rules/**'],
    rules: {
      ...restrictImports(NO_REACT, { regex: '^(node:|better-sqlite3$)', message: 'Pure code does no I/O.' }),
      'no-restricted-syntax': ['error', ...CLOCK],
      'no-restricted-globals': ['error', 'fetch', 'process'],
    },
  },
  // Node preloads this into the built program, so it cannot be TypeScript.
  {
    files: ['bench/fast-poll.cjs'],
    languageOptions: { sourceType: 'commonjs', globals: { setInterval: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  // Tests look for escape codes on purpose.
  { files: ['tests/**'], rules: { 'no-control-regex': 'off' } },
);
