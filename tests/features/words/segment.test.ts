import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { archivedTerm } from '../../../src/features/words/rules/archived-term';
import { openDictionary } from '../../../src/features/words/dictionary';
import { newWordsPerStretch } from '../../../src/features/words/rules/growth';
import { isVocabulary } from '../../../src/features/words/rules/term';
import { segmenter } from '../../support/words';

const usesIn = (line) => segmenter.segment(line).filter(({ partOfSpeech }) => isVocabulary(partOfSpeech));
const wordsIn = (line) =>
  usesIn(line)
    .map(({ word }) => word)
    .join(' ');

describe('the words of a line', () => {
  test.each([
    ['particles, auxiliaries, symbols and numbers', '猫が3匹、三十分も魚を食べました！ OK', '猫 魚 食べる'],
    ['helper verbs', '読んでいる本を書いてしまったので見てくる', '読む 本 書く 見る'],
    ['the same verbs at work', '猫がいる。明日くる', '猫 いる 明日 くる'],
    ['する on a noun', '勉強する。何をする', '勉強 何 する'],
    ['set endings', '雨かもしれない。学生ではない。高くない', '雨 学生 高い'],
    ['nominalizers', '泳ぐのが好きなんだ。行くことにした', '泳ぐ 好き 行く する'],
    ['suffixes', '可能性と具体的な読み方', '可能性 具体的 読み方'],
    ['suffixes that make no word', '先生達と田中さんと俺たち', '先生 田中 俺'],
    ['prefixes', 'お兄ちゃんのお部屋は大問題', 'お兄ちゃん 部屋 大問題'],
    ['compound verbs', '歩き出して食べ始めた', '歩き出す 食べる'],
    ['split names', 'エミリアと与次郎', 'エミリア 与次郎'],
    ['two loanwords', 'コーヒーカップ', 'コーヒー カップ'],
    ['counted people', '一人と二人と五人', '一人 二人'],
    ['stutters and clipped ends', 'そ、そんなっ……！　ちょ、ちょっと待っ', 'そんな ちょっと 待つ'],
    ['drawn-out vowels', 'すごーい！　どーして？　ダメだよぉ', 'すごい どうして ダメ'],
    ['noises', 'うううう、んっ、ふふっ、えへへ、ハハハ、ウフフ', ''],
    ['potential forms', '読めないし、会えなかったが、続ける', '読む 会う 続ける'],
    ['adjectives in ない', 'しょうがないよ。だらしなくて、すまない', 'しょうがない だらしない すまない'],
    ['rough adjectives', 'すげぇ！　やべっ、うっせーな', 'すごい やばい うるさい'],
    ['ん for ら', 'わかんないし、つまんねー映画だ', 'わかる つまらない 映画'],
    ['ん for れ', '信じらんない', '信じる'],
    ['stressed words', 'すっごく、ぜんっぜん', 'すごい ぜんぜん'],
    ['わけない', '勝てるわけないだろ', '勝つ わけ'],
    [
      'stems in katakana',
      'ヤバかった。ムカつく。秘密をバラした。兄がキレた。',
      'ヤバい ムカつく 秘密 バラす 兄 キレる',
    ],
    ['nouns in katakana before する', 'キスした。ケガした。', 'キス ケガ'],
    ['any potential form', '穴を掘れる。登れない。', '穴 掘る 登る'],
    ['a prefix before what looks like a place', '軽音部に入りたい。', '軽音部 入る'],
    ['a stem as a noun', '山の祟りだ。', '山 祟り'],
    ['a quotation of nothing', 'てことは', ''],
    ['written laughter', 'それ私もやった笑', 'それ 私 やる'],
    ['line breaks within words', 'ありま\nせん。パソ\nコンを使う。', 'ある パソコン 使う'],
    ['line breaks between words', '剣\n盾\nポーション\nエーテル', '剣 盾 ポーション エーテル'],
    ['spaced kana', 'がっこうで　けんきゅうを　する。', 'がっこう けんきゅう する'],
    ['ちゃんと after a name', '唯ちゃんと帰る。宿題ちゃんとやった', '唯 帰る 宿題 ちゃんと やる'],
    ['names in hiragana', 'ひなたちゃんとみおりんさんが', 'ひなた みおりん'],
    ['helpers on loanwords', 'アップデートした。チートすぎる', 'アップデート チート'],
    ['titles', '神様と楓ちゃんと楓先輩', '神様 楓 楓 先輩'],
    ['an unusual ending', '驚ろいた', ''],
    ['いい', '一番いい、本', '一番 いい 本'],
    ['readings in brackets', '林檎（りんご）を食（た）べた', '林檎 食べる'],
    ['half-width kana', 'ｹﾞｰﾑｾﾝﾀｰでＴシャツを', 'ゲームセンター Tシャツ'],
    ['a run that is no word', 'ア'.repeat(30), ''],
    ['NUL and astral characters', '猫\0と😀と犬', '猫 犬'],
  ])('%s', (_, line, words) => expect(wordsIn(line)).toBe(words));

  test.each([
    ['食べた', 'たべる'],
    ['来なかった', 'くる'],
    ['出来ない', 'できる'],
    ['美しかった', 'うつくしい'],
    ['歩き出した', 'あるきだす'],
    ['二人', 'ふたり'],
    ['身体が', 'からだ'],
    ['ケーキ', 'ケーキ'],
    ['話せない', 'はなす'],
    ['お姉さん', 'おねえさん'],
    ['殺人鬼', 'さつじんき'],
    ['罰ゲーム', 'ばつげーむ'],
    ['ぶっ殺す', 'ぶっころす'],
    ['１つ', 'ひとつ'],
    ['一人', 'ひとり'],
    ['軽音部', ''],
    ['朱莉亜ちゃん', ''],
    ['管理人', 'かんりにん'],
    ['二人分', 'ふたりぶん'],
  ])('%s is read as its dictionary form, %s', (line, reading) => expect(usesIn(line)[0].reading).toBe(reading));

  test.each([
    ['田中の', 'name'],
    ['森さん', 'name'],
    ['金がない', 'noun'],
    ['店員さん', 'noun'],
    ['ルグニカは', 'name'],
    ['ルグニカ！', 'name'],
    ['カイちゃんの', 'name'],
    ['スマホが鳴る', 'noun'],
    ['サブスクを', 'noun'],
    ['あかりを', 'noun'],
    ['源因は', 'noun'],
    ['朱莉亜ちゃんが笑った。', 'name'],
    ['こまちちゃん、おはよう。', 'name'],
    ['唯ちゃんと帰る。', 'name'],
    ['桜「おはよう」', 'name'],
    ['【あかね】「うん」', 'name'],
    ['先生「座れ」', 'noun'],
    ['男\n「誰だ」', 'noun'],
    ['おばあちゃんが', 'noun'],
  ])('%s starts with a %s', (line, kind) => expect(usesIn(line)[0].partOfSpeech).toBe(kind));

  const wordsAmong = (lines) => new Set(lines.map((line) => usesIn(line)[0].id)).size;

  test.each([
    ['わかる 分かる 判った'],
    ['俺 オレ おれは'],
    ['あッ あっ'],
    ['ヤバイ やばい ヤバかった'],
    ['ダメだ 駄目だ だめだ'],
    ['１人 一人'],
  ])('%s are one word', (lines) => expect(wordsAmong(lines.split(' '))).toBe(1));

  test.each([
    ['橋を 箸を はしを'],
    ['そこに 底に'],
    ['さっきの 殺気の'],
    ['メイドが 冥土が'],
    ['する 擦る 刷る'],
    ['いける 生ける'],
  ])('%s stay apart', (lines) => expect(wordsAmong(lines.split(' '))).toBe(lines.split(' ').length));

  test('a place covers the inflection, wherever decorations were cut', () => {
    const line = '😀す、すごーい！　林檎（りんご）を食べられなかったよ';
    expect(usesIn(line).map(({ start, end }) => line.slice(start, end))).toEqual([
      'すごーい',
      '林檎',
      '食べられなかった',
    ]);
  });

  test('a giant line loses no word at the cuts', () => {
    const line = '図書館で勉強した。'.repeat(200);
    const found = usesIn(line).map(({ start, end }) => line.slice(start, end));
    expect(found.join('')).toBe('図書館勉強'.repeat(200));
  });

  test('any text gives places in order and within it', () => {
    const unit = fc.constantFrom(...'猫食べたっーぁ、…（）あアｱｶﾞ1a \n\0😀𠮟');
    const holds = (line) =>
      segmenter
        .segment(line)
        .every(
          ({ start, end }, index, uses) => start < end && end <= line.length && start > (uses[index - 1]?.start ?? -1),
        );
    fc.assert(fc.property(fc.string({ unit, maxLength: 30 }), holds), { seed: 16, numRuns: 200 });
  });
});

test("GSM's archived words are classed and identified as ours, and lose an inflected reading", () => {
  const archived = (...recorded) => archivedTerm(...recorded, openDictionary());
  expect(archived('食べる', 'タベ', '動詞')).toEqual({
    id: '食べる[たべる]',
    word: '食べる',
    reading: 'たべる',
    partOfSpeech: 'verb',
  });
  expect(archived('わかる', 'ワカッ', '動詞').id).toBe('分かる[わかる]');
  expect(archived('静か', 'シズカ', '形状詞')).toMatchObject({ reading: 'しずか', partOfSpeech: 'na-adjective' });
  expect(archived('三十', 'サンジュウ', '名詞').partOfSpeech).toBe('number');
});

test('new words fall in the stretch where their line ends, and a part stretch is scaled', () => {
  const day = { time: [1, 2, 3, 4], characters: [10_000, 9_999, 10_000, 5_000], byGame: new Map([['A', [0, 2, 3]]]) };
  expect(newWordsPerStretch([1, 1, 1, 3, 3, 4], [day], 'A')).toEqual([3, 2, 2]);
});
