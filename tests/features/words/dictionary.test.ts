import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { findLines } from '../../../src/features/search/find-lines';
import { openDictionary } from '../../../src/features/words/dictionary';
import { markWords, readMarks, saveMarks } from '../../../src/features/words/knowledge';
import { explained, wordsOfKanji } from '../../../src/features/words/meanings';
import { cardMatcher } from '../../../src/features/words/rules/spellings';
import { listWords } from '../../../src/features/words/rules/word-list';
import { bestSentences } from '../../../src/features/words/sentences';
import { readVocabulary } from '../../../src/features/words/vocabulary';
import { wordIndexOf } from '../../../src/features/words/word-index';
import { senses } from '../../../src/features/words/wording';
import { WordyGsm } from '../../support/words';

const ALL = { span: null, game: null };

/** A library that has read the lines of each game, one a minute. */
function havingRead(games) {
  const gsm = new WordyGsm();
  Object.entries(games).forEach(([game_name, lines], day) =>
    lines.forEach((text, minute) =>
      gsm.line(`2026-06-0${day + 1} 20:${String(minute).padStart(2, '0')}`, text, { game_name }),
    ),
  );
  return gsm.library();
}

const counted = (library, game = null) =>
  wordIndexOf(library).countAndRead({}, () => readVocabulary(library, { ...ALL, game }));
const listed = async (library, filter = {}, game = null) => listWords(await counted(library, game), filter);
const spelt = (words) => words.map(({ word, count }) => word + count).join(' ');
const names = async (library, game) =>
  spelt((await listed(library, {}, game)).filter(({ partOfSpeech }) => partOfSpeech === 'name'));
const found = async (library, text) =>
  (await findLines(library, { ...ALL, terms: [text], word: true, limit: 9 }, {})).hits.map((hit) =>
    hit.text.slice(...hit.match),
  );

describe('the table', () => {
  it('has every sense, and nothing for what is no word', () => {
    const dictionary = openDictionary();
    expect(dictionary.entries('手').flatMap(({ meanings }) => meanings)).toContain('hand, arm');
    const firstSenses = (word) => dictionary.entries(word).map(({ meanings }) => meanings[0]);
    expect(firstSenses('何').join()).not.toContain('whatsit');
    expect(firstSenses('人').join()).not.toContain('capable');
    for (const text of ['', '\n', '手\t2', '\u{10FFFF}', '軽音部']) expect(dictionary.entries(text)).toEqual([]);
  });

  it('is credited', () => expect(readFileSync('dist/LICENSES.txt', 'utf8')).toContain('JMdict'));

  it('never shows one sense of many as the meaning', () => {
    const meanings = ['hand, arm', 'handle', 'trouble, care'];
    expect([40, 22, 20, 12].map((cells) => senses(meanings, cells))).toEqual([
      'hand, arm; handle; trouble, care',
      'hand; handle; trouble',
      'hand; handle +1 more',
      'hand +2 more',
    ]);
  });
});

describe('a word in several spellings', () => {
  const reader = () => havingRead({ A: ['分かった。', 'わかる。わかる。判る。', 'わかります。', '橋と箸。'] });

  it('is counted, shown and found as one', async () => {
    const library = reader();
    const [first, ...others] = explained(await listed(library));
    expect(first).toMatchObject({ word: 'わかる', count: 3, spellings: ['わかる', '判る', '分かる'] });
    expect(first.meanings.join()).toContain('to understand');
    expect(spelt(others)).toBe('橋1 箸1');
    for (const text of ['分かる', 'わかる', '解る', '判りました']) expect(await found(library, text)).toHaveLength(3);
  });

  it('is covered by a mark on any of them, and loses that mark by any', async () => {
    const library = reader();
    saveMarks(library.store, ['判る', '橋'], 'known', 0);
    saveMarks(library.store, ['分かる'], 'ignored', 0);
    expect(spelt(await listed(library, { missing: true }))).toBe('箸1');
    expect((await listed(library))[0].status).toBe('known');
    markWords(library.store, (await counted(library)).frequencies, ['わかる'], null, 0);
    expect([...readMarks(library.store).keys()]).toEqual(['橋']);
  });

  it.each([
    ['分かる', ['わかる'], 'わかる'],
    ['解る', [], 'わかる'],
    ['わかる', [], 'わかる'],
    ['橋', ['はし'], '橋'],
    ['端', ['はし'], ''],
  ])('a card for %s %j covers "%s"', async (spelling, readings, covered) => {
    const { words, find } = (await counted(reader())).frequencies;
    const isOnCard = cardMatcher([{ spellings: [spelling], readings }], find);
    expect(
      [...words.values()]
        .filter(isOnCard)
        .map(({ word }) => word)
        .join(),
    ).toBe(covered);
  });

  it('is among the words of each of its kanji', async () => {
    const words = wordsOfKanji(
      await counted(havingRead({ A: ['自分が', '自分の', '判断は', 'わかる。わかる', '判る'] })),
      ['分', '判'],
    );
    expect([...words.values()].map(spelt)).toEqual(['自分2', '判断1 判る2']);
  });
});

