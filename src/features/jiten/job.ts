import { readCatalog, type GsmGame } from '../../data/gsm/catalog';
import { withDatabase } from '../../data/gsm/database';
import { describeGames } from '../../data/rollup/games';
import { readLinks, saveDeck, saveLink, storedFor } from '../../data/store/links';
import type { Store } from '../../data/store/store';
import { UserError } from '../../core/errors';
import type { Game } from '../../core/history';
import { connectJiten, jitenBarred, LinkType, RateLimited, type JitenClient } from './client';
import { RetryLater, type Job, type JobContext } from '../../cron/job';

interface DeckLookup {
  title: string;
  run(jiten: JitenClient): Promise<'refreshed' | 'linked' | 'unknown' | 'unmatched'>;
}

function refresh(store: Store, deckId: number): DeckLookup['run'] {
  return async (jiten) => {
    const deck = await jiten.deck(deckId);
    if (deck) saveDeck(store, deck);
    return deck ? 'refreshed' : 'unknown';
  };
}

function linkByExternalId(store: Store, game: Game, { vndbId, anilistId }: GsmGame): DeckLookup['run'] {
  return async (jiten) => {
    let matches = vndbId ? await jiten.decksLinkedTo(LinkType.Vndb, vndbId.replace(/^(?=\d)/, 'v')) : [];
    if (matches.length === 0 && anilistId) matches = await jiten.decksLinkedTo(LinkType.Anilist, anilistId);
    const deck = matches.length === 1 ? await jiten.deck(matches[0]!) : null;
    // The user may have linked it by hand while we waited.
    if (!deck || storedFor(game, readLinks(store).decksByGame) !== undefined) return 'unmatched';
    saveLink(store, game, deck);
    return 'linked';
  };
}

async function lookupsFor({ library, force }: JobContext): Promise<DeckLookup[]> {
  const { store } = library;
  const rows = (await withDatabase(library.source.database, readCatalog)).games;
  const links = readLinks(store);
  const refs = await library.rollup.use(() =>
    [...library.rollup.state().chunks.values()].flatMap((chunk) => chunk.games),
  );
  return [...describeGames(rows, refs, links).values()].flatMap((game) => {
    const { title, completed, deckId } = game;
    const row = rows.find(({ id }) => id === game.id);
    if (completed && !force) return [];
    if (deckId !== null) return { title, run: refresh(store, deckId) };
    const isUnlinked = storedFor(game, links.decksByGame) === null;
    const linkable = row && (row.vndbId || row.anilistId) && !isUnlinked && !row.overrides.includes('deck_id');
    return linkable ? { title, run: linkByExternalId(store, game, row) } : [];
  });
}

export const jitenSync: Job = {
  name: 'jiten_sync',
  description: 'Refresh lengths and difficulty of linked games from Jiten',
  schedule: 'daily',
  async run(context) {
    const { library, network, signal } = context;
    const barred = jitenBarred(network, library.settings);
    if (barred) return { status: 'skipped', detail: barred };
    const lookups = await lookupsFor(context);
    const jiten = connectJiten(network, library.settings, signal);
    const counts = { refreshed: 0, linked: 0, unknown: 0, unmatched: 0 };
    const failures: string[] = [];
    const report = (): string =>
      `${counts.refreshed} refreshed, ${counts.linked} linked${counts.unknown ? `, ${counts.unknown} unknown to Jiten` : ''}`;
    for (const [position, lookup] of lookups.entries()) {
      try {
        counts[await lookup.run(jiten)]++;
      } catch (error) {
        if (error instanceof RateLimited)
          throw new RetryLater(`${report()}. ${error.message}`, error.retryAfterSeconds);
        if (!(error instanceof UserError)) throw error;
        failures.push(`${lookup.title}: ${error.message}`);
      }
      context.onProgress?.((position + 1) / lookups.length);
    }
    if (failures.length > 0) throw new UserError(`${report()}, ${failures.length} failed. ${failures[0]}`);
    return { status: 'done', detail: `${report()}.` };
  },
};
