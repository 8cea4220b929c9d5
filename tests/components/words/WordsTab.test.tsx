import { expect, it } from 'vitest';
import { tryLock } from '../../../src/data/store/lock';
import { openDashboard } from '../../support/dashboard';
import { FakeGsm } from '../../support/fake-gsm';
import { tenWeeks } from '../../support/frames';
import { later } from '../../support/scratch';
import { countWords } from '../../support/words';
import { answer } from '../../support/steps';

async function openWords(gsm, ...steps) {
  await countWords(gsm);
  const screen = await openDashboard(gsm);
  await screen.act('Words', 'allTime', ...steps);
  return screen;
}

it('draws the list, its sentences, the words to mine, the games and the charts', async () => {
  const screen = await openWords(tenWeeks(), 'known', 'down', 'down');
  await screen.expectFrames('words');
  await screen.act('find', answer('み'));
  await screen.choose('見る');
  expect(screen.raw).toMatch(/\x1b\[[\d;]+m見ている\x1b/);
  await screen.expectFrames('word-sentences');
  await screen.act('back', 'find', 'submit', 'missing', 'back');
  await screen.expectFrames('words-to-mine');
  await screen.act('missing', 'byGame');
  await screen.expectFrames('words-by-game');
  await screen.act('chart');
  await screen.expectFrames('word-charts');
});

it('marks a word with each key of a burst, and hides names', async () => {
  const gsm = new FakeGsm()
    .line('2026-06-20 10:00', '猫と犬と鳥と田中')
    .line('2026-06-20 10:01', '猫と犬と鳥')
    .line('2026-06-20 10:02', '猫と犬')
    .line('2026-06-20 10:03', '猫');
  const screen = await openWords(gsm, 'known', 'ignore');
  expect(screen.row('猫')).toContain('known');
  expect(screen.text).toContain('3 words · 57% of the text known');
  expect(screen.selected).toContain('鳥');
  expect(await screen.act('names')).toContain('2 words · 67% of the text known · names hidden');
  await screen.act('marked');
  expect(screen.row('犬')).toContain('ignored');
  expect(await screen.act('down', 'ignore', 'marked')).toContain('3 words · 44% of the text known');
});

it('counts by itself, and then gives a game its figures', async () => {
  const screen = await openDashboard(new FakeGsm().line('2026-06-20 10:00', '猫が魚を食べた。'), { height: 40 });
  expect(await screen.act('Games', 'open')).not.toContain('3 words');
  expect(await screen.act('back', 'Words')).toContain('3 words');
  expect(await screen.act('Games', 'open')).toContain('3 words · 3 new');
});

it('says how much is counted while another instance counts', async () => {
  const gsm = new FakeGsm().line('2026-06-20 10:00', '猫');
  await countWords(gsm);
  gsm.read('2026-06-19 10:00', 5100, { text: String, gap: 1 });
  await countWords(gsm, { mostLines: 4094 });
  later(tryLock(gsm.launch().source.folder, 'word_index'));
  const screen = await openDashboard(gsm);
  expect(await screen.act('Words')).toMatch(/Counting words.*━─+ 80%/);
  expect(screen.selected).toContain('猫');
});

it('keeps the keys pressed before the words have loaded', async () => {
  const gsm = new FakeGsm().line('2026-06-20 10:00', '猫と犬').line('2026-06-20 10:01', '猫');
  await countWords(gsm);
  expect(await (await openDashboard(gsm)).press('8j\r')).toContain('犬 · いぬ · 1 line');
});

it('offers the quick start on the first visit to the words to mine, and takes its batch back', async () => {
  const screen = await openWords(tenWeeks(), 'missing', 'down');
  expect(screen.text).toContain('Enter marks 20 words known');
  const [, promised] = /you would know (\d+%)/.exec(screen.text);
  await screen.expectFrames('quick-start');
  expect(await screen.act('accept')).toContain(`words to mine · ${promised} of the text known`);
  expect(await screen.act('takeBack', 'choose')).toContain('20 words unmarked (quick start).');
  expect(screen.text).not.toContain('of the text known');
});

it('does not offer the quick start again once it is declined', async () => {
  const gsm = new FakeGsm().line('2026-06-20 10:00', '猫と犬');
  const screen = await openWords(gsm, 'missing', 'back');
  expect(await screen.act('missing', 'missing')).toContain('Press Q to say which words you know');
  expect(await screen.act('quickStart')).toContain('Enter marks 2 words known');
});

it('orders words and kanji by how long ago they were last met', async () => {
  const gsm = new FakeGsm().line('2026-06-01 10:00', '猫と犬').line('2026-06-20 10:00', '猫');
  const screen = await openWords(gsm, 'order');
  expect(screen.selected).toMatch(/犬.*1 Jun/);
  expect(await screen.act('Kanji', 'allTime', 'order')).toMatch(/longest unmet first[^]*犬.*猫/);
});
