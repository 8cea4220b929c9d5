import { expect, it } from 'vitest';
import { JitenClient } from '../../../src/features/jiten/client';
import { cli, json } from '../../support/cli';
import { FakeGsm } from '../../support/fake-gsm';
import { deck, deckWord, MockJiten } from '../../support/mock-jiten';
import { later } from '../../support/scratch';
import { countWords } from '../../support/words';

async function jitenWith(words) {
  const server = await new MockJiten([deck(7, '猫の島'), deck(8, '白紙')]).start();
  server.vocabularies.set(7, words);
  later(() => server.stop());
  return server;
}

const clientOf = (server, paceMs = 0) => new JitenClient(server.url, undefined, { paceMs, timeoutMs: 30_000 });

it('matches a vocabulary as our own coverage counts, and keeps it', async () => {
  const server = await jitenWith([
    deckWord('の', 900, 'particle'),
    deckWord('かもしれない', 500, 'expressions (phrases, clauses, etc.)'),
    deckWord('分[わ]かる', 30, 'Godan verb', 'auxiliary verb'),
    deckWord('猫[ねこ]の目[め]', 10, 'expressions (phrases, clauses, etc.)'),
    deckWord('象[ぞう]', 15),
    deckWord('魚[さかな]', 70),
    deckWord('空[から]', 4),
    deckWord('林檎[りんご]', 5),
    deckWord('りんご', 6),
    deckWord('朱莉亜[じゅりあ]', 20, 'female given name or forename'),
  ]);
  const gsm = new FakeGsm().line('2026-06-01 20:00', '猫は空と魚がわかる。');
  await countWords(gsm);
  await json(gsm, ['words', 'known', 'わかる', '象']);
  await json(gsm, ['words', 'ignore', '魚']);
  const online = { env: { GSM_TUI_JITEN_URL: server.url } };
  expect((await cli(gsm, ['jiten', 'coverage', '7'])).stderr).toContain('--offline');
  const coverage = await json(gsm, ['jiten', 'coverage', '7'], online);
  expect(coverage).toMatchObject({
    runningWords: 100,
    known: 0.45,
    met: 0.4,
    words: [
      { word: '林檎', reading: 'りんご', occurrences: 11 },
      { word: '目', reading: 'め', occurrences: 10 },
      { word: '空', reading: 'から', occurrences: 4 },
    ],
  });

  server.faults.push(['vocabulary', 'error']);
  expect((await cli(gsm, ['jiten', 'coverage', '7', '--refresh'], online)).code).toBe(1);
  await json(gsm, ['words', 'known', '猫']);
  expect((await cli(gsm, ['jiten', 'coverage', '7'])).stdout).toMatch(/猫の島: 55.* known[^]*CC BY-SA 4\.0/);
  expect((await json(gsm, ['backlog', 'add', '--deck', '7'], online)).titles).toMatchObject([
    { known: 0.55, met: 0.4 },
  ]);
});

it('fetches every page, past an odd word, at one pace for all clients', async () => {
  const server = await jitenWith([{}, ...Array.from({ length: 400 }, () => deckWord('思[おも]い出[だ]す', 1))]);
  const started = Date.now();
  const [words] = await Promise.all([clientOf(server, 50).vocabulary(7), clientOf(server, 50).deck(7)]);
  expect([words.length, words[0]]).toMatchObject([400, { word: '思い出す', reading: 'おもいだす' }]);
  expect(server.requests.at(-1).at - started).toBeGreaterThanOrEqual(145);
  await expect(clientOf(server).vocabulary(8)).rejects.toThrow('no words for deck 8');
});

it('searches again without punctuation after a 500, and names a reply that is too large', async () => {
  const server = await jitenWith([]);
  expect((await clientOf(server).search('猫の島 (')).total).toBe(1);
  server.faults.push(['detail', 'huge']);
  await expect(clientOf(server).deck(7)).rejects.toThrow('too large');
});
