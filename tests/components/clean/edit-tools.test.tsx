import { expect, it } from 'vitest';
import { openDashboard } from '../../support/dashboard';
import { clean, edits, whileClosed } from '../../support/edits';
import { FakeGsm } from '../../support/fake-gsm';
import { answer } from '../../support/steps';

const reader = () =>
  new FakeGsm()
    .game('g', 'game.exe')
    .read('2026-06-20 08:00', 4, { game_id: 'g', text: (index) => `|躊躇[ちゅうちょ]した${index}` });

async function openTool(gsm, name) {
  const screen = await openDashboard(gsm);
  await screen.act('Tools');
  await screen.choose(name);
  return screen;
}

it('replaces text after warning of how much goes', async () => {
  const gsm = reader();
  const screen = await openTool(gsm, 'Replace by regex');
  expect(await screen.act(answer('\\|(.+?)\\[.+?\\]'), answer('$1'))).toMatch(
    /over a fifth of game.exe[^]*4 lines[^]*→ 躊躇した0/,
  );
  await screen.expectFrames('replace-preview');
  await screen.act('confirm');
  expect(gsm.texts()[0]).toBe('躊躇した0');
});

it('renames a game', async () => {
  const screen = await openTool(reader(), 'Rename');
  await screen.act('choose', answer('星の本'), 'confirm');
  expect(await screen.act('Games')).toContain('星の本');
});

it('takes a restore back, and puts back lines from a file that is not on offer', async () => {
  const gsm = reader();
  await clean(gsm, { kind: 'regex', pattern: '[01]' });
  const screen = await openTool(gsm, 'Backups');
  await screen.act('choose');
  await whileClosed(gsm, () => screen.act('confirm'));
  gsm.line('2026-06-20 09:00', '新しい', { game_id: 'g' });
  const history = await openTool(gsm, 'Edit history');
  await history.expectFrames('edit-history');
  expect(await history.act('choose')).toMatch(/Undo: the restore[^]*3 lines that you have now would leave/);
  await whileClosed(gsm, () => history.act('confirm'));
  expect(gsm.texts()).toHaveLength(2);

  const files = await openTool(gsm, 'Edit history');
  await files.choose('only a kept copy');
  await files.act('confirm');
  expect(gsm.texts()).toHaveLength(5);
});

it('restores a backup, and frees the space of undo', async () => {
  const gsm = reader();
  await clean(gsm, { kind: 'regex', pattern: '[01]' });
  const screen = await openTool(gsm.line('2026-06-20 09:00', '新しい', { game_id: 'g' }), 'Backups');
  await screen.expectFrames('backups');
  expect(await screen.act('choose')).toMatch(/Lines +3 +4[^]*lacks 1 line/);
  await screen.expectFrames('restore-preview');
  expect(await whileClosed(gsm, () => screen.act('confirm'))).toMatch(/2 backups[^]*Restored/);
  expect(gsm.texts()).toHaveLength(4);

  await clean(gsm, { kind: 'regex', pattern: '3' });
  const next = await openTool(gsm, 'Undo space');
  expect(await next.act('clear', answer('0'))).toContain('2 edits can then no longer');
  await next.expectFrames('pruning-preview');
  expect([await next.act('confirm'), await edits(gsm)]).toEqual([expect.stringMatching(/none taken[^]*Freed/), []]);
});
