import { describe, expect, it } from 'vitest';
import { KEYMAP } from '../../../src/components/keymap';
import { openDashboard } from '../../support/dashboard';
import { FakeGsm } from '../../support/fake-gsm';
import { answer, typing } from '../../support/steps';

const reader = () => new FakeGsm().read('2026-06-15 20:00', 30, { text: '日本語を読む' });

describe('the list of actions', () => {
  it('does what a key does, here or in another tab', async () => {
    const screen = await openDashboard(reader());
    expect(await screen.act('actions', answer('range week'))).toContain('15 Jun – 21 Jun');
    expect(await screen.act('actions', answer('ＥＶＥＲＹ session'))).toContain('20:00–20:04');
    const byKeys = await (await openDashboard(reader())).act('week', 'Kanji', 'group');
    expect(await screen.act('actions', answer('jlpt'))).toBe(byKeys);
  });

  it('finds a setting by its meaning, and a tool', async () => {
    const screen = await openDashboard(reader(), { width: 40, height: 12 });
    await screen.act('actions', answer('late night'));
    expect(screen.selected).toMatch(/rollover +0/);
    await screen.act('back', 'actions', answer('week'));
    expect(screen.selected).toMatch(/weekStart +monday/);
    expect(await screen.act('back', 'actions', answer('update figures'))).toContain('1 day is up to date.');
  });

  it('holds the keys of screens that are not open, and says where they work', async () => {
    const screen = await openDashboard(reader());
    const { help } = KEYMAP.find(({ title }) => title === 'AFK parameters').bindings.resetAll;
    expect(await screen.act('actions', answer(help))).toContain('Press X on the screen "AFK parameters".');
    expect(await screen.act(typing('zzz'))).toContain('No action or setting has those words.');
  });
});
