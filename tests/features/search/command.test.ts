import { expect, it } from 'vitest';
import { cli, json } from '../../support/cli';
import { FakeGsm } from '../../support/fake-gsm';

const withTexts = (...texts) => new FakeGsm().read('2026-06-15 10:00', texts.length, { text: (index) => texts[index] });

it('takes each argument for a term, and one argument for a phrase', async () => {
  const gsm = withTexts('手紙を読んだ猫', '猫 手紙', '猫だけ');
  const total = async (...args) => (await json(gsm, ['search', ...args])).total;
  expect([await total('猫', '手紙'), await total('猫 手紙')]).toEqual([2, 1]);
  expect([await total('neko'), await total('neko', '--loose'), await total('猫', '読む', '--word')]).toEqual([0, 3, 1]);
  expect((await cli(gsm, ['search', '猫', ''])).code).toBe(2);
  expect((await cli(gsm, ['search', '猫', '--loose', '--regex'])).code).toBe(2);
});

it('prints a result of several batches as one document, in each form', async () => {
  const gsm = new FakeGsm()
    .line('2026-06-01 10:00', '猫', { game_name: 'A much longer title than the rest', note_ids: '[1]' })
    .read('2026-06-15 00:00', 2100, { text: (index) => `猫${index}` });
  const printed = async (...args) => (await cli(gsm, ['search', '--limit', '9000', ...args])).stdout;
  for (const [term, lines] of [
    ['猫', 2101],
    ['犬', 0],
  ]) {
    const text = await printed(term, '--json');
    expect(text).toBe(`${JSON.stringify(JSON.parse(text), null, 2)}\n`);
    expect(new Set(JSON.parse(text).lines.map(({ id }) => id)).size).toBe(lines);
  }
  expect((await printed('猫', '--csv')).trimEnd().split('\r\n')).toHaveLength(2102);
  const rows = (await printed('猫')).trimEnd().split('\n');
  expect(rows.pop()).toBe('2,101 lines; * has a card');
  expect(new Set(rows.map((row) => row.indexOf('猫'))).size).toBe(1);
});

it('counts a compatibility ideograph as its usual form, and as one character', async () => {
  const gsm = withTexts('\ufa19と神', '\u2f42');
  expect((await json(gsm, ['kanji'])).kanji).toMatchObject([{ kanji: '神', count: 2 }]);
  expect((await gsm.history()).days.map(({ characters }) => characters)).toEqual([3]);
});
