import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { referenceDocs } from '../scripts/reference-docs';
import { TAB_NAMES } from '../src/cli/names';
import { TABS } from '../src/components/shell/tabs';

it.each(Object.entries(referenceDocs()))('%s is what `npm run docs` writes', (path, content) => {
  expect(readFileSync(path, 'utf8')).toBe(content);
});

const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

const linksOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
    file: path ? join(dirname(page), path) : page,
    anchor,
  }));

const anchorsOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} -]/gu, '')
      .replaceAll(' ', '-'),
  );

it.each(PAGES)('%s names only files and headings that exist', (page) => {
  const links = linksOf(page);
  const paths = [...readFileSync(page, 'utf8').matchAll(/`((?:src|scripts|bench|tests)\/[\w./-]*)`/g)].map(
    ([, path]) => path,
  );
  expect([...links.map(({ file }) => file), ...paths].filter((path) => !existsSync(path))).toEqual([]);
  expect(links.filter(({ file, anchor }) => anchor && !anchorsOf(file).includes(anchor))).toEqual([]);
});

it('every page is listed in the README or the architecture page', () => {
  const listed = ['README.md', 'docs/architecture.md'].flatMap(linksOf).map(({ file }) => file);
  expect(PAGES.filter((page) => !listed.includes(page))).toEqual(['README.md']);
});

it('the command line knows the tabs that the dashboard has', () => {
  expect(TAB_NAMES).toEqual(TABS.map(({ name }) => name.toLowerCase()));
});
