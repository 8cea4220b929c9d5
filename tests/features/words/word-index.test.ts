import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { beforeEach, describe, expect, it } from 'vitest';
import { ankiSync } from '../../../src/features/anki/job';
import { wordIndex } from '../../../src/features/words/job';
import { gameWordFigures, newWordsIn } from '../../../src/features/words/figures';
import { saveMarks } from '../../../src/features/words/knowledge';
import { findLines } from '../../../src/features/search/find-lines';
import { bestSentences } from '../../../src/features/words/sentences';
import { readVocabulary } from '../../../src/features/words/vocabulary';
import { WORDS_VERSION } from '../../../src/features/words/word-file';
import { listWords, wordFigures } from '../../../src/features/words/rules/word-list';
import { day } from '../../support/fake-gsm';
import { startAnki } from '../../support/mock-anki';
import { tokenized, WordyGsm } from '../../support/words';
import { wordIndexOf } from '../../../src/features/words/word-index';

beforeEach(() => void tokenized.splice(0));

const ALL = { span: null, game: null };
const on = (date) => ({ from: day(date), to: day(date) });
const cachePath = ({ source }) => join(source.folder, 'cache', 'words', `words-v${WORDS_VERSION}.db`);

const story = () =>
  new WordyGsm()
    .line('2026-06-01 20:00', '猫が猫を見た。')
    .line('2026-06-01 20:01', '田中は魚を食べている。')
    .line('2026-06-03 02:00', '猫は魚を食べなかった。', { game_name: 'B' })
    .line('2026-06-03 20:00', '犬がいる。', { game_name: 'B' });

const counted = (library, query = {}) =>
  wordIndexOf(library).countAndRead({}, () => readVocabulary(library, { ...ALL, ...query }));

async function listed(library, query = {}, filter = {}) {
  return listWords(await counted(library, query), filter)
    .map(({ word, count }) => word + count)
    .join(' ');
}

async function syncCards(library, ...words) {
  const anki = await startAnki(words.map((Expression) => ({ fields: { Expression } })));
  await ankiSync.run({ library, network: { ankiUrl: anki.url }, named: true });
}

/** One line in each of three chunks, the newest in the middle one. */
const threeChunks = () =>
  new WordyGsm()
    .line('2026-06-01 20:00', '猫', { rowid: 1 })
    .line('2026-06-03 20:00', '犬', { rowid: 5000 })
    .line('2026-06-02 20:00', '鳥', { rowid: 9000 });

