import { expect, it } from 'vitest';
import { openDashboard } from '../support/dashboard';
import { FakeGsm } from '../support/fake-gsm';
import { answer, typing } from '../support/steps';

const letters = () =>
  new FakeGsm()
    .line('2026-06-19 20:00', '手紙を読む猫')
    .line('2026-06-19 20:01', 'ねこの良心')
    .line('2026-06-19 20:02', '猫だ');

it('finds terms in any order', async () => {
  const { act } = await openDashboard(letters());
  expect(await act('search', typing('猫 手紙'))).toMatch(/1 line [^]*手紙を読む猫/);
});

it('searches loosely by itself only when nothing matched, and says so', async () => {
  const { act } = await openDashboard(letters());
  expect(await act('search', typing('ryoushin'))).toMatch(/No exact match[^]*ねこの良心/);
  expect(await act('clear', typing('いぬ'))).not.toContain('No exact match');
  expect(await act('clear', answer('ねこ'))).toMatch(/1 line (?![^]*No exact match)/);
  expect(await act('loose')).toContain('3 lines');
});

it('wraps the lines around a hit, and runs on past midnight in both directions', async () => {
  const gsm = new FakeGsm()
    .line('2026-06-16 23:00', '二日前')
    .line('2026-06-17 23:59', '前の夜')
    .line('2026-06-18 00:01', '猫だ')
    .line('2026-06-18 23:59', `${'あ'.repeat(40)}おしまい`)
    .line('2026-06-19 00:01', '次の朝');
  const screen = await openDashboard(gsm, { width: 80, height: 30 });
  expect(await screen.act('search', answer('猫'), 'open')).toMatch(/前の夜[^]*猫だ[^]*おしまい[^]*19 Jun[^]*次の朝/);
  expect(await screen.act('up')).toMatch(/17 Jun[^]*二日前/);
  expect(screen.selected).toContain('前の夜');
  await screen.act('down', 'down', 'down');
  expect(screen.selected).toContain('次の朝');
});
