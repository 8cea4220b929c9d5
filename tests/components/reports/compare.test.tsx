import { describe, expect, it } from 'vitest';
import { json } from '../../support/cli';
import { openDashboard } from '../../support/dashboard';
import { FakeGsm } from '../../support/fake-gsm';
import { answer } from '../../support/steps';

/** Today is 20 June. Old was read in spring, and New up to yesterday. */
function reader() {
  const gsm = new FakeGsm().upgrade().game('old', 'Old', { character_count: '1000' }).game('new', 'New');
  const old = { game_id: 'old', game_name: 'Old' };
  const recent = { game_id: 'new', game_name: 'New', text: '犬がいるかきくけこさ' };
  return gsm
    .read('2026-04-10 20:00', 20, { ...old, text: '猫がいるかきくけこさ' })
    .read('2026-05-12 20:00', 18, { ...old, text: '鳥がいるかきくけこさ' })
    .read('2026-05-12 10:00', 12, recent)
    .read('2026-06-18 20:00', 25, recent)
    .read('2026-06-19 20:00', 20, recent);
}

describe('the overview', () => {
  it('says what its changes are against, and that the streak ends tonight', async () => {
    const gsm = reader();
    const screen = await openDashboard(gsm);
    expect(screen.text).toMatch(/450 ▲50% .* 2 days ends tonight\n ▲▼ against 1–20 May/);
    gsm.read('2026-06-20 11:00', 5, { game_id: 'new' });
    expect(await screen.poll()).toContain('3 days ▲3');
    expect(await screen.act('year')).toContain('no ▲▼: your history does not cover 1 Jan–20 Jun 2025');
    expect(screen.text).not.toMatch(/▲\d/);
  });

  it('compares three periods with one key', async () => {
    const screen = await openDashboard(reader());
    expect(await screen.act('compare')).toMatch(/1–20 Jun +1–20 May +1–20 Jun 2025\n Characters +450 +300 +▲50% +0\n/);
    await screen.expectFrames('compare');
    expect(await screen.act('allTime')).toContain('Nothing comes before all time.');
  });

  it('opens the day under the cursor', async () => {
    const screen = await openDashboard(reader());
    expect(await screen.act('right', 'left', 'left')).toContain('250 on 18 Jun · best');
    expect(await screen.act('open')).toContain('Thu 18 Jun 2026');
  });

  it('opens the month under the cursor, and comes back to the range and the bar', async () => {
    const screen = await openDashboard(reader().read('2024-06-01 20:00', 5));
    expect(await screen.act('allTime', 'left', 'left')).toContain('200 in Apr 2026');
    expect(await screen.act('open')).toMatch(/‹ April 2026 ›[^]*200 on 10 Apr/);
    expect(await screen.act('open', 'back', 'back')).toMatch(/All time[^]*200 in Apr 2026/);
  });

  it('shows the game and the progress of a past range, as Games does', async () => {
    const screen = await openDashboard(reader());
    expect(await screen.act('dates', answer('2026-04'))).toMatch(/Then +Old\n.* 20% +by 30 Apr · 38% now/);
    expect(await screen.act('Games')).toMatch(/Old +200 +200 .* 20% [^]*as on 30 Apr/);
  });
});

it("leads from a game's page to all of its sessions, lines, kanji and words", async () => {
  const screen = await openDashboard(reader());
  await screen.act('Games', 'down', 'open');
  expect(await screen.act('sessions')).toMatch(/12 May +20:00.*Old[^]*10 Apr +20:00.*Old/);
  expect(screen.text).not.toContain('New');
  expect(await screen.act('back', 'lines')).toMatch(/12 May 2026 · Old[^]*鳥がいる/);
  expect(screen.text).not.toContain('犬');
  expect(await screen.act('earlier')).toMatch(/10 Apr 2026 · Old[^]*猫がいる/);
  expect(await screen.act('back', 'kanji')).toContain('2 kanji · by frequency · Old');
  expect(await screen.act('back', 'words')).toMatch(/\d words.* · Old/);
  expect(await screen.act('back', 'back')).toContain('‹ June 2026 ›');
});

it('lists the same unplayed games as the command', async () => {
  const gsm = reader();
  for (const status of ['planned', 'on_hold', 'dropped', 'in_progress']) gsm.game(status, `Is ${status}`, { status });
  const titles = (await json(gsm, ['games'])).games.map(({ title }) => title).filter((title) => title.startsWith('Is'));
  const screen = await openDashboard(gsm);
  expect(titles).toHaveLength(3);
  expect((await screen.act('Games')).match(/Is \w+/g).sort()).toEqual(titles.sort());
});

it('says why sessions do not add up to their day, nor have its speed', async () => {
  const gsm = new FakeGsm().read('2026-06-20 06:00', 30, { gap: 60 }).read('2026-06-20 09:00', 60, { gap: 2 });
  const screen = await openDashboard(gsm);
  const [byDay] = screen.text.match(/[\d,]+\/h/);
  expect(await screen.press('enter')).toContain('sessions make 31m: GSM times each session at its own pace');
  expect(await screen.act('back', 'sessions')).toContain(`${byDay} by day: GSM times each session at its own pace`);
});