describe('the list', () => {
  it('counts lines, most frequent first, with the reading and the first day', async () => {
    const library = story().line(null, '象').library();
    expect(await listed(library)).toBe('猫2 食べる2 魚2 見る1 田中1 いる1 犬1');
    expect(listWords(await counted(library), {})[1]).toEqual({
      id: '食べる[たべる]',
      word: '食べる',
      spellings: ['食べる'],
      reading: 'たべる',
      partOfSpeech: 'verb',
      count: 2,
      firstSeen: day('2026-06-01'),
      lastSeen: day('2026-06-03'),
      status: null,
    });
    expect(await listed(library, { everything: true })).toMatch(/^。4 .*を3 /);
  });

  it('narrows to a game, a range and what is new there', async () => {
    const gsm = story();
    expect(await listed(gsm.library(), { game: 'B' })).toBe('猫1 食べる1 魚1 いる1 犬1');
    expect(await listed(gsm.library(), { game: 'B' }, { new: true })).toBe('いる1 犬1');
    expect(await listed(gsm.library(), { span: on('2026-06-03') }, { new: true })).toBe('いる1 犬1');
    expect(await listed(gsm.library({ rollover: 4 }), { span: on('2026-06-02') })).toBe('猫1 食べる1 魚1');
    expect(tokenized).toHaveLength(4);
  });

  it('leaves out ignored words and hidden names, and keeps marks when the cache is lost', async () => {
    const gsm = story();
    const library = gsm.library({ 'words.hideNames': true });
    saveMarks(library.store, ['魚', '犬'], 'ignored', gsm.now);
    saveMarks(library.store, ['猫'], 'known', gsm.now);
    saveMarks(library.store, ['犬'], null, gsm.now);
    expect(await listed(library)).toBe('猫2 食べる2 見る1 いる1 犬1');
    expect(wordFigures(await counted(library))).toEqual({ uniqueWords: 5, newWords: 5, wordCoverage: 3 / 8 });
    library.close();
    writeFileSync(cachePath(library), 'not a database, but long enough to be taken for one');
    expect(await listed(gsm.library(), {}, { marked: true })).toBe('猫2 魚2');
  });

  it('takes a word for a name if a third of its uses show it to be one', async () => {
    const gsm = new WordyGsm();
    const lines = [
      'ルグニカは',
      'ルグニカさんと',
      'ルグニカの',
      'ルグニカに',
      'ルグニカを',
      'サブスクは',
      'サブスクの',
      'サブスクに',
      'サブスクを',
    ];
    lines.forEach((text, minute) => gsm.line(`2026-06-01 20:0${minute}`, text));
    const kinds = listWords(await counted(gsm.library()), {}).map(({ word, partOfSpeech }) => [word, partOfSpeech]);
    expect(Object.fromEntries(kinds)).toEqual({ ルグニカ: 'name', サブスク: 'noun' });
  });

  it('takes an archived game from what GSM kept, and says what it did not keep', async () => {
    const gsm = new WordyGsm().upgrade().game('old', 'Old').game('bare', 'Bare');
    gsm.line('2026-05-01 20:00', '猫だ', { game_id: 'old' }).line('2026-05-02 20:00', '象', { game_id: 'bare' });
    gsm.archive('old').archive('bare').line('2026-06-01 20:00', '猫と犬');
    gsm.run("UPDATE archived_game_days SET tokenized_lines = 1 WHERE game_id = 'old'");
    const [time] = gsm.column("SELECT first_timestamp FROM archived_game_days WHERE game_id = 'old'");
    const insert = "INSERT INTO archived_word_stats VALUES ('old', '2026-05-01', ?, ?, ?, ?, 3, ?, ?, 'line-1')";
    gsm.run(insert, 1, '猫', 'ネコ', '名詞', time, time).run(insert, 2, 'だ', 'ダ', '助動詞', time, time);
    const library = gsm.library();
    expect(await listed(library)).toBe('猫4 犬1');
    expect((await counted(library)).wordlessLines).toBe(1);
    const figuresOf = await gameWordFigures(library, null);
    expect(['old', 'bare', 'A'].map((game) => figuresOf(game).newWords)).toEqual([1, null, 1]);
  });
});

describe('the count', () => {
  it('goes newest first, and resumes where it was stopped', async () => {
    const gsm = threeChunks();
    const stop = new AbortController();
    const library = gsm.library();
    const onProgress = (fraction) => fraction > 0 && stop.abort();
    await expect(wordIndexOf(library).count({ signal: stop.signal, onProgress })).rejects.toThrow();
    expect((await readVocabulary(library, ALL)).progress).toEqual({ countedLines: 1, lines: 3 });
    expect(await listed(gsm.library())).toBe('猫1 鳥1 犬1');
    expect(tokenized).toEqual(['犬', '鳥', '猫']);
  });

  it('follows edits, deletions, back-fills and renumbered rows, tokenizing only new text', async () => {
    const gsm = threeChunks().line('2026-06-04 20:00', '馬');
    const library = gsm.library();
    await wordIndexOf(library).count();
    tokenized.splice(0);
    gsm
      .run("UPDATE game_lines SET line_text = '牛' WHERE line_text = '鳥'")
      .run("DELETE FROM game_lines WHERE line_text = '犬'");
    gsm.line('2026-05-01 20:00', '馬').run('UPDATE game_lines SET rowid = rowid - 8000 WHERE rowid > 8000');
    expect(await listed(library)).toBe('馬2 猫1 牛1');
    expect(tokenized).toEqual(['牛']);
    expect(await wordIndexOf(library).use((file) => file.chunks().size)).toBe(1);
  });

  it('is made again when a stored value is damaged', async () => {
    const gsm = story();
    const first = gsm.library();
    const expected = await listed(first);
    const cache = new Database(cachePath(first));
    cache.exec("UPDATE arrays SET bytes = zeroblob(length(bytes)) WHERE name = 'terms'").close();
    expect(await listed(gsm.library())).toBe(expected);
    expect(tokenized).toHaveLength(8);
  });

  it('works from memory where the cache cannot be written', async () => {
    const library = story().library();
    mkdirSync(join(library.source.folder, 'cache'), { recursive: true });
    writeFileSync(join(library.source.folder, 'cache', 'words'), '');
    expect(await listed(library)).toMatch(/^猫2/);
    expect(library.notices.join()).toContain('Working from memory');
  });

  it('is not started by other figures, which are null until it is done and then keep up', async () => {
    const gsm = story();
    const library = gsm.library();
    await library.histories.fresh();
    expect(existsSync(cachePath(library))).toBe(false);
    expect((await gameWordFigures(library, null))('B')).toEqual({
      uniqueWords: null,
      newWords: null,
      wordCoverage: null,
    });
    expect(await newWordsIn(library, on('2026-06-03'))).toBeNull();
    expect(tokenized).toEqual([]);
    await wordIndexOf(library).count();
    gsm.line('2026-06-03 21:00', '鳥', { game_name: 'B' });
    await library.histories.fresh();
    expect((await gameWordFigures(library, null))('B')).toEqual({ uniqueWords: 6, newWords: 3, wordCoverage: null });
    gsm.read('2026-06-04 20:00', 1001, { text: String });
    await library.histories.fresh();
    expect(await newWordsIn(library, on('2026-06-03'))).toBeNull();
  });

  it('leaves a long count due when `cron run` does not name it', async () => {
    const library = new WordyGsm().read('2026-06-01 00:00', 10_500, { gap: 1, text: String }).library();
    expect(await wordIndex.run({ library })).toMatchObject({
      status: 'skipped',
      detail: expect.stringContaining('6,405 of 10,500'),
    });
    expect((await wordIndex.run({ library })).status).toBe('done');
  });
});

