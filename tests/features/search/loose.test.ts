import { expect, it } from 'vitest';
import { findLines } from '../../../src/features/search/find-lines';
import { typedTerms } from '../../../src/features/search/rules/typed-terms';
import { wordIndexOf } from '../../../src/features/words/word-index';
import { FakeGsm } from '../../support/fake-gsm';

const libraryOf = (...texts) =>
  new FakeGsm().read('2026-06-15 10:00', texts.length, { text: (index) => texts[index] }).library();

async function found(library, typed) {
  const query = { terms: typedTerms(typed), loose: true, game: null, span: null, limit: 50 };
  return (await findLines(library, query, {})).hits.map(({ text }) => text).reverse();
}

it.each([
  ['どきどき', ['ドキドキする', 'ﾄﾞｷﾄﾞｷ', 'どきドキ'], ['ときとき']],
  ['ドキドキ', ['どきどき'], []],
  ['消しごむ', ['消しゴム'], []],
  ['りょうしん', ['良心が痛む', '両親'], ['良い心']],
  ['ryoushin', ['良心', 'リョウシン', 'Ryoushin'], ['漁師']],
  ['Ryōshin', ['良心'], []],
  ['ｒｙｏｕｓｉｎｎ', ['良心'], []],
  ['shimbun', ['新聞'], []],
  ['raamen', ['ラーメン'], []],
  ['tabeta', ['食べた'], ['食べる']],
  ['たのしかった', ['楽しかった'], ['楽しい']],
  ['ねこが', ['猫が来た'], ['猫を見た']],
  ['tegami neko', ['猫の手紙'], ['猫', '手紙']],
  ['xyz', ['XYZ'], ['猫']],
])('loosely finds %j in %j but not in %j', async (typed, matching, others) => {
  expect(await found(libraryOf(...matching, ...others), typed)).toEqual(matching);
});

it('finds other spellings of a word once words are counted', async () => {
  const library = libraryOf('それは解る', 'それは分かる', '解けた');
  await wordIndexOf(library).count();
  expect(await found(library, 'wakaru')).toEqual(['それは解る', 'それは分かる']);
});

it.each([
  ['猫\u3000手紙 ', ['猫', '手紙']],
  ['"the end" 猫', ['the end', '猫']],
  ['”the end”', ['the end']],
  ['猫 "the e', ['猫', 'the e']],
  ['"', ['"']],
  ['', []],
])('takes the field %j for the terms %j', (typed, terms) => {
  expect(typedTerms(typed)).toEqual(terms);
});
