import { it } from 'vitest';
import { Welcome } from '../../src/components/shell/Welcome';
import { openDashboard, openScreen } from '../support/dashboard';
import { tenWeeks } from '../support/frames';
import { deck, MockJiten } from '../support/mock-jiten';
import { later } from '../support/scratch';

/** Each tour starts a dashboard. A step is the name of a frame, and the keys that lead to it from the one before. */
const TOURS = {
  overview: { overview: '', 'overview-speed': 'A v v', help: '?', dates: 'escape r' },
  heatmap: { heatmap: '2 left up', day: 't enter', lines: 'enter n' },
  kanji: { kanji: '3 right right', 'kanji-by-grade': 'v v down', 'kanji-growth': 'c', 'game-picker': 'f' },
  games: { games: '4', 'games-filter': 'f', game: 'escape enter', 'game-status': 'e', preview: 'escape x' },
  search: { 'search-empty': '5', search: '猫 enter space' },
  tools: { tools: '6', goals: '7', afk: '1 a', 'afk-parameters': 'e' },
};

it.each(Object.entries(TOURS))('draws the frames of the %s tour', async (_, steps) => {
  const screen = await openDashboard(tenWeeks());
  for (const [name, keys] of Object.entries(steps)) {
    await screen.press(...keys.split(' '));
    await screen.expectFrames(name);
  }
});

it('draws the titles that Jiten finds', async () => {
  const decks = [deck(1, '星降る図書館', { characterCount: 400_000 }), deck(2, '星の海', { characterCount: 90_000 })];
  const server = await new MockJiten(decks).start();
  later(() => server.stop());
  const screen = await openDashboard(tenWeeks(), { network: { offline: false, jitenUrl: server.url } });
  await screen.press('p', '星\r');
  await screen.expectFrames('jiten');
});

it('draws the first count, and the welcome', async () => {
  const gsm = tenWeeks();
  const launch = gsm.launch();
  gsm.launch = () => ({ ...launch, source: { ...launch.source, database: '/GameSentenceMiner/gsm.db' } });
  await (await openDashboard(gsm, { poll: false })).expectFrames('first-count');
  await openScreen(<Welcome looked={['/GameSentenceMiner/gsm.db']} />).expectFrames('welcome');
});