describe('search', () => {
  const found = async (library, text, query = {}) => {
    const { total, hits } = await findLines(library, { ...ALL, limit: 50, terms: [text], word: true, ...query }, {});
    return [total, ...hits.map((hit) => hit.text.slice(...hit.match))];
  };

  it('finds every form, newest first, from the word, its reading or another form', async () => {
    const library = story().library();
    for (const text of ['食べる', 'たべる', '食べました'])
      expect(await found(library, text)).toEqual([2, '食べなかった', '食べている']);
    expect(await found(library, '食べる', { limit: 1 })).toEqual([2, '食べなかった']);
    expect(await found(library, '食べる', { game: 'A' })).toEqual([1, '食べている']);
    expect(await found(library, 'いる')).toEqual([1, 'いる']);
    expect(await found(library, '象')).toEqual([0]);
    await expect(found(library, '魚を食べる')).rejects.toThrow('more than one word (魚, 食べる)');
  });
});

describe('with cards', () => {
  it('matches through HTML, furigana, kana and inflection', async () => {
    const library = new WordyGsm().line('2026-06-01 20:00', '田中は猫がわかる。林檎を食べて、箸で勉強した。').library();
    await wordIndexOf(library).count();
    expect((await gameWordFigures(library, null))('A').wordCoverage).toBeNull();
    await syncCards(library, '<b>猫[ねこ]</b>', '分かる', 'りんご', '橋', '勉強する');
    expect(await listed(library, {}, { missing: true })).toBe('箸1 食べる1');
    expect((await gameWordFigures(library, null))('A').wordCoverage).toBe(4 / 7);
    saveMarks(library.store, ['箸'], 'known', 0);
    expect((await gameWordFigures(library, null))('A').wordCoverage).toBe(5 / 7);
  });

  it('covers the bold word of a sentence card, however it is inflected, and no other', async () => {
    const library = new WordyGsm()
      .line('2026-06-01 20:00', '猫は魚を食べる。犬もわかる。海が美しい。もらう。')
      .library();
    await wordIndexOf(library).count();
    await syncCards(
      library,
      '昨日は魚を<b>食べなかった</b>。',
      '<b>猫</b>が海を見ている。',
      'そんなことは<b>わかって</b>いるよ。',
      '犬の目はとても<b>美しかった</b>。',
      '友達に本を<b>もらった</b>んだ。',
    );
    expect(await listed(library, {}, { missing: true })).toBe('海1 犬1 魚1');
  });

  it('picks a whole sentence of natural length, and then the one whose other words are known', async () => {
    const gsm = new WordyGsm()
      .line('2026-06-01 20:00', '田中の猫が魚を食べた。')
      .line('2026-06-01 20:01', '魚！')
      .line('2026-06-01 20:02', '大きな鳥は、静かな海で魚を捕まえていました。')
      .line('2026-06-01 20:03', '鳥が飛ぶ。');
    const library = gsm.library();
    await syncCards(library, '猫');
    saveMarks(library.store, ['食べる'], 'known', gsm.now);
    const best = await bestSentences(library, await counted(library), ['魚[さかな]', '鳥[とり]']);
    expect(best.get('魚[さかな]')).toMatchObject({ id: 'line-1', unknownWords: 0, match: [5, 6] });
    expect(best.get('鳥[とり]')).toMatchObject({ id: 'line-3', unknownWords: 5 });
  });
});
