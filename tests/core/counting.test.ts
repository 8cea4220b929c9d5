import fc from 'fast-check';
import { expect, it } from 'vitest';
import { entryCode, entryCount } from '../../src/data/rollup/kanji-tally';
import { TextCounter } from '../../src/data/rollup/text-counter';
import { repeatedValues } from '../../src/data/gsm/chunk-columns';
import { isKanji, textCleaner } from '../../src/core/characters';
import { FakeGsm } from '../support/fake-gsm';

const PLAIN = { extraPunctuation: '', collapseRepeats: false };

async function counted(text, stats = {}, columns = {}) {
  const { days } = await new FakeGsm().config({ stats }).line('2026-06-15 20:00', text, columns).history();
  return days[0];
}

it.each([
  ['「はい。」', 2],
  ['あ・い．', 2],
  ['ラーメン時々', 6],
  ['𠮟る', 2],
  ['\n一行目\n二行目\n', 7],
  ['あ\0い', 3],
  ['♪😀\u3000', 0],
  ['[1]', 1],
  [null, 0],
  [Buffer.from([0xe3, 0x81, 0x82, 0xff, 0xe3, 0x81]), 1],
  ['あああああ！', 5],
])('counts %j as %i', async (text, characters) => {
  expect(await counted(text)).toMatchObject({ characters, lines: 1 });
});

it.each([
  ['あああああ！', { regex_out_repetitions: true }, 3],
  ['黙れ、黙れ、黙れ、黙れ', { regex_out_repetitions: true }, 6],
  ['【太郎】おはよう', { extra_punctuation_regex: '【.*?】' }, 4],
  ['第１章abc', { extra_punctuation_regex: '(?i)\\d|(?P<latin>[A-C])' }, 2],
  ['あ-い', { extra_punctuation_regex: '(' }, 2],
])("counts %j under GSM's setting %j as %i", async (text, stats, characters) => {
  expect((await counted(text, stats)).characters).toBe(characters);
});

it.each([
  [{ note_ids: '[1,2]', audio_in_anki: 'a.opus' }, 2],
  [{ note_ids: '[]', audio_in_anki: 'a.opus' }, 1],
  [{ screenshot_in_anki: ' ' }, 0],
  [{ note_ids: 'not json' }, 0],
])('counts the cards of %j as %i', async (columns, cards) => {
  expect((await counted('あ', {}, columns)).cards).toBe(cards);
});

it('counts any bytes as it counts their text', () => {
  const counter = new TextCounter(PLAIN);
  const piece = fc.oneof(
    fc
      .constantFrom('あ', '漢', '𠮟', '。', '\n', 'é', ' ', '\x85', 'a', '﨑', '\ufa19', '\u{2f800}')
      .map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 3 }),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const bytes = Buffer.concat(pieces);
      const cleaned = [...textCleaner(PLAIN)(bytes.toString())];
      expect(counter.count(bytes, 0, bytes.length)).toBe(cleaned.length);
      const kanji = [...counter.kanji.drain()].flatMap((entry) =>
        Array(entryCount(entry)).fill(String.fromCodePoint(entryCode(entry))),
      );
      expect(kanji.sort()).toEqual(
        cleaned
          .map((character) => character.normalize())
          .filter(isKanji)
          .sort(),
      );
    }),
    { numRuns: 2000 },
  );
});

it('splits a blob of runs back into its values', () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom('', 'a', 'aa', 'あ'), fc.integer({ min: 1, max: 40 })), { minLength: 1 }),
      (runs) => {
        const values = runs.flatMap(([value, count]) => Array(count).fill(value));
        const blob = Buffer.concat(values.flatMap((value) => [Buffer.from([0xff]), Buffer.from(value)]).slice(1));
        expect(repeatedValues(blob, values.length)).toEqual(values);
      },
    ),
  );
});
