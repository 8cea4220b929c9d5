import { setImmediate } from 'node:timers/promises';
import { gameTagger } from './rules/game-tags';
import { LedgerBuilder, type AnkiLedger } from './rules/ledger';
import type { History } from '../../core/history';
import { ankiCollection, ankiStamp, type AnkiSources } from './knowledge';
import type { AnkiOrigin, AnkiProblem } from './collection';

/** The dashboard's other questions are answered between turns. */
const NOTES_PER_TURN = 1000;

export interface AnkiStudy extends AnkiOrigin {
  ledger: AnkiLedger;
}

/** The user's reviews by day and game, from the last sync. */
export async function ankiStudy(sources: AnkiSources, games: History['games']): Promise<AnkiStudy | AnkiProblem> {
  const collection = await ankiCollection(sources);
  if ('problem' in collection) return collection;
  const { notes, source, field, syncedAt } = collection;
  const builder = new LedgerBuilder({
    logs: await collection.readReviews(),
    syncedAt,
    rollover: sources.settings.rollover,
    gameOf: gameTagger([...games.values()], sources.config.anki.parentTag),
  });
  for (const [index, note] of notes.entries()) {
    if (index % NOTES_PER_TURN === 0) await setImmediate();
    builder.add(note);
  }
  return { source, field, syncedAt, ledger: builder.finish() };
}

/** The same for a screen, which asks again at every new line and change of range: reviews are counted only once. */
export function rememberedAnkiStudy(
  sources: AnkiSources,
): (games: History['games']) => Promise<AnkiStudy | AnkiProblem> {
  let last: { key: string; study: Promise<AnkiStudy | AnkiProblem> } | undefined;
  return async (games) => {
    const names = [...games.values()].map(({ id, title, aliases }) => [id, title, aliases]);
    const key = JSON.stringify([
      await ankiStamp(sources),
      names,
      sources.settings.rollover,
      sources.config.anki.parentTag,
    ]);
    if (last?.key !== key) last = { key, study: ankiStudy(sources, games) };
    const asked = last;
    // A problem or a failure may be gone by the next time.
    let succeeded = false;
    try {
      const study = await asked.study;
      succeeded = 'ledger' in study;
      return study;
    } finally {
      if (!succeeded && last === asked) last = undefined;
    }
  };
}