it('keeps two words that are spelt alike apart, in marks too', async () => {
  const library = havingRead({ A: ['主が来た。', '主に使う。'] });
  const statuses = async () =>
    Object.fromEntries(
      (await listed(library)).filter(({ word }) => word === '主').map((it) => [it.reading, it.status]),
    );
  saveMarks(library.store, ['主'], 'known', 0);
  expect(await statuses()).toEqual({ あるじ: 'known', おも: 'known' });
  markWords(library.store, (await counted(library)).frequencies, ['主[おも]'], null, 0);
  expect(await statuses()).toEqual({ あるじ: 'known', おも: null });
});

it('gives a word that is as often one kind as another the same kind, whichever was met first', async () => {
  const lines = ['また来た。', '雨だ。また、風もある。'];
  const kinds = await Promise.all([lines, lines.toReversed()].map((A) => listed(havingRead({ A }))));
  const [one, other] = kinds.map((words) => words.find(({ word }) => word === 'また'));
  expect(one).toEqual(other);
});

it('keeps kana apart that two common words are read as', async () => {
  expect(spelt(await listed(havingRead({ A: ['そばにいて。', '蕎麦だ。'] })))).toMatch(/そば1.*蕎麦1/);
});

describe('names', () => {
  it('are names in every line of their game, and in no other game', async () => {
    const library = havingRead({
      A: [
        '楓ちゃん、おはよう。',
        '楓の家に行く。',
        'みおりんさんが来た。',
        'みおりんを見た。',
        'ひかり「うん」',
        'ひかりに渡す。',
      ],
      B: ['楓の葉が赤い。'],
    });
    expect(await names(library, 'A')).toBe('楓2 みおりん2 ひかり2');
    expect(await names(library, 'B')).toBe('');
    expect(await found(library, 'みおりん')).toEqual(['みおりん', 'みおりん']);
  });

  it('are not made of a common word that mostly has no title', async () => {
    const lines = (count, line) => Array(count).fill(line);
    const cats = [
      ...lines(5, '猫ちゃんだ。'),
      ...lines(6, '猫を見た。'),
      ...lines(5, 'ネコちゃんだ。'),
      ...lines(12, 'ネコを見た。'),
    ];
    const library = havingRead({ A: cats, B: [...lines(5, '猫ちゃんだ。'), '猫を見た。'] });
    expect([await names(library, 'A'), await names(library, 'B')]).toEqual(['', '猫6']);
  });

  it('include what is frequent in one game and in no dictionary, but not what many games share', async () => {
    const often = (line) => Array(5).fill(line);
    const library = havingRead({
      A: [...often('ルグニカの'), ...often('ポーションを'), ...often('スマホを')],
      B: ['ポーションを'],
      C: ['ポーションを'],
    });
    expect(await names(library, 'A')).toBe('ルグニカ5');
  });

  it('do not include a word that once had a title', async () => {
    expect(await names(havingRead({ A: ['熊くんだ。', ...Array(30).fill('熊を見た。')] }), 'A')).toBe('');
  });
});

it('offers real words first, and can hide those in kana', async () => {
  const library = havingRead({ A: ['はい。', 'はい。', 'ゴトゴト鳴る。', 'ゴトゴトと', 'りんごと机。'] });
  expect(spelt(await listed(library, { missing: true }))).toBe('鳴る1 机1 りんご1 はい2 ゴトゴト2');
  expect(spelt(await listed(library, { missing: true, kana: false }))).toBe('鳴る1 机1');
});

it('picks a whole sentence over a scrap, a clause, a label and half a speech', async () => {
  const whole = '昨日の夜は、窓から先生を見かけたんだ';
  const library = havingRead({
    A: [
      whole,
      '先生…　ほッ　ほッ　あッ',
      '先生がそれをしたのだけれど、',
      '先生「それはそうなのだろうね」',
      '「先生はそうなのだろう。',
    ],
  });
  expect((await bestSentences(library, await counted(library), ['先生[せんせい]'])).get('先生[せんせい]').text).toBe(
    whole,
  );
});
