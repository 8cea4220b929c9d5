import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openDashboard } from '../../support/dashboard';
import { clean, edits, whileClosed } from '../../support/edits';
import { FakeGsm } from '../../support/fake-gsm';

const reader = () =>
  new FakeGsm()
    .game('g', 'game.exe')
    .read('2026-06-20 08:00', 4, { game_id: 'g', text: (index) => `|躊躇[ちゅうちょ]した${index}` });

async function openTool(gsm, name) {
  const screen = await openDashboard(gsm);
  await screen.press('6');
  await screen.choose(name);
  return screen;
}

it('replaces text after warning of how much goes', async () => {
  const gsm = reader();
  const screen = await openTool(gsm, 'Replace by regex');
  expect(await screen.press('\\|(.+?)\\[.+?\\]\r', '$1\r')).toMatch(
    /over a fifth of game.exe[^]*4 lines[^]*→ 躊躇した0/,
  );
  await screen.expectFrames('replace-preview');
  await screen.press('y');
  expect(gsm.texts()[0]).toBe('躊躇した0');
});

it('renames a game', async () => {
  const screen = await openTool(reader(), 'Rename');
  await screen.press('enter', '星の本\r', 'y');
  expect(await screen.press('4')).toContain('星の本');
});

it('restores a backup, and frees the space of undo', async () => {
  const gsm = reader();
  await clean(gsm, { kind: 'regex', pattern: '[01]' });
  utimesSync(join(gsm.launch().source.folder, 'backups/gsm-2026-06-20.db'), gsm.now, gsm.now);
  const screen = await openTool(gsm.line('2026-06-20 09:00', '新しい', { game_id: 'g' }), 'Backups');
  await screen.expectFrames('backups');
  expect(await screen.press('enter')).toMatch(/Lines +3 +4[^]*lacks 1 line/);
  await screen.expectFrames('restore-preview');
  expect(await whileClosed(gsm, () => screen.press('y'))).toMatch(/2 backups[^]*Restored/);
  expect(gsm.texts()).toHaveLength(4);

  await clean(gsm, { kind: 'regex', pattern: '3' });
  const next = await openTool(gsm, 'Undo space');
  expect(await next.press('clear', '0\r')).toContain('The oldest edit can then no longer');
  await next.expectFrames('pruning-preview');
  expect([await next.press('y'), await edits(gsm)]).toEqual([expect.stringMatching(/none taken[^]*Freed/), []]);
});
