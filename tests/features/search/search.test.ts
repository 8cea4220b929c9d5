import { expect, it } from 'vitest';
import { findLines } from '../../../src/features/search/find-lines';
import { day, FakeGsm } from '../../support/fake-gsm';

const search = (gsm, text, query = {}, task = {}) =>
  findLines(gsm.library(), { terms: [text].flat(), regex: false, game: null, span: null, limit: 50, ...query }, task);
const withTexts = (...texts) => new FakeGsm().read('2026-06-15 10:00', texts.length, { text: (index) => texts[index] });

it.each([
  ['猫', ['猫だ', '子猫と猫'], ['犬']],
  ['学校', ['学校へ'], ['学', '校']],
  ['ユーザー', ['ﾕｰｻﾞｰ', 'ユーザー'], ['ユーサー']],
  ['ﾕｰｻﾞｰ', ['ユーザー'], []],
  ['サ', ['ｻ', 'サ'], ['ｻﾞ', 'ザ']],
  ['abc 1', ['ＡＢＣ\u3000１', 'aBc 1'], ['abc1']],
  ['100%', ['100％', '100%'], ['1000']],
  ['a_c', ['a_c'], ['abc']],
  [`'"\\.*(`, [`'"\\.*(`], ['x']],
  ['…', ['ああ…', '...', '・・・', '‥', '．．．'], ['a.b', 'ア・イ']],
  ['あ...い', ['あ……い', 'あ…\n…い', 'あ･･･い', 'あ...い'], ['あ.い', 'あい']],
  ['あ……い', ['あ...い', 'あ…い'], ['あ・い']],
  ['.', ['a.', '...'], ['…']],
  ['𠮟', ['𠮟る', '叱る'], ['𠮷']],
  ['叱る', ['𠮟る'], []],
  ['神様', ['\ufa19様', '神様'], ['紳様']],
  ['\ufa19', ['神', '\ufa19'], []],
  ['文', ['\u2f42', '文'], []],
  ['\u2f42章', ['文章'], []],
  ['長い', ['\u2ed1い'], []],
  ['葛城', ['葛\u{e0100}城', '葛\ufe00城'], ['葛の城']],
  ['葛\u{e0100}城', ['葛城', '葛\u{e0101}城'], []],
  ['ね〜', ['ね～', 'ね~', 'ね〜'], ['ねー']],
  ['ね～', ['ね〜'], []],
  ['――あ', ['——あ', '──あ'], ['一一あ']],
  ["it's", ['it’s'], ['its']],
  ['え！？', ['え⁉', 'え!?'], ['え！']],
  ['え⁉', ['え！？', 'え⁉'], []],
  ['どきどき', ['どきどき'], ['ドキドキ']],
  [
    ['猫', '手紙'],
    ['猫の手紙', '手紙と猫'],
    ['猫', '手紙'],
  ],
  ['猫 手紙', ['猫手紙'], ['猫の手紙']],
  ['負けない', ['負け\nない', '負\u3000け ない', '負け\r\n ない'], ['負け', 'ない', '負け、ない']],
  ['負け ない', ['負けない'], []],
  ['猫\u3000', ['猫だ'], []],
  [' the end ', ['THE\nEND'], ['theend', 'the e nd']],
  [' ', ['a b'], ['ab']],
  ['後', ['前\0後'], [null]],
])('finds %j in %j but not in %j', async (query, matching, others) => {
  const { total, hits } = await search(withTexts(...matching, ...others), query);
  expect([total, hits.map(({ text }) => text).reverse()]).toEqual([matching.length, matching]);
});

it('says where the match is, in the text as it was written', async () => {
  const [{ text, match }] = (await search(withTexts('𠮟るﾕｰｻﾞｰだ'), 'ユーザー')).hits;
  expect(text.slice(...match)).toBe('ﾕｰｻﾞｰ');
});

it('marks the earliest of several terms, and names the others', async () => {
  const [{ text, match, alsoMatched }] = (await search(withTexts('手紙とﾈｺ'), ['ネコ', '手紙'])).hits;
  expect([text.slice(...match), alsoMatched]).toEqual(['手紙', ['ﾈｺ']]);
});

it('marks a match across a line break from its first character to its last', async () => {
  const [{ text, match }] = (await search(withTexts('絶対 負け\n ない よ'), '負けない ')).hits;
  expect(text.slice(...match)).toBe('負け\n ない');
});

it('finds rows on both sides of each block of a chunk, by text and by regex', async () => {
  const rows = [0, 255, 256, 511, 599];
  const gsm = withTexts(
    ...Array.from({ length: 600 }, (_, row) => (rows.includes(row) ? '猫' : row === 300 ? '\0' : '犬')),
  );
  for (const regex of [false, true]) {
    const { hits } = await search(gsm, '猫', { regex });
    expect(hits.map(({ id }) => id).reverse()).toEqual(rows.map((row) => `line-${row + 1}`));
  }
});

it('is not confused by a byte that is not UTF-8', async () => {
  expect((await search(withTexts(Buffer.from([0xff, 0x61]), 'b', 'a'), 'a')).hits.map(({ id }) => id)).toEqual([
    'line-3',
    'line-1',
  ]);
});

it('gives the newest first wherever their rows are, with the full total', async () => {
  const gsm = new FakeGsm();
  [5, 1, 9, 3, 7].forEach((second, chunk) => gsm.line(1.7e9 + second, `猫${second}`, { rowid: chunk * 4096 + 1 }));
  const { total, hits } = await search(gsm, '猫', { limit: 3 });
  expect([total, ...hits.map(({ text }) => text)]).toEqual([5, '猫9', '猫7', '猫5']);
});

it('filters by game and by days', async () => {
  const gsm = new FakeGsm()
    .game('g1', 'A')
    .line('2026-06-14 23:59:59')
    .line('2026-06-15 00:00')
    .line('2026-06-15 23:59:59', undefined, { game_name: 'B' })
    .line('2026-06-16 00:00');
  await gsm.history();
  const span = { from: day('2026-06-15'), to: day('2026-06-15') };
  const totals = await Promise.all(
    [{ span }, { game: 'g1' }, { span, game: 'B' }].map((query) => search(gsm, 'あ', query)),
  );
  expect(totals.map(({ total }) => total)).toEqual([2, 3, 1]);
});

it('matches a regex on each line by itself, names an invalid one, and stops a runaway', async () => {
  const gsm = withTexts('Aだ', 'だa', `${'あ'.repeat(60)}！`);
  expect((await search(gsm, '^a.$', { regex: true })).total).toBe(1);
  expect((await search(gsm, ['^だ', 'a$'], { regex: true })).total).toBe(1);
  await expect(search(gsm, '(', { regex: true })).rejects.toThrow(/not a valid regular expression: unterminated group/);
  await expect(search(gsm, '^(あ+)+$', { regex: true })).rejects.toThrow(/took too long/);
});

it('can be cancelled', async () => {
  await expect(search(withTexts('あ'), 'あ', {}, { signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
});
