import { expect, it } from 'vitest';
import { tryLock } from '../../../src/data/store/lock';
import { openDashboard } from '../../support/dashboard';
import { FakeGsm } from '../../support/fake-gsm';
import { tenWeeks } from '../../support/frames';
import { later } from '../../support/scratch';
import { countWords } from '../../support/words';

async function openWords(gsm, ...keys) {
  await countWords(gsm);
  const screen = await openDashboard(gsm);
  await screen.press('8', 'A', ...keys);
  return screen;
}

it('draws the list, its sentences, the words to mine, the games and the charts', async () => {
  const screen = await openWords(tenWeeks(), 'space', 'down', 'down');
  await screen.expectFrames('words');
  await screen.press('s', 'み', 'enter');
  await screen.choose('見る');
  expect(screen.raw).toMatch(/\x1b\[[\d;]+m見ている\x1b/);
  await screen.expectFrames('word-sentences');
  await screen.press('escape', 's', 'enter', 'x');
  await screen.expectFrames('words-to-mine');
  await screen.press('x', 'v');
  await screen.expectFrames('words-by-game');
  await screen.press('c');
  await screen.expectFrames('word-charts');
});

it('marks a word with each key of a burst, and hides names', async () => {
  const gsm = new FakeGsm()
    .line('2026-06-20 10:00', '猫と犬と鳥と田中')
    .line('2026-06-20 10:01', '猫と犬と鳥')
    .line('2026-06-20 10:02', '猫と犬')
    .line('2026-06-20 10:03', '猫');
  const screen = await openWords(gsm, ' i');
  expect(screen.row('猫')).toContain('known');
  expect(screen.text).toContain('3 words · 57% of the text known');
  expect(screen.selected).toContain('鳥');
  expect(await screen.press('N')).toContain('2 words · 67% of the text known · names hidden');
  await screen.press('e');
  expect(screen.row('犬')).toContain('ignored');
  expect(await screen.press('down', 'i', 'e')).toContain('3 words · 44% of the text known');
});

it('counts by itself, and then gives a game its figures', async () => {
  const screen = await openDashboard(new FakeGsm().line('2026-06-20 10:00', '猫が魚を食べた。'));
  expect(await screen.press('4', 'enter')).not.toContain('words');
  expect(await screen.press('escape', '8')).toContain('3 words');
  expect(await screen.press('4', 'enter')).toContain('3 words · 3 new');
});

it('says how much is counted while another instance counts', async () => {
  const gsm = new FakeGsm().line('2026-06-20 10:00', '猫');
  await countWords(gsm);
  gsm.read('2026-06-19 10:00', 5100, { text: String, gap: 1 });
  await countWords(gsm, { mostLines: 4094 });
  later(tryLock(gsm.launch().source.folder, 'word_index'));
  const screen = await openDashboard(gsm);
  expect(await screen.press('8')).toContain('80% of the lines are counted');
  expect(screen.selected).toContain('猫');
});

it('keeps the keys pressed before the words have loaded', async () => {
  const gsm = new FakeGsm().line('2026-06-20 10:00', '猫と犬').line('2026-06-20 10:01', '猫');
  await countWords(gsm);
  expect(await (await openDashboard(gsm)).press('8j\r')).toContain('犬 · いぬ · 1 line');
});
