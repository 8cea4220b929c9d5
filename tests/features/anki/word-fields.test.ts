import { expect, it } from 'vitest';
import { chooseWords, fieldReader } from '../../../src/features/anki/rules/word-fields';

function choose(notes, field = 'Expression', noteType = '') {
  const read = fieldReader({ field, noteType });
  const chosen = chooseWords(
    notes.map(({ type = 'Type', ...fields }) => read(type, Object.entries(fields))),
    { field, noteType },
  );
  return { ...chosen, words: chosen.notes.map(([, word]) => word) };
}

const SENTENCE = 'その<b>猫</b>は静かだ。';

it.each([
  ['Lapis', 'Expression', { Expression: '猫', ExpressionReading: 'ねこ', Sentence: SENTENCE }],
  ['JP Mining Note', 'Word', { Key: '猫', Word: '猫', WordReading: '猫[ねこ]' }],
  ['Senren', 'word', { word: '猫', reading: 'ねこ', sentence: SENTENCE }],
  ['Core 2000', 'Vocabulary-Kanji', { Expression: SENTENCE, Reading: SENTENCE, 'Vocabulary-Kanji': '猫' }],
  ['Basic', 'Front', { Front: '猫', Back: '動物' }],
  ['English first', 'Back', { Front: 'cat', Back: '猫' }],
  ['a sentence card', 'Sentence', { Sentence: SENTENCE, Back: '動物' }],
  ['names that say nothing', 'B', { A: '猫が好きだ。', Meaning: '動物', B: '猫' }],
])('takes the word of %s from %s', (_, field, note) => {
  expect(choose([note])).toMatchObject({ field, words: [{ spellings: ['猫'] }] });
});

it('lets a configured field win only where it holds words', () => {
  const notes = [
    { type: 'Mining', Word: '犬', Front: '猫' },
    { type: 'Basic', Front: 'Capital of France?', Back: 'Paris' },
    { type: 'Cards', Front: '猫が好きだ。', Word: '松' },
  ];
  expect(choose(notes, 'front').noteTypes).toEqual([
    { name: 'Cards', field: 'Word', notes: 1, leftOut: 0, reason: null },
    { name: 'Mining', field: 'Front', notes: 1, leftOut: 0, reason: null },
    { name: 'Basic', field: null, notes: 0, leftOut: 1, reason: 'no Japanese word' },
  ]);
});

it('keeps the Japanese notes of a type that also holds others', () => {
  const notes = [{ Front: '猫' }, { Front: 'Capital of France?' }, { Front: 'Capital of Japan?', Back: '東京' }];
  expect(choose(notes).noteTypes).toMatchObject([{ field: 'Front', notes: 1, leftOut: 2 }]);
  expect(choose([...notes.slice(1), { Front: '2 + 2' }]).words).toEqual([]);
});

it('takes no word from sentences, even those without a full stop', () => {
  expect(choose([{ Expression: 'そんなこと言ってないよ' }, { Expression: '猫が好きだ。' }]).words).toEqual([]);
});

it("joins configured fields whatever their case, and takes the word's reading but not the sentence's", () => {
  const note = {
    expression: '分かる',
    'Other Form': '解る',
    ExpressionReading: 'ワカル',
    SentenceFurigana: '話[はなし]',
  };
  expect(choose([note], 'Expression, Other Form').words).toEqual([
    { spellings: ['分かる', '解る'], readings: ['わかる'] },
  ]);
  expect(choose([{ Expression: SENTENCE, Reading: 'そのねこはしずかだ' }]).words).toEqual([
    { spellings: ['猫'], readings: [] },
  ]);
});

it('still finds a field whose name holds a comma', () => {
  expect(choose([{ Word: '犬', 'Word, plain': '猫' }], 'Word, plain').field).toBe('Word, Word, plain');
});
