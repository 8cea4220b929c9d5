import { expect, it } from 'vitest';
import { wordInField } from '../../../src/features/anki/rules/note-word';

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
  ['<b>食</b>べる', ['食べる'], []],
  ['まさか！', ['まさか'], ['まさか']],
])('reads %j', (html, spellings, readings) => expect(wordInField(html)).toEqual({ kind: 'word', spellings, readings }));

it.each([
  ['その<b>図書室</b>は静かだ。', ['図書室'], []],
  ['<strong>猫</strong>が好き', ['猫'], []],
  ['ここは<b> 図書室[としょしつ]</b>だ。', ['図書室'], ['としょしつ']],
  ['もう<b>食べ</b><b>た</b>の？<br>うん', ['食べた'], []],
  ['<span style="font-weight: 700;">雨</span>と<b>雪</b>が降る。', ['雨', '雪'], []],
  ['{{c1::猫::動物}}が好きだ。', ['猫'], []],
])('takes the bold word of %j', (html, spellings, readings) =>
  expect(wordInField(html)).toEqual({ kind: 'bold', spellings, readings }),
);

it.each(['猫だ。', '日本の首都は？', '<b>その図書室は静かだ。</b>', 'そんなことは一度も言った覚えがないんだけど'])(
  'finds no word in %j',
  (html) => expect(wordInField(html)).toMatchObject({ kind: 'sentence', spellings: [] }),
);

it.each(['<img src="絵.png">', 'Capital of France?', '[sound:音声.mp3]'])('finds no Japanese in %j', (html) =>
  expect(wordInField(html)).toBeNull(),
);
