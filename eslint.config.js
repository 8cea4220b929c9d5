import js from '@eslint/js';
import typescript from 'typescript-eslint';

/** Imports run one way. A folder may import its own row and the rows below it, except where noted underneath. */
const LAYERS = [
  ['cli'],
  ['components'],
  ['worker'],
  ['cron', 'edit'],
  ['services'],
  ['data'],
  ['faults', 'words'],
  ['text'],
  ['stats'],
  ['afk'],
];
const PURE = ['faults', 'words', 'text', 'stats', 'afk'];

function importRules(folder) {
  const above = LAYERS.slice(
    0,
    LAYERS.findIndex((row) => row.includes(folder)),
  ).flat();
  const patterns = [
    above.length > 0 && {
      regex: `^(\\.\\./)+(${above.join('|')})/`,
      // Wording describes what the layers above it produce, so it may name their types.
      allowTypeImports: folder === 'text',
      message: `src/${folder} must not import a layer above it; see docs/architecture.md.`,
    },
    folder !== 'components' && { regex: '^(react|ink)$', message: 'Only src/components uses React.' },
    folder === 'components' && { regex: '^better-sqlite3$', message: 'Nothing slow runs on the thread that draws.' },
    folder === 'components' && { regex: '^ink$', importNames: ['Text'], message: 'widgets/Text removes escape codes.' },
    PURE.includes(folder) && { regex: '^(node:|better-sqlite3$)', message: `src/${folder} does no I/O.` },
  ].filter(Boolean);
  const clock = [
    { selector: "NewExpression[callee.name='Date'][arguments.length=0]", message: 'Take the time as an argument.' },
    { selector: "MemberExpression[object.name='Date'][property.name='now']", message: 'Take the time as an argument.' },
  ];
  return {
    files: [`src/${folder}/**`],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
      ...(PURE.includes(folder) && { 'no-restricted-syntax': ['error', ...clock] }),
    },
  };
}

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
    files: ['src/**', 'scripts/**', 'bench/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      'max-lines': ['error', { max: 300 }],
    },
  },
  LAYERS.flat().map(importRules),
  // Tests look for escape codes on purpose.
  { files: ['tests/**'], rules: { 'no-control-regex': 'off' } },
);
