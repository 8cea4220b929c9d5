import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readListFile } from '../../../src/features/words/list-file';
import { cli, json } from '../../support/cli';
import { FakeGsm } from '../../support/fake-gsm';
import { countWords } from '../../support/words';

function saved(gsm, content) {
  const path = join(gsm.path, '..', 'known.txt');
  writeFileSync(path, content);
  return path;
}

async function reader() {
  const gsm = new FakeGsm()
    .line('2026-06-01 20:00', '猫が魚を食べた。')
    .line('2026-06-02 20:00', '猫は空がわかる。')
    .line('2026-06-03 20:00', '猫と猫と猫と犬が食べる。');
  await countWords(gsm);
  return gsm;
}

const marks = async (gsm) =>
  Object.fromEntries((await json(gsm, ['words', '--marked'])).words.map(({ word, status }) => [word, status]));

describe('a list of known words', () => {
  const wordsOf = (content) => readListFile(saved(new FakeGsm(), content)).words.map(({ word }) => word);

  it.each([
    ['one a line', '猫\n勉強\n'],
    ['a byte-order mark, CRLF and blank rows', '\ufeff猫 \r\n\r\n勉強'],
    ['UTF-16', Buffer.from('\ufeff猫\r\n勉強', 'utf16le')],
    ['UTF-16 without a mark', Buffer.from('猫\r\n勉強', 'utf16le')],
    ['Shift_JIS', Buffer.from('944c0d0a95d78bad', 'hex')],
    ['EUC-JP', Buffer.from('c7ad0acad9b6af', 'hex')],
    ['a header under a title', '私の単語帳\n単語;読み\n猫;ねこ\n勉強;べんきょう'],
    ['quoted cells', 'Word,Meaning\n"猫","cat,\n犬ではない"\n勉強する,study'],
    ['the words in a later column', 'Reading,Word\nねこ,猫\nべんきょう,勉強'],
    ['a column of numbers first', '1,猫\n2,勉強'],
    ["Anki's export", '#separator:tab\n#html:true\n<b>猫[ねこ]</b>\tcat\n勉強&nbsp;\ta, b'],
    ['remarks', '1. 猫 ねこ cat\n2. 勉強（べんきょう） - study'],
    ['one row', '猫、勉強'],
  ])('is read with %s', (_, content) => expect(wordsOf(content)).toEqual(['猫', '勉強']));

  it.each([
    ['cat\ndog', 'no Japanese word'],
    ['', 'no Japanese word'],
    ['猫\n"犬\n鳥', 'never closed'],
    ['["猫"]', 'not a list in plain text'],
    [Buffer.from('504b0304140000000800', 'hex'), 'not a list in plain text'],
  ])('is refused when it is %j', (content, message) => expect(() => wordsOf(content)).toThrow(message));

  it('is refused with an endless row', () => expect(() => wordsOf(','.repeat(300_000))).toThrow('too long'));
});

it('marks a file as a batch, which spares other marks and can be taken back', async () => {
  const gsm = await reader();
  await json(gsm, ['words', 'ignore', '魚']);
  const path = saved(gsm, '猫\n魚\n分かる\n判る\n空[から]\n象\n犬\n今日は雨です。');
  const outcome = await json(gsm, ['words', 'known', '--file', path]);
  expect(outcome).toMatchObject({ marked: 5, alreadyMarked: 1, skippedRows: 1, batch: 1 });
  expect(await marks(gsm)).toEqual({ 猫: 'known', 魚: 'ignored', わかる: 'known', 犬: 'known' });
  expect(await json(gsm, ['words', 'known', '--file', path])).toMatchObject({ marked: 0, batch: null });
  await json(gsm, ['words', 'known', '犬']);
  expect((await json(gsm, ['words', 'batches'])).batches).toMatchObject([{ id: 1, source: 'known.txt', words: 4 }]);
  expect((await cli(gsm, ['words', 'unmark', '--batch', '1'])).stdout).toBe('4 words unmarked (known.txt).\n');
  expect(await marks(gsm)).toEqual({ 魚: 'ignored', 犬: 'known' });
  expect((await cli(gsm, ['words', 'unmark', '--batch', '1'])).code).toBe(1);
});

it('marks the words that were read in enough lines', async () => {
  const gsm = await reader();
  expect((await cli(gsm, ['words', '--missing'])).stderr).toContain('words known --seen');
  expect((await json(gsm, ['words', 'known', '--seen', '4'])).marked).toBe(0);
  expect((await json(gsm, ['words', 'known', '--seen', '3'])).words).toEqual(['猫']);
  expect((await json(gsm, ['words', 'known', '--seen', '2'])).words).toEqual(['食べる']);
  await json(gsm, ['words', 'unmark', '--batch', 'last']);
  expect(await marks(gsm)).toEqual({ 猫: 'known' });
});

it('suggests --file for a path, and marks nothing', async () => {
  const refusal = await cli(new FakeGsm(), ['words', 'known', 'known.txt']);
  expect(refusal).toMatchObject({ code: 2, stderr: expect.stringContaining('--file known.txt') });
});

it('orders words and kanji by when they were last met, and gives a kanji its words', async () => {
  const gsm = await reader();
  const { words } = await json(gsm, ['words', '--sort', 'last-seen']);
  expect([words[0], words[3]]).toMatchObject([
    { word: '魚', lastSeen: '2026-06-01' },
    { word: '猫', lastSeen: '2026-06-03' },
  ]);
  const { kanji } = await json(gsm, ['kanji', '--sort', 'last-seen', '--words']);
  expect(kanji.map((entry) => entry.kanji).join('')).toBe('魚空猫食犬');
  expect(kanji[3].words).toEqual([
    { word: '食べる', reading: 'たべる', count: 2, meanings: expect.arrayContaining(['to eat']) },
  ]);
  expect((await cli(gsm, ['kanji', '--words', '--limit', '1'])).stdout).toMatch(/猫 +5 +猫 +ねこ +3 /);
  expect((await cli(gsm, ['kanji', '--words', '--csv'])).stdout).toContain('食,2,2026-06-01,2026-06-03,食べる');
});
