import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { referenceDocs } from '../scripts/reference-docs';
import { TAB_NAMES } from '../src/cli/names';
import { TABS } from '../src/components/shell/tabs';

it.each(Object.entries(referenceDocs()))('%s is what `npm run docs` writes', (path, content) => {
  expect(readFileSync(path, 'utf8')).toBe(content);
});

it.each([
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
])('%s names only files that exist', (page) => {
  const text = readFileSync(page, 'utf8');
  const links = [...text.matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) => join(dirname(page), target));
  const paths = [...text.matchAll(/`((?:src|scripts|bench|tests)\/[\w./-]*)`/g)].map(([, path]) => path);
  expect([...links, ...paths].filter((path) => !existsSync(path))).toEqual([]);
});

it('the command line knows the tabs that the dashboard has', () => {
  expect(TAB_NAMES).toEqual(TABS.map(({ name }) => name.toLowerCase()));
});
