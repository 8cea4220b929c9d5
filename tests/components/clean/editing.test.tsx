import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openDashboard } from '../../support/dashboard';
import { FakeGsm } from '../../support/fake-gsm';
import { deck, MockJiten } from '../../support/mock-jiten';
import { later, scratch } from '../../support/scratch';
import { answer } from '../../support/steps';

const reader = () =>
  new FakeGsm()
    .game('g1', '星の本')
    .read('2026-06-20 08:00', 20, { game_id: 'g1', text: (index) => `九文字ある台詞だよ${index % 10}` })
    .read('2026-06-20 10:00', 3, { game_name: 'B' });

it('previews a cleanup, writes only on y, and undoes it', async () => {
  const gsm = reader();
  const { act, press, choose } = await openDashboard(gsm);
  await act('Tools');
  await choose('Duplicates');
  expect(await act(answer('5'))).toMatch(
    /Delete duplicates within 5 min[^]*12 lines · .*\n Characters +230 → 110 \(-120\)[^]*100s after a copy/,
  );
  await press('enter', 'y', 'escape', 'n');
  expect(gsm.texts()).toHaveLength(23);
  expect(await act('open', answer('5'), 'confirm')).toContain('done, 12 lines');
  expect(await act('last')).toMatch(/Undo +Delete duplicates/);
  expect(await act('Overview')).toContain('110 characters');
  expect(await act('undo')).toContain('110 → 230 (+120)');
  expect(await act('confirm')).toMatch(/230 characters[^]*Undone: 12 lines/);
  expect(await act('undo')).toContain('There is nothing to undo');
});

it('takes no confirmation that was typed before the preview showed', async () => {
  const gsm = reader();
  const { press } = await openDashboard(gsm);
  expect(await press('4\rxy')).toContain('Make this change?');
  expect(gsm.texts()).toHaveLength(23);
});

it('deletes lines marked in search, a session, and a game; merges; and marks finished', async () => {
  const gsm = reader();
  const { act } = await openDashboard(gsm);
  expect(await act('search', answer('よ3'), 'pick', 'pick', 'delete', 'confirm')).toContain('No line matches');
  expect(await act('Overview', 'open', 'down', 'delete', 'confirm')).toContain('done, 3 lines');
  expect(await act('undo', 'confirm', 'Games', 'open', 'merge', 'choose', 'confirm')).toContain('1 game');
  await act('open', 'finish', 'confirm');
  expect(gsm.column('SELECT completed FROM games')).toEqual(['1']);
  expect(await act('delete', 'confirm')).toContain('No games yet');
});

it('exports and imports from the Tools tab', async () => {
  const path = join(scratch(), 'lines.csv');
  const from = await openDashboard(reader());
  await from.act('Tools');
  await from.choose('Export');
  await from.act('choose', 'clear', answer(`${path}`));
  expect(readFileSync(path, 'utf8')).toContain('九文字');
  const { act, choose } = await openDashboard(new FakeGsm());
  await act('Tools');
  await choose('Import');
  expect(await act(answer(`"${path}"`))).toContain('23 lines');
  expect(await act('confirm', 'Overview')).toContain('230 characters');
});

it('plans a title, links and unlinks a game, and says quietly when a sync fails', async () => {
  const server = await new MockJiten([
    deck(1, '星の本 外伝', { characterCount: 10 }),
    deck(2, '星の本', { characterCount: 400_000 }),
  ]).start();
  later(() => server.stop());
  const screen = await openDashboard(reader(), {
    network: { offline: false, jitenUrl: server.url },
    settings: { 'anki.enabled': false },
  });
  expect(await screen.act('plan', answer('星'))).toMatch(
    /At your recent [\d,]+\/h[^]*星の本 .*400,000 +Average +\d+h \(\d+–\d+\) +[\d,]+ days/,
  );
  expect(await screen.act('Games', 'down', 'open', 'link')).toContain('› 星の本');
  expect(await screen.act('submit', 'down', 'choose')).toMatch(
    /400,000 characters from Jiten · Average[^]*Linked to 星の本/,
  );
  server.faults.push(['', 'error']);
  await screen.backend.runJob('jiten_sync');
  expect(await screen.settle()).toMatch(/Jiten sync failed[^]*400,000 characters from Jiten/);
  expect(await screen.act('unlink')).toContain('L links it');
});

it('keeps the selection on its line, and on its game, when GSM records another', async () => {
  const gsm = reader();
  const screen = await openDashboard(gsm);
  await screen.act('search', answer('だよ'), 'down');
  gsm.line('2026-06-20 11:00', '新しい行だよ', { game_id: 'g1' });
  await screen.poll();
  expect(await screen.act('delete')).toContain('▌ 2026-06-20 08:03  星の本  九文字ある台詞だよ8');
  await screen.act('cancel', 'Games', 'down');
  gsm.line('2026-06-20 11:01', 'あ', { game_name: 'B' });
  await screen.poll();
  expect(screen.selected).toMatch(/▌ B /);
});

it("does not act on the last query's hits", async () => {
  const { act, press } = await openDashboard(reader());
  expect(await act('search', answer('よ3')).then(() => press('/\x15よ4\r x'))).not.toMatch(/marked|Make this change/);
});

it("forgets the marked lines at a new query, and deletes that query's line", async () => {
  const gsm = reader();
  const { act } = await openDashboard(gsm);
  expect(await act('search', answer('よ3'), 'pick')).toContain('1 marked');
  await act('type', 'clear', answer('よ4'), 'delete', 'confirm');
  expect(['よ3', 'よ4'].map((end) => gsm.texts().filter((text) => text.endsWith(end)).length)).toEqual([2, 1]);
});

it('offers no way round a preview through help', async () => {
  const gsm = reader();
  const { act, press } = await openDashboard(gsm);
  await act('search', answer('よ3'), 'delete', 'help');
  // The keys of undo and of another tab.
  await press('u', '2');
  await act('back', 'confirm');
  expect(gsm.texts()).toHaveLength(22);
});
