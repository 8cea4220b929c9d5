import { it } from 'vitest';
import { Welcome } from '../../src/components/shell/Welcome';
import { openDashboard, openScreen } from '../support/dashboard';
import { tenWeeks } from '../support/frames';
import { deck, MockJiten } from '../support/mock-jiten';
import { later } from '../support/scratch';
import { answer } from '../support/steps';

/** Each tour starts a dashboard. A step is the name of a frame, and the actions that lead to it from the one before. */
const TOURS = {
  overview: {
    overview: [],
    'overview-speed': ['allTime', 'metric', 'metric'],
    help: ['help'],
    dates: ['back', 'dates'],
  },
  heatmap: { heatmap: ['Heatmap', 'left', 'up'], day: ['today', 'open'], lines: ['open', 'nextAfk'] },
  kanji: {
    kanji: ['Kanji', 'right', 'right'],
    'kanji-by-grade': ['group', 'group', 'down'],
    'kanji-growth': ['chart'],
    'game-picker': ['game'],
  },
  games: {
    games: ['Games'],
    'games-filter': ['filter'],
    game: ['back', 'open'],
    'game-status': ['status'],
    preview: ['back', 'delete'],
  },
  search: { 'search-empty': ['Search'], search: ['type', answer('猫'), 'pick'] },
  tools: { tools: ['Tools'], goals: ['Goals'], afk: ['Overview', 'afk'], 'afk-parameters': ['parameters'] },
};

it.each(Object.entries(TOURS))('draws the frames of the %s tour', async (_, steps) => {
  const screen = await openDashboard(tenWeeks());
  for (const [name, actions] of Object.entries(steps)) {
    await screen.act(...actions);
    await screen.expectFrames(name);
  }
});

it('draws the titles that Jiten finds', async () => {
  const decks = [deck(1, '星降る図書館', { characterCount: 400_000 }), deck(2, '星の海', { characterCount: 90_000 })];
  const server = await new MockJiten(decks).start();
  later(() => server.stop());
  const screen = await openDashboard(tenWeeks(), { network: { offline: false, jitenUrl: server.url } });
  await screen.act('plan', answer('星'));
  await screen.expectFrames('jiten');
});

it('draws the first count, and the welcome', async () => {
  const gsm = tenWeeks();
  const launch = gsm.launch();
  gsm.launch = () => ({ ...launch, source: { ...launch.source, database: '/GameSentenceMiner/gsm.db' } });
  await (await openDashboard(gsm, { poll: false })).expectFrames('first-count');
  await openScreen(<Welcome looked={['/GameSentenceMiner/gsm.db']} />).expectFrames('welcome');
});
