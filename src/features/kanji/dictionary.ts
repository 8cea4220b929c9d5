import { readFileSync } from 'node:fs';
import type { KanjiDictionary } from './rules/lists';

/** The build writes this file beside the bundle. Run from source, as the tests are, it is found in dist. */
export function readKanjiDictionary(): KanjiDictionary {
  const file = import.meta.url.endsWith('.ts') ? '../../../dist/kanji.json' : 'kanji.json';
  return JSON.parse(readFileSync(new URL(file, import.meta.url), 'utf8')) as KanjiDictionary;
}
