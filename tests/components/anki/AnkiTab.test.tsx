import { expect, it } from 'vitest';
import { openDashboard } from '../../support/dashboard';
import { tenWeeks } from '../../support/frames';
import { startAnki } from '../../support/mock-anki';

const DAY_MS = 86_400_000;
const TAGS = [['Game::ClockworkGarden'], ['Game::夏空のリフレイン'], ['Game::星降る図書館'], []];
const WORDS = [...'森湖雪雲虹霧霜嵐峠岬灯影鏡扉鍵橋舟旅夢謎'];

/** A note every day of ten weeks, reviewed at doubling intervals; every fifth is forgotten once. */
function collection(now) {
  return Array.from({ length: 68 }, (_, index) => {
    const id = now * 1000 - (69 - index) * DAY_MS;
    const reviews = [1, 3, 7, 15, 39]
      .map((age, step) => ({
        id: id + age * DAY_MS,
        ease: index % 5 === 0 && step === 2 ? 1 : 3,
        ivl: [2, 4, 8, 24, 60][step],
        lastIvl: step,
        time: 9000 - 60 * index,
        type: step === 0 ? 0 : 1,
      }))
      .filter((review) => review.id < now * 1000);
    const Expression = WORDS[index % 20] + WORDS[Math.floor(index / 20)];
    return {
      id,
      fields: { Expression },
      tags: TAGS[index % 9 === 8 ? 3 : Math.floor(index / 23)],
      cards: [{ reviews }],
    };
  });
}

async function openAnki() {
  const gsm = tenWeeks();
  const anki = await startAnki(collection(gsm.now));
  const screen = await openDashboard(gsm, { network: { offline: false, ankiUrl: anki.url } });
  await screen.act('Anki');
  return { gsm, anki, screen };
}

it('says how to get data, syncs on a key, and shows every figure', async () => {
  const { screen } = await openAnki();
  expect(screen.text).toContain('No Anki data yet');
  expect(await screen.act('sync')).toContain('68 notes');
  await screen.act('allTime');
  await screen.expectFrames('anki');
});

it('follows the chosen game, and keeps the last sync when Anki is closed', async () => {
  const { gsm, anki, screen } = await openAnki();
  await screen.act('sync', 'allTime', 'down');
  const [, reviews] = screen.selected.match(/Clockwork Garden +\d+ +[\d.]+ +(\d+)/);
  expect(screen.text).toMatch(new RegExp(`Cards per 10k\\n ?${reviews} `));
  expect(await screen.act('chart', 'chart')).toMatch(/Retention +by/);

  await anki.stop();
  gsm.now += 3 * 86_400;
  expect(await screen.act('sync')).toContain('Anki cannot be reached');
  expect(screen.row('sync failed')).toContain('synced 2026-06-20 12:00 (3 days ago)');
  expect(await screen.act('open')).not.toContain('Mature words');
});
