import { describe, expect, it } from 'vitest';
import { JOBS } from '../../../src/worker/jobs';
import { Scheduler } from '../../../src/cron/scheduler';
import { saveLength, saveLink } from '../../../src/data/store/links';
import { JitenClient } from '../../../src/features/jiten/client';
import { cli, json } from '../../support/cli';
import { FakeGsm } from '../../support/fake-gsm';
import { deck, MockJiten } from '../../support/mock-jiten';
import { later } from '../../support/scratch';

async function serve(...decks) {
  const server = await new MockJiten(decks).start();
  later(() => server.stop());
  return server;
}

const clientOf = (server, signal, timeoutMs = 30_000) => new JitenClient(server.url, signal, { paceMs: 0, timeoutMs });

async function sync(gsm, server, { settings, ...context } = {}) {
  const library = gsm.library(settings);
  const run = await new Scheduler(library, JOBS).run('jiten_sync', {
    library,
    network: { jitenUrl: server.url },
    named: true,
    ...context,
  });
  return { ...run, games: Object.fromEntries((await library.histories.fresh()).games) };
}

describe('the client', () => {
  it('pages through results', async () => {
    const client = clientOf(await serve(...Array.from({ length: 70 }, (_, index) => deck(index + 1, `猫 ${index}`))));
    const first = await client.search('猫');
    const second = await client.search('猫', first.next);
    expect([first.total, first.decks.length, second.decks[0].id, second.next]).toEqual([70, 50, 51, null]);
  });

  it('tries again without punctuation', async () => {
    expect((await clientOf(await serve(deck(1, 'STEINS GATE'))).search('STEINS;GATE～')).decks).toHaveLength(1);
  });

  it('keeps what it can of an odd deck, and tells difficulty 0 from none', async () => {
    const odd = {
      mediaType: 99,
      difficulty: 'NaN',
      difficultyRaw: 'NaN',
      genres: [14, 77],
      releaseDate: '0001-01-01T00:00:00',
    };
    const client = clientOf(await serve(deck(1, null, odd), deck(2, 'B', { difficulty: 0 })));
    expect(await client.deck(1)).toMatchObject({
      title: '',
      type: 'Unknown (99)',
      difficulty: null,
      genres: ['Slice of Life', 'Unknown (77)'],
      releaseDate: null,
      characters: 400_000,
    });
    expect((await client.deck(2)).difficulty).toBe(0);
    expect(await client.deck(3)).toBeNull();
  });

  it.each([
    ['error', /HTTP 500/],
    ['stall', /did not answer within/],
    ['cut-off', /cut off/],
    ['html', /other than the expected JSON/],
    ['long-rate-limit', /try again in 600 seconds/],
  ])('names the fault: %s', async (fault, message) => {
    const server = await serve(deck(1, 'A'));
    server.faults.push(['', fault]);
    const client = clientOf(server, undefined, fault === 'stall' ? 100 : undefined);
    await expect(client.deck(1)).rejects.toThrow(message);
  });

  it('waits as long as Retry-After says', async () => {
    const server = await serve(deck(1, 'A'));
    server.faults.push(['', 'rate-limit']);
    expect((await clientOf(server).deck(1)).id).toBe(1);
    expect(server.requests[1].at - server.requests[0].at).toBeGreaterThanOrEqual(990);
  });
});

