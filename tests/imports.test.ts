import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, it } from 'vitest';
import { FEATURE_IMPORTS } from '../eslint.config';

/** Type imports count too: a cycle of types is as hard to read as any other. */
function importsOf(file) {
  const targets = [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g)];
  return targets.flatMap(([, target]) =>
    ['.ts', '.tsx'].map((end) => join(dirname(file), target + end)).filter(existsSync),
  );
}

function cyclesAmong(nodes, targetsOf) {
  const cycles = [];
  const cleared = new Set();
  const visit = (node, trail) => {
    if (trail.includes(node)) return cycles.push([...trail.slice(trail.indexOf(node)), node].join(' > '));
    if (!cleared.has(node)) for (const target of targetsOf(node)) visit(target, [...trail, node]);
    cleared.add(node);
  };
  for (const node of nodes) visit(node, []);
  return cycles;
}

it('has no import cycle in src', () => {
  const names = readdirSync('src', { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  const files = names.map((name) => join('src', name));
  expect([files.length > 0, cyclesAmong(files, importsOf)]).toEqual([true, []]);
});

it('lists what each feature may import, with no cycle', () => {
  const features = Object.keys(FEATURE_IMPORTS);
  expect(features).toEqual(readdirSync('src/features').sort());
  expect(cyclesAmong(features, (feature) => FEATURE_IMPORTS[feature])).toEqual([]);
});

const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked });

it.each([
  ['src/data/a.ts', "import '../features/words/job';", 'above it'],
  ['src/features/anki/a.ts', "void import('../words/job');", 'does not let anki import words'],
  ['src/features/words/rules/a.ts', "import '../word-file';", 'only pure code'],
  ['src/features/words/rules/a.ts', "import 'node:fs';", 'no I/O'],
  ['src/core/a.ts', 'Date.now();', 'Take the time'],
])('the linter stops %s from saying %s', async (filePath, code, message) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages).toMatchObject([{ message: expect.stringContaining(message) }]);
});
