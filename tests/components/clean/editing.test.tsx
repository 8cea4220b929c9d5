import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openDashboard } from '../../support/dashboard';
import { FakeGsm } from '../../support/fake-gsm';
import { deck, MockJiten } from '../../support/mock-jiten';
import { later, scratch } from '../../support/scratch';

const reader = () =>
  new FakeGsm()
    .game('g1', '星の本')
    .read('2026-06-20 08:00', 20, { game_id: 'g1', text: (index) => `九文字ある台詞だよ${index % 10}` })
    .read('2026-06-20 10:00', 3, { game_name: 'B' });

it('previews a cleanup, writes only on y, and undoes it', async () => {
  const gsm = reader();
  const { press, choose } = await openDashboard(gsm);
  await press('6');
  await choose('Duplicates');
  expect(await press('5\r')).toMatch(
    /Delete duplicates within 5 min[^]*12 lines\n Characters +230 → 110 \(-120\)[^]*100s after a copy/,
  );
  await press('enter', 'n');
  expect(gsm.texts()).toHaveLength(23);
  expect(await press('enter', '5\r', 'y')).toContain('done, 12 lines');
  expect(await press('G')).toMatch(/Undo +Delete duplicates/);
  expect(await press('1')).toContain('110 characters');
  expect(await press('u')).toContain('110 → 230 (+120)');
  expect(await press('y')).toMatch(/230 characters[^]*Undone: 12 lines/);
  expect(await press('u')).toContain('There is nothing to undo');
});

it('takes no confirmation that was typed before the preview showed', async () => {
  const gsm = reader();
  const { press } = await openDashboard(gsm);
  expect(await press('4\rxy')).toContain('Make this change?');
  expect(gsm.texts()).toHaveLength(23);
});

it('deletes lines marked in search, a session, and a game; merges; and marks finished', async () => {
  const gsm = reader();
  const { press } = await openDashboard(gsm);
  expect(await press('/', 'よ3\r', 'space', 'space', 'x', 'y')).toContain('No line matches');
  expect(await press('1', 'enter', 'down', 'x', 'y')).toContain('done, 3 lines');
  expect(await press('u', 'y', '4', 'enter', 'M', 'enter', 'y')).toContain('1 game');
  await press('enter', 'F', 'y');
  expect(gsm.column('SELECT completed FROM games')).toEqual(['1']);
  expect(await press('x', 'y')).toContain('No games yet');
});

it('exports and imports from the Tools tab', async () => {
  const path = join(scratch(), 'lines.csv');
  const from = await openDashboard(reader());
  await from.press('6');
  await from.choose('Export');
  await from.press('enter', 'clear', `${path}\r`);
  expect(readFileSync(path, 'utf8')).toContain('九文字');
  const { press, choose } = await openDashboard(new FakeGsm());
  await press('6');
  await choose('Import');
  expect(await press(`"${path}"\r`)).toContain('23 lines');
  expect(await press('y', '1')).toContain('230 characters');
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
  expect(await screen.press('p', '星\r')).toMatch(
    /At your recent [\d,]+\/h[^]*星の本 .*400,000 +Average +\d+h +[\d,]+ days/,
  );
  expect(await screen.press('4', 'down', 'enter', 'L')).toContain('› 星の本');
  expect(await screen.press('enter', 'down', 'enter')).toMatch(
    /400,000 characters from Jiten · Average[^]*Linked to 星の本/,
  );
  server.faults.push(['', 'error']);
  await screen.backend.runJob('jiten_sync');
  expect(await screen.settle()).toMatch(/Jiten sync failed[^]*400,000 characters from Jiten/);
  expect(await screen.press('U')).toContain('L links it');
});

it('keeps the selection on its line, and on its game, when GSM records another', async () => {
  const gsm = reader();
  const screen = await openDashboard(gsm);
  await screen.press('/', 'だよ\r', 'down');
  gsm.line('2026-06-20 11:00', '新しい行だよ', { game_id: 'g1' });
  await screen.poll();
  expect(await screen.press('x')).toContain('▌ 2026-06-20 08:03  星の本  九文字ある台詞だよ8');
  await screen.press('n', '4', 'down');
  gsm.line('2026-06-20 11:01', 'あ', { game_name: 'B' });
  await screen.poll();
  expect(screen.selected).toMatch(/▌ B /);
});

it("does not act on the last query's hits", async () => {
  const { press } = await openDashboard(reader());
  expect(await press('/', 'よ3\r', '/\x15よ4\r x')).not.toMatch(/marked|Make this change/);
});

it('offers no way round a preview through help', async () => {
  const gsm = reader();
  await (await openDashboard(gsm)).press('/', 'よ3\r', 'x', '?', 'u', '2', 'escape', 'y');
  expect(gsm.texts()).toHaveLength(22);
});
