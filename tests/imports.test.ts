import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

/** Type imports count too: a cycle of types is as hard to read as any other. */
function importsOf(file) {
  const targets = [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g)];
  return targets.flatMap(([, target]) =>
    ['.ts', '.tsx'].map((end) => join(dirname(file), target + end)).filter(existsSync),
  );
}

it('has no import cycle in src', () => {
  const cycles = [];
  const cleared = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) return cycles.push([...trail.slice(trail.indexOf(file)), file].join(' > '));
    if (!cleared.has(file)) for (const target of importsOf(file)) visit(target, [...trail, file]);
    cleared.add(file);
  };
  const files = readdirSync('src', { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  for (const name of files) visit(join('src', name), []);
  expect([files.length > 0, cycles]).toEqual([true, []]);
});
