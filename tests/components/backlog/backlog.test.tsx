import { expect, it } from 'vitest';
import { openDashboard } from '../../support/dashboard';
import { FakeGsm } from '../../support/fake-gsm';
import { logDays } from '../../support/logged-reading';
import { deck, deckWord, MockJiten } from '../../support/mock-jiten';
import { later } from '../../support/scratch';
import { answer } from '../../support/steps';

const reader = () =>
  logDays(new FakeGsm().upgrade(), 'Begun', { from: 4 })
    .game('begun', 'Begun', { character_count: '100000' })
    .game('next', 'Next', { character_count: '200000', status: 'planned' });

it('keeps games in order, with another daily time and a deadline', async () => {
  const screen = await openDashboard(reader());
  expect(await screen.act('backlog')).toContain('The backlog is empty');
  await screen.act('back', 'Games', 'keep', 'down', 'keep', 'backlog');
  expect([screen.row('Begun'), screen.row('20h')]).toEqual([
    expect.stringContaining('25 Jun'),
    expect.stringContaining('15 Jul'),
  ]);
  await screen.act('afterwards', 'daily', answer('2h'), 'deadline', answer('2026-06-30'));
  expect(screen.row('20h')).toContain('✓ 30 Jun');
  expect(screen.text).toContain('1 of 2 titles fits by 30 Jun; all of it takes 2h 30m a day.');
  await screen.expectFrames('backlog');
  expect(await screen.act('remove')).toContain('20h in all');
});

it("shows a planned game's forecast, and its place in the backlog", async () => {
  const screen = await openDashboard(reader());
  expect(await screen.act('Games', 'down', 'open')).toMatch(/20h \(15–28\) +20 days/);
  expect(await screen.act('keep')).toContain('1 of 1 in the backlog · in its turn, ends about 10 Jul');
});

it('keeps a title from the planner', async () => {
  const server = await new MockJiten([deck(7, '猫の島', { characterCount: 80_000 })]).start();
  later(() => server.stop());
  const screen = await openDashboard(reader(), {
    network: { jitenUrl: server.url },
    settings: { 'anki.enabled': false },
  });
  await screen.act('plan', answer('猫'), 'keep', 'backlog');
  expect(screen.selected).toMatch(/猫の島.*8\.0h.*28 Jun/);
});

it("shows a title's coverage from the planner, and then in the backlog", async () => {
  const server = await new MockJiten([deck(7, '猫の島')]).start();
  server.vocabularies.set(7, [deckWord('猫[ねこ]', 30), deckWord('灯台[とうだい]', 10)]);
  later(() => server.stop());
  const screen = await openDashboard(reader().line('2026-06-19 10:00', '猫がいる。'), {
    network: { jitenUrl: server.url },
    settings: { 'anki.enabled': false },
  });
  await screen.act('plan', answer('猫'), 'keep', 'coverage');
  expect(screen.row('Met')).toContain('75%');
  expect(screen.selected).toMatch(/灯台 +とうだい +10 +lighthouse/);
  await screen.act('backlog');
  expect(screen.selected).toMatch(/猫の島.*75%/);
});
