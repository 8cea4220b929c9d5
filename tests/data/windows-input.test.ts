import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { removeFile, removeTree } from '../../src/data/remove';
import { decodeTextFile } from '../../src/data/text-file';
import { namesFolder, typedPath } from '../../src/data/typed-path';
import { scratch } from '../support/scratch';

describe('a typed path', () => {
  it.each([
    ['%APPDATA%/GameSentenceMiner', 'Roaming/GameSentenceMiner'],
    ['%appdata%/gsm.db', 'Roaming/gsm.db'],
    ['$env:AppData/gsm.db', 'Roaming/gsm.db'],
    ['~/My Games"', 'My Games'],
    ['"~/My Games/gsm.db"', 'My Games/gsm.db'],
    ['~/100%UNSET%.csv', '100%UNSET%.csv'],
    ['~/~backup', '~backup'],
  ])('%s is %s in the home folder', (given, expected) => {
    const home = scratch();
    expect(typedPath(given, { home, env: { AppData: join(home, 'Roaming') } })).toBe(join(home, expected));
  });

  it('names a folder when Windows took its last backslash for an escape', () => {
    expect(['C:\\My Games"', '"C:\\My Games\\"', '"C:\\gsm.db"'].map(namesFolder)).toEqual([true, true, false]);
  });
});

it.each([
  ['Shift_JIS', '9250 8cea', '単語'],
  ['Shift_JIS', '955c 8cbb', '表現'],
  ['Shift_JIS', '8175 82a0 8176 a5', '「あ」･'],
  ['GBK', 'b5a5 b4ca', '单词'],
  ['GBK', '8567 d55a', '単語'],
  ['GBK', 'a1b8 a4a2 a1b9', '「あ」'],
  ['Windows-1252', '636166e9', 'café'],
  [null, 'e58d98 e8aa9e', '単語'],
])('reads %s bytes %s as %s', (guessedEncoding, hex, text) => {
  const path = join(scratch(), 'config.json');
  writeFileSync(path, Buffer.from(`22${hex.replaceAll(' ', '')}22`, 'hex'));
  expect(decodeTextFile(path)).toEqual({ text: `"${text}"`, guessedEncoding });
});

it('removes a folder with a Japanese name, but not what a link in it leads to', () => {
  const folder = join(scratch(), '読者 太郎');
  const outside = scratch();
  mkdirSync(join(folder, '控え'), { recursive: true });
  writeFileSync(join(folder, '控え', 'gsm.db'), '');
  writeFileSync(join(outside, 'kept'), '');
  symlinkSync(outside, join(folder, 'link'), 'junction');
  removeTree(folder);
  removeFile(join(outside, 'absent'));
  expect([existsSync(folder), existsSync(join(outside, 'kept'))]).toEqual([false, true]);
});
