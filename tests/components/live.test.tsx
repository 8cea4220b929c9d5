import { expect, it, vi } from 'vitest';
import { GuardedRegex } from '../../src/data/guarded-regex';
import { Theme } from '../../src/components/theme';
import { openDashboard } from '../support/dashboard';
import { FakeGsm } from '../support/fake-gsm';

async function reading() {
  const gsm = new FakeGsm().line('2026-06-20 11:00', '猫がいる');
  const screen = await openDashboard(gsm);
  const record = (text) => (gsm.line((gsm.now += 5), text), screen.poll());
  return { gsm, screen, record };
}

it.each([
  ['Overview', 'healthNotice'],
  ['Kanji', 'kanji'],
  ['Tools', 'undoFiles'],
  ['Words', 'words'],
  ['Anki', 'ankiTable'],
])('%s asks for nothing after a new line, and again at a break', async (tab, request) => {
  const { gsm, screen, record } = await reading();
  await screen.act(tab);
  const asked = vi.spyOn(screen.backend, request);
  await record('犬もいる');
  expect(asked).not.toHaveBeenCalled();
  gsm.now += 60;
  await screen.poll();
  expect(asked).toHaveBeenCalled();
});

it('renders no hidden tab for a new line, and brings it up to date when it shows', async () => {
  const { screen, record } = await reading();
  await screen.act('Heatmap', 'Overview');
  const drawHeat = vi.spyOn(Theme.prototype, 'heatGlyph');
  await record('犬もいる');
  expect(drawHeat).not.toHaveBeenCalled();
  expect(await screen.act('Heatmap')).toContain('8 characters');
  expect(drawHeat).toHaveBeenCalled();
  drawHeat.mockRestore();
});

it('gives a kanji the colour of its new count, though it keeps its place in the grid', async () => {
  const { screen, record } = await reading();
  await screen.act('Kanji');
  const grid = () => screen.raw.split('\n').find((row) => row.includes('猫'));
  const before = grid();
  await record('猫'.repeat(20));
  expect(grid()).not.toBe(before);
});

it('adds the kanji of a new line once, also when a command has counted it meanwhile', async () => {
  const { gsm, screen, record } = await reading();
  await screen.act('Kanji');
  expect(await record('猫と犬')).toMatch(/2 kanji[^]*2 times/);
  await gsm.history();
  expect(await screen.press('A')).toMatch(/2 kanji[^]*2 times/);
});

it('adds a new line to the results of a search, without searching again', async () => {
  const { gsm, screen, record } = await reading();
  await screen.press('/', '猫');
  const search = vi.spyOn(screen.backend, 'search');
  await record('犬だけ');
  expect(await record('白い猫')).toMatch(/2 lines[^]*白い猫[^]*猫がいる/);
  expect(search).not.toHaveBeenCalled();
  gsm.now += 60;
  expect(await screen.poll()).toContain('2 lines');
});

it('drops a search that a later one has replaced before it began', async () => {
  const { gsm, screen } = await reading();
  gsm.line(gsm.now, 'あ'.repeat(60));
  const query = { regex: true, game: null, span: null, limit: 10 };
  const [runaway, latest] = ['(.+)+xxxxxxxx', '猫'].map((text, ticket) =>
    screen.backend.search(ticket, { ...query, terms: [text] }),
  );
  const run = vi.spyOn(GuardedRegex.prototype, 'run');
  expect([await runaway, (await latest).total]).toEqual([null, 1]);
  expect(new Set(run.mock.contexts.map(({ pattern }) => pattern.source))).toEqual(new Set(['猫']));
});