describe('the sync', () => {
  it("refreshes linked games in our store, spares GSM's overrides, and skips finished ones unless forced", async () => {
    const server = await serve(deck(1, '新題'), deck(2, '二'), deck(3, '三'));
    const gsm = new FakeGsm()
      .game('a', 'A', { deck_id: '1', character_count: '5' })
      .game('c', 'C', { deck_id: '3', completed: '1' });
    gsm.game('b', 'B', {
      deck_id: '2',
      character_count: '0',
      manual_overrides: '["character_count","title_original"]',
    });
    const before = gsm.dump();
    const started = Date.now();
    const { games } = await sync(gsm, server);
    expect(games.a).toMatchObject({
      title: '新題',
      totalCharacters: 400_000,
      difficulty: 2,
      type: 'Visual Novel',
      genres: ['Drama', 'Romance'],
      releaseDate: '2019-04-26',
    });
    expect([games.b.title, games.b.totalCharacters, games.b.difficulty, games.c.title]).toEqual(['B', null, 2, 'C']);
    expect(server.requests.map(({ path }) => path)).toEqual(['/1/detail', '/2/detail']);
    // Not from the first request's arrival, which a busy machine delays.
    expect(server.requests[1].at - started).toBeGreaterThanOrEqual(390);
    expect((await sync(gsm, server, { force: true })).games.c.title).toBe('三');
    expect(gsm.dump()).toEqual(before);
  });

  it('goes on past a bad game and keeps its old data', async () => {
    const server = await serve(deck(1, 'A'), deck(2, 'B'));
    const gsm = new FakeGsm()
      .game('a', 'A', { deck_id: '1' })
      .game('b', 'B', { deck_id: '2' })
      .game('c', 'C', { deck_id: '9' });
    await sync(gsm, server);
    server.decks = [deck(1, 'A', { characterCount: 1 }), deck(2, 'B', { characterCount: 2 })];
    server.faults.push(['/1/', 'error']);
    const { status, detail, games } = await sync(gsm, server);
    expect([status, games.a.totalCharacters, games.b.totalCharacters]).toEqual(['failed', 400_000, 2]);
    expect(detail).toMatch(/1 refreshed, 0 linked, 1 unknown to Jiten, 1 failed\. A: .*HTTP 500/);
  });

  it('stops asking when told to wait long, and keeps what it got', async () => {
    const server = await serve(deck(1, 'A'), deck(2, 'B'), deck(3, 'C'));
    server.faults.push(['/2/', 'long-rate-limit']);
    const gsm = new FakeGsm()
      .game('a', 'A', { deck_id: '1' })
      .game('b', 'B', { deck_id: '2' })
      .game('c', 'C', { deck_id: '3' });
    const { status, games } = await sync(gsm, server);
    expect([status, games.a.totalCharacters, server.requests.length]).toEqual(['failed', 400_000, 2]);
  });

  it('links by VNDB or AniList id only on exactly one match, and never a game that was unlinked', async () => {
    const linked = (linkType, id) => ({ links: [{ linkType, url: `https://example.org/${id}` }] });
    const server = await serve(
      deck(1, 'A', linked(2, 'v1')),
      deck(2, 'B', linked(2, 'v2')),
      deck(3, 'B2', linked(2, 'v2')),
      deck(4, 'C', linked(4, '77')),
    );
    const gsm = new FakeGsm()
      .game('a', 'A', { vndb_id: 'v1' })
      .game('b', 'B', { vndb_id: 'v2' })
      .game('c', 'C', { anilist_id: '77' })
      .game('d', 'D', { vndb_id: 'v1', deck_id: '1' });
    saveLink(gsm.library().store, (await gsm.history()).games.get('d'), null);
    expect(Object.values((await sync(gsm, server)).games).map(({ deckId }) => deckId)).toEqual([1, null, 4, null]);
  });

  it('lets a typed length win', async () => {
    const gsm = new FakeGsm().game('a', 'A', { deck_id: '1' });
    saveLength(gsm.library().store, (await gsm.history()).games.get('a'), 123);
    expect((await sync(gsm, await serve(deck(1, 'A')))).games.a).toMatchObject({
      totalCharacters: 123,
      lengthSource: 'typed',
    });
  });

  it('sends nothing when offline or turned off', async () => {
    const server = await serve(deck(1, 'A'));
    const gsm = new FakeGsm().game('a', 'A', { deck_id: '1' });
    const runs = [
      await sync(gsm, server, { network: { offline: true, jitenUrl: server.url } }),
      await sync(gsm, server, { settings: { 'jiten.enabled': false } }),
    ];
    expect([runs.map(({ status }) => status), server.requests]).toEqual([['skipped', 'skipped'], []]);
  });
});

it('plans, links and unlinks from the command line, and no report uses the network', async () => {
  const server = await serve(deck(7, '長い物語', { characterCount: 36_360 }));
  const gsm = new FakeGsm().read(Date.now() / 1000 - 40 * 86_400, 101);
  const options = { env: { GSM_TUI_JITEN_URL: server.url } };
  expect((await json(gsm, ['jiten', '長い'], options)).decks[0].seconds / 3600).toBeCloseTo(10, 0);
  expect((await json(gsm, ['jiten', 'link', 'A', '7'], options)).game).toMatchObject({
    deckId: 7,
    totalCharacters: 36_360,
  });
  expect(await cli(gsm, ['jiten', 'link', 'A', '8'], options)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no deck 8'),
  });
  server.faults.push(['', 'html']);
  const failed = await cli(gsm, ['cron', 'run', 'jiten_sync', '--json'], options);
  expect([failed.code, JSON.parse(failed.stdout).jobs[1].error]).toEqual([1, expect.stringContaining('expected JSON')]);
  const asked = server.requests.length;
  expect((await json(gsm, ['games'], options)).games[0].totalCharacters).toBe(36_360);
  expect((await json(gsm, ['jiten', 'unlink', 'A'], options)).game).toMatchObject({
    deckId: null,
    totalCharacters: null,
  });
  expect(server.requests).toHaveLength(asked);
});
