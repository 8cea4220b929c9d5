import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { saveMarks } from '../../../src/features/words/knowledge';
import { FrequencyCounter } from '../../../src/features/words/rules/frequency-counter';
import { listWords, wordFigures } from '../../../src/features/words/rules/word-list';
import { bestSentences } from '../../../src/features/words/sentences';
import { readVocabulary } from '../../../src/features/words/vocabulary';
import { wordIndexOf } from '../../../src/features/words/word-index';
import { day } from '../../support/fake-gsm';
import { scratch } from '../../support/scratch';
import { WordyGsm } from '../../support/words';

const TEXTS = [
  '猫が静かな海で魚を食べた。',
  '鳥は大きな魚を捕まえていました。',
  'ねこがさかなを食べている。',
  '渚を歩いて海を見た。',
  '渚さんは鳥を見ました。',
  '犬が庭で手紙を読んだ。',
];

const twoChunks = () =>
  new WordyGsm()
    .line('2026-06-01 20:00', TEXTS[0], { rowid: 1 })
    .line('2026-06-01 20:01', TEXTS[1], { rowid: 2, game_name: 'B' })
    .line('2026-06-01 20:02', TEXTS[3], { rowid: 3 })
    .line('2026-06-02 20:00', '雨。', { rowid: 5000 });

async function shown(library, game = null) {
  const view = await wordIndexOf(library).countAndRead({}, () => readVocabulary(library, { span: null, game }));
  const words = listWords(view, {});
  const ids = words.map(({ id }) => id);
  return { words, figures: wordFigures(view), best: await bestSentences(library, view, ids) };
}

function chunksCounted() {
  const addLines = vi.spyOn(FrequencyCounter.prototype, 'addLines');
  onTestFinished(() => addLines.mockRestore());
  return () => addLines.mock.calls.splice(0).map(([{ chunk }]) => chunk);
}

it('counts only the last chunk again after a new line', async () => {
  const gsm = twoChunks();
  const library = gsm.library();
  await shown(library);
  const counted = chunksCounted();
  gsm.line('2026-06-03 20:00', '猫が手紙を読んだ。');
  expect((await shown(library)).words[0]).toMatchObject({ word: '海', count: 2 });
  expect(counted()).toEqual([1]);
});

it('takes a word of the earlier chunks for a name once a new line addresses it', async () => {
  const gsm = twoChunks();
  const library = gsm.library();
  const nagisa = async () => (await shown(library)).words.find(({ word }) => word === '渚');
  expect(await nagisa()).toMatchObject({ partOfSpeech: 'noun', count: 1 });
  gsm.line('2026-06-03 20:00', TEXTS[4]);
  expect(await nagisa()).toMatchObject({ partOfSpeech: 'name', count: 2 });
});

it('counts the earlier uses of a word against its being a name', async () => {
  const gsm = new WordyGsm();
  for (let rowid = 1; rowid <= 30; rowid++) gsm.line('2026-06-01 20:00', TEXTS[3], { rowid });
  const library = gsm.line('2026-06-02 20:00', '雨。', { rowid: 5000 }).library();
  await shown(library);
  for (const minute of [1, 2]) {
    gsm.line(`2026-06-03 20:0${minute}`, TEXTS[3 + (minute % 2)]);
    expect((await shown(library)).words[0]).toMatchObject({ word: '渚', partOfSpeech: 'noun', count: 30 + minute });
  }
});

it('shows after any change what a library with no cache shows', async () => {
  const text = fc.constantFrom(...TEXTS);
  const change = fc.oneof(
    { arbitrary: fc.record({ read: text, fields: fc.constantFrom({}, { game_name: 'B' }) }), weight: 3 },
    fc.record({ edit: text, rowid: fc.constantFrom(1, 3, 5000) }),
    fc.record({ know: fc.constantFrom('魚', '海', '鳥') }),
    fc.record({ game: fc.constantFrom(null, 'B') }),
  );
  const property = fc.asyncProperty(fc.array(change, { minLength: 5, maxLength: 6 }), async (changes) => {
    const gsm = twoChunks();
    const library = gsm.library();
    let game = null;
    const known = [];
    await shown(library);
    for (const [step, each] of changes.entries()) {
      if (each.read) gsm.line(`2026-06-03 20:0${step}`, each.read, each.fields);
      if (each.edit) gsm.run(`UPDATE game_lines SET line_text = '${each.edit}' WHERE rowid = ${each.rowid}`);
      if (each.know) known.push(each.know);
      const fresh = gsm.library({}, scratch());
      for (const { store } of [library, fresh]) saveMarks(store, known, 'known', gsm.now);
      if ('game' in each) game = each.game;
      expect(await shown(library, game)).toEqual(await shown(fresh, game));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 8, endOnFailure: true });
});

it('keeps the counts of the earlier chunks for the next launch', async () => {
  const gsm = twoChunks();
  const first = await shown(gsm.library());
  const counted = chunksCounted();
  expect(await shown(gsm.library())).toEqual(first);
  expect(counted()).toEqual([1]);
});

it('reads only the chunks of a range, and still knows when its words were first read', async () => {
  const library = twoChunks().line('2026-06-02 20:01', TEXTS[0], { rowid: 5001 }).library();
  await shown(library);
  const counted = chunksCounted();
  const listed = async (from, to) =>
    listWords(await readVocabulary(library, { span: { from: day(from), to: day(to) }, game: null }), {});
  const cat = (words) => words.find(({ word }) => word === '猫');
  const second = await listed('2026-06-02', '2026-06-02');
  expect(cat(second)).toMatchObject({ count: 1, firstSeen: day('2026-06-01') });
  expect(second.map(({ word }) => word)).not.toContain('鳥');
  expect(counted()).toEqual([1]);
  expect(cat(await listed('2026-06-01', '2026-06-02')).count).toBe(2);
  expect(counted()).toEqual([]);
  expect(cat(await listed('2026-06-01', '2026-06-01')).count).toBe(1);
});
