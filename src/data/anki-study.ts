import { gameTagger } from '../stats/anki/game-tags';
import { ankiLedger, type AnkiLedger } from '../stats/anki/ledger';
import type { History } from '../stats/history';
import { ankiCollection, ankiStamp, type AnkiSources } from './anki';
import type { AnkiOrigin, AnkiProblem } from './anki/collection';

export interface AnkiStudy extends AnkiOrigin {
  ledger: AnkiLedger;
}

/** The user's reviews by day and game, from the last sync. */
export async function ankiStudy(sources: AnkiSources, games: History['games']): Promise<AnkiStudy | AnkiProblem> {
  const collection = await ankiCollection(sources);
  if ('problem' in collection) return collection;
  const { notes, source, field, syncedAt } = collection;
  const ledger = ankiLedger({
    notes,
    logs: await collection.readReviews(),
    syncedAt,
    rollover: sources.settings.rollover,
    gameOf: gameTagger([...games.values()], sources.config.anki.parentTag),
  });
  return { source, field, syncedAt, ledger };
}

/** The same for a screen, which asks again at every new line and change of range: reviews are counted only once. */
export function rememberedAnkiStudy(
  sources: AnkiSources,
): (games: History['games']) => Promise<AnkiStudy | AnkiProblem> {
  let last: { key: string; study: AnkiStudy } | undefined;
  return async (games) => {
    const names = [...games.values()].map(({ id, title, aliases }) => [id, title, aliases]);
    const key = JSON.stringify([
      await ankiStamp(sources),
      names,
      sources.settings.rollover,
      sources.config.anki.parentTag,
    ]);
    if (last?.key === key) return last.study;
    const study = await ankiStudy(sources, games);
    if ('ledger' in study) last = { key, study };
    return study;
  };
}
