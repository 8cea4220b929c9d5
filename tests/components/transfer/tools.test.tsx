import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { openDashboard } from '../../support/dashboard';
import { FakeGsm } from '../../support/fake-gsm';
import { file, loggedRows } from '../../support/imports';
import { later, scratch } from '../../support/scratch';
import { answer, typing } from '../../support/steps';

async function openTool(gsm, name) {
  const screen = await openDashboard(gsm);
  await screen.act('Tools');
  await screen.choose(name);
  return screen;
}

const reader = () =>
  new FakeGsm().upgrade().game('cat', '猫').read('2026-06-15 10:00', 12, { game_id: 'cat', game_name: '猫' });

it('asks what a sheet leaves in doubt, and imports it as answered', async () => {
  const gsm = reader();
  vi.stubEnv(
    'LOGS',
    dirname(file('Date,Title,Characters,Time\n01/02/2024,こころ,8000,10\n02/02/2024,こころ,7000,9', 'log.csv')),
  );
  later(() => vi.unstubAllEnvs());
  const screen = await openTool(gsm, 'Import');
  await screen.act(answer('"%LOGS%/log.csv"'));
  await screen.expectFrames('import-question');
  await screen.choose('It is minutes');
  await screen.choose('month, day, year');
  await screen.expectFrames('import-preview');
  await screen.act('confirm');
  expect(loggedRows(gsm)).toEqual(['2024-01-02 こころ 8000 600', '2024-02-02 こころ 7000 540']);
});

it('imports the activities that are ticked', async () => {
  const gsm = reader();
  const log = file(
    'Date,Activity,Minutes\n2024-01-05,Kindle,30\n2024-01-05,Podcasts,205\n2024-01-06,Stories,20',
    'log.csv',
  );
  const screen = await openTool(gsm, 'Import');
  await screen.act(answer(log), 'down', 'down', 'tick');
  await screen.expectFrames('import-activities');
  await screen.act('preview', 'confirm');
  expect(loggedRows(gsm)).toEqual(['2024-01-05 Reading log 0 1800', '2024-01-06 Reading log 0 1200']);
});

it('says why a file cannot be imported', async () => {
  const screen = await openTool(reader(), 'Import');
  expect(await screen.act(answer('/nowhere.csv'))).toContain('There is no file at');
});

it('logs a book, keeping what was typed through a mistake and a cancelled preview', async () => {
  const gsm = reader();
  const screen = await openTool(gsm, 'Log reading');
  await screen.act(answer('こころ'), answer('1.2万'), answer('90'));
  await screen.expectFrames('log-form');
  await screen.act(
    answer('m'),
    answer('yesterday'),
    'cancel',
    'previous',
    'clear',
    typing('1h'),
    'next',
    'submit',
    'confirm',
  );
  expect(loggedRows(gsm)).toEqual(['2026-06-19 こころ 12000 3600']);
  expect(screen.selected).toContain('Log reading');
});

it('exports in the chosen format, and says what the file lacks', async () => {
  const folder = scratch();
  const screen = await openTool(reader().archive('cat'), 'Export');
  await screen.expectFrames('export-formats');
  await screen.choose('Kechimochi');
  await screen.act('clear', answer(`${join(folder, 'days.csv')}`));
  expect(readFileSync(join(folder, 'days.csv'), 'utf8')).toContain('2026-06-15,猫,Reading');
  expect(await screen.act('open', 'choose', 'clear', answer(`${join(folder, 'lines.csv')}`))).toContain(
    'Wrote 0 lines (not 12 archived)',
  );
});
