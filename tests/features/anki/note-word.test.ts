import { expect, it } from 'vitest';
import { wordInField, wordOfNote } from '../../../src/features/anki/rules/note-word';
import { wordFields } from '../../../src/features/anki/collection';

it.each([
  ['<b>図書</b>&nbsp;<img src="写真.png" alt="a>絵">[sound:音声.mp3]', ['図書'], []],
  ['静[しず]かな 図書室[としょしつ]', ['静かな図書室'], ['しずかなとしょしつ']],
  ['宇宙[空]', ['宇宙'], []],
  ['お茶[ちゃ]', ['お茶'], ['おちゃ']],
  ['お茶[おちゃ]', ['お茶'], ['おちゃ']],
  ['取[と]り扱[あつか]い', ['取り扱い'], ['とりあつかい']],
  ['食べる[たべる;k2]', ['食べる'], ['たべる']],
  ['<ruby>本気<rt>真剣</rt></ruby>', ['本気'], []],
  ['お<ruby>見<rp>(</rp><rt>み</rt><rp>)</rp>舞<rt>ま</rt></ruby>い', ['お見舞い'], ['おみまい']],
  ['{{c1::猫::動物}}&#x20B9F;', ['猫𠮟'], []],
  ['分かる・解る<br>わかる', ['分かる', '解る', 'わかる'], ['わかる']],
  ['ｱｲｽ・クリーム', ['アイス・クリーム'], []],
  ['図書室（としょしつ）', ['図書室'], ['としょしつ']],
  ['ねこ【猫】', ['ねこ', '猫'], ['ねこ']],
  ['静か（な）', ['静か'], []],
  ['～沿い\u200b\u001b', ['沿い'], []],
  ['<img src="絵.png">', [], []],
])('reads %j', (html, spellings, readings) => expect(wordInField(html)).toEqual({ spellings, readings }));

it("joins the word fields whatever their case, and takes the word's reading but not the sentence's", () => {
  const fields = {
    expression: { value: '分かる' },
    'Other Form': { value: '解る' },
    ExpressionReading: { value: 'ワカル' },
    SentenceFurigana: { value: '話[はなし]が 分[わ]かる' },
  };
  expect(wordOfNote(fields, wordFields('Expression, Other Form'))).toEqual({
    spellings: ['分かる', '解る'],
    readings: ['わかる'],
  });
});

it('still finds a field whose name holds a comma', () => {
  expect(wordOfNote({ 'Word, plain': { value: '猫' } }, wordFields('Word, plain')).spellings).toEqual(['猫']);
});
