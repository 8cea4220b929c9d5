import { expect, it } from 'vitest';
import { dayOf, isoDate } from '../../../src/core/calendar';
import { cli, json } from '../../support/cli';
import { FakeGsm } from '../../support/fake-gsm';
import { logDays } from '../../support/logged-reading';
import { deck, MockJiten } from '../../support/mock-jiten';
import { later } from '../../support/scratch';

/** Reads an hour a day. With too few days for the model, 10,000 characters take exactly an hour. */
function reader() {
  const gsm = Object.assign(new FakeGsm(), { now: Date.now() / 1000 });
  return logDays(gsm, 'Begun', { from: 4 })
    .game('begun', 'Begun', { character_count: '100000' })
    .game('next', 'Next', { character_count: '200000' })
    .game('vague', 'Vague');
}

const inDays = (days) => isoDate(dayOf(Date.now() / 1000, 0) + days);
const listed = ({ titles }) =>
  titles.map(({ title, secondsLeft, finishDate }) => [title, secondsLeft && secondsLeft / 3600, finishDate]);

async function withBacklog(...titles) {
  const gsm = reader();
  for (const title of titles) await json(gsm, ['backlog', 'add', title]);
  return gsm;
}

it('finishes titles one after another, once each, past one that has no length', async () => {
  const gsm = await withBacklog('Next', 'Vague', 'Begun', 'next');
  expect(listed(await json(gsm, ['backlog']))).toEqual([
    ['Next', 20, inDays(20)],
    ['Vague', null, null],
    ['Begun', 5, inDays(25)],
  ]);
  expect((await cli(gsm, ['backlog'])).stdout).toContain('leave out 1 title with no length');
  expect(listed(await json(gsm, ['backlog', 'remove', 'ｎｅ']))[1]).toEqual(['Begun', 5, inDays(5)]);
});

it('says what fits by a deadline, at another daily time', async () => {
  const plan = await json(await withBacklog('Next', 'Begun'), ['backlog', '--daily', '2h', '--by', inDays(10)]);
  expect(plan).toMatchObject({
    secondsPerDayNeeded: 2.5 * 3600,
    titles: [
      { finishDate: inDays(10), fits: true },
      { finishDate: inDays(13), fits: false },
    ],
  });
});

it('keeps a deck for when Jiten is out of reach, and follows the game that it becomes', async () => {
  const gsm = reader();
  const server = await new MockJiten([deck(7, '猫の島', { characterCount: 80_000 })]).start();
  later(() => server.stop());
  const env = { GSM_TUI_JITEN_URL: server.url };
  await json(gsm, ['backlog', 'add', '--deck', '7'], { env });
  expect((await cli(gsm, ['backlog', 'add', '--deck', '8'], { env })).stderr).toContain('no deck 8');
  expect(listed(await json(gsm, ['backlog']))).toEqual([['猫の島', 8, inDays(8)]]);
  logDays(gsm, '猫の島', { from: 0, characters: 30_000 });
  expect(listed(await json(gsm, ['backlog', '--daily', '1h']))).toEqual([['猫の島', 5, inDays(5)]]);
});

it('is the same in another database, and gives a finished game no time', async () => {
  const { home } = await withBacklog('Begun', 'Next');
  const other = Object.assign(new FakeGsm(), { home, now: Date.now() / 1000 });
  logDays(other, 'Begun', { from: 1 }).game('other-id', 'Begun', { completed: '1' });
  expect(listed(await json(other, ['backlog']))).toEqual([
    ['Begun', 0, null],
    ['Next', 20, inDays(20)],
  ]);
});

it.each([
  [['--daily', '0m'], 2, 'from 1m to 24h'],
  [['--daily', 'lots'], 2, 'such as 1h30m'],
  [['--by', '2001-01-01'], 2, 'in the past'],
  [['add'], 2, 'either a game or --deck'],
  [['add', 'Next', '--deck', '7'], 2, 'either a game or --deck'],
  [['add', 'Nothing'], 1, 'No game is called'],
  [['remove', 'Begun'], 1, 'not in the backlog'],
  [['remove', 'e'], 1, 'several titles'],
])('refuses %j, and changes nothing', async (args, code, message) => {
  const gsm = await withBacklog('Next', 'Vague');
  expect(await cli(gsm, ['backlog', ...args])).toMatchObject({ code, stderr: expect.stringContaining(message) });
  expect((await json(gsm, ['backlog'])).titles).toHaveLength(2);
});
