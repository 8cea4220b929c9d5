import { expect, it, vi } from 'vitest';
import { Theme } from '../../../src/components/theme';
import { WordIndex } from '../../../src/features/words/word-index';
import * as tokenizer from '../../../src/features/words/tokenizer';
import { openDashboard } from '../../support/dashboard';
import { FakeGsm } from '../../support/fake-gsm';
import { tenWeeks } from '../../support/frames';

const TEXTS = ['猫が窓の外を静かに見ている。', '「コーヒー、もう一杯どう？」', '時計塔の鐘が遠くで鳴り始めた。'];

/** Three long evenings, and then half an hour up to now. */
function inSession() {
  const gsm = tenWeeks();
  const sitting = (start, gap) =>
    gsm.read(start, 200, {
      game_id: 'stars',
      gap,
      text: (line) => TEXTS[line % 3] + 'あ'.repeat(Math.abs(100 - line) / 25),
    });
  for (const daysAgo of [3, 2, 1]) sitting(gsm.now - daysAgo * 86_400 + 3600, 6);
  gsm.now += 7200;
  return sitting(gsm.now - 1000, 5);
}

async function openNow(gsm, options) {
  const screen = await openDashboard(gsm, options);
  await screen.act('now');
  const record = (text, wait = 5) => (gsm.line((gsm.now += wait), text, { game_id: 'stars' }), screen.poll());
  return { screen, record };
}

it('shows the session against the usual, the goals, the game and the new words', async () => {
  const { screen, record } = await openNow(inSession());
  await record('彼女は背表紙を指でなぞった。');
  await screen.expectFrames('now');
  expect(screen.text).toMatch(
    /▲\d+% on your usual[^]*Summer[^]*› 彼女は背表紙を指でなぞった。 +背表紙 せびょうし +spine/,
  );
  expect(await screen.resize(40, 10)).toMatch(/reading[^]*chars[^]*This game[^]*背表紙 せびょうし/);
}, 60_000);

it('marks a word only where it was first met, and holds the analyser only while words are on', async () => {
  let held = 0;
  const lend = tokenizer.withTokenizerThread;
  vi.spyOn(tokenizer, 'withTokenizerThread').mockImplementation(
    (task, work) => (held++, lend(task, work).finally(() => held--)),
  );
  const { screen, record } = await openNow(new FakeGsm().line('2026-06-19 11:00', '猫が好きだ'));
  await record('猫と犬');
  await record('犬と兎');
  expect([screen.row('猫と犬'), screen.row('犬と兎')]).toEqual([
    expect.stringMatching(/犬 +犬 いぬ/),
    expect.stringMatching(/兎 +兎 うさぎ/),
  ]);
  await vi.waitFor(() => expect(held).toBe(1));
  expect(await screen.act('words')).not.toContain('うさぎ');
  await vi.waitFor(() => expect(held).toBe(0));
  expect(await screen.act('words')).toContain('うさぎ');
  await screen.act('back');
  await vi.waitFor(() => expect(held).toBe(0));
}, 60_000);

it('says when the reader is away, paused or done, as the strategy has it', async () => {
  const gsm = new FakeGsm().upgrade().read('2026-06-20 11:59', 6);
  const screen = await openDashboard(gsm, { settings: { afk: 'fixed' } });
  vi.spyOn(WordIndex.prototype, 'catchUp').mockRejectedValue(new Error('No words here.'));
  expect(screen.text).toContain('press 0 to follow along');
  await screen.act('now');
  expect(await screen.backend.now(1)).toMatchObject({ awayAt: gsm.now - 10 + 121 });
  gsm.now += 110;
  expect(await screen.resize(85, 24)).toContain('● reading since 11:59');
  gsm.now += 1;
  expect(await screen.resize(90, 24)).toContain('○ away 2m');
  gsm.pause(gsm.now);
  await screen.poll();
  gsm.now += 30;
  expect(await screen.poll()).toContain('○ paused');
  gsm.now += 7200;
  expect(await screen.resize(100, 24)).toContain('not reading · last session today 11:59–11:59');
  expect(await screen.act('back')).not.toContain('to follow along');
});

it('opens where the dashboard does not fit, also with nothing read and in ASCII', async () => {
  const look = { width: 40, height: 10, theme: new Theme('none', 'dark', true) };
  const gsm = new FakeGsm();
  const screen = await openDashboard(gsm, look);
  expect(screen.text).toMatch(/0 opens\s+Now/);
  expect(await screen.act('now')).toContain('No lines yet.');
  await screen.act('words');
  gsm.line(gsm.now, 'あ\x1b[2J'.repeat(900));
  const text = await screen.poll();
  expect(text).toMatch(/\* reading[^]*> あ/);
  expect([text.split('\n').length, screen.raw.includes('\x1b[2J')]).toEqual([9, false]);
  expect(await screen.act('help')).toContain('mark new words');
  expect(await screen.act('back')).toContain('> あ');
  expect(await screen.act('back')).toContain('needs 40x12');
  await screen.act('now');
  expect(await screen.resize(39, 10)).toContain('needs 40x10');
});
