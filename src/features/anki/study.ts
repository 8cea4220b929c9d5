import { setImmediate } from 'node:timers/promises';
import type { History } from '../../core/history';
import { Memo } from '../../data/memo';
import type { AnkiDetails, AnkiProblem } from './collection';
import { keyedCollection, type AnkiSources, type ReadCollection } from './knowledge';
import { gameTagger, type GameNames } from './rules/game-tags';
import { LedgerBuilder, type AnkiLedger } from './rules/ledger';

/** The dashboard's other questions are answered between turns. */
const NOTES_PER_TURN = 1000;

export interface AnkiStudy extends AnkiDetails {
  ledger: AnkiLedger;
}

interface StudyInputs {
  readCollection: ReadCollection;
  games: GameNames[];
  rollover: number;
  parentTag: string;
}

async function countReviews(inputs: StudyInputs): Promise<AnkiStudy | AnkiProblem> {
  const collection = await inputs.readCollection();
  if ('problem' in collection) return collection;
  const { notes, source, field, syncedAt, profile, noteTypes } = collection;
  const builder = new LedgerBuilder({
    logs: await collection.readReviews(),
    syncedAt,
    rollover: inputs.rollover,
    gameOf: gameTagger(inputs.games, inputs.parentTag),
  });
  for (const [index, note] of notes.entries()) {
    if (index % NOTES_PER_TURN === 0) await setImmediate();
    builder.add(note);
  }
  return { source, field, syncedAt, profile, noteTypes, ledger: builder.finish() };
}

/** A screen asks again at every new line and change of range. A problem is not kept, since it may be gone by then. */
const studies = new Memo(countReviews, (study) => 'ledger' in study);

/** The user's reviews by day and game, from the last sync. */
export async function ankiStudy(sources: AnkiSources, games: History['games']): Promise<AnkiStudy | AnkiProblem> {
  return studies.get(sources, {
    readCollection: await keyedCollection(sources),
    games: Array.from(games.values(), ({ id, title, aliases, imported }) => ({ id, title, aliases, imported })),
    rollover: sources.settings.rollover,
    parentTag: sources.config.anki.parentTag,
  });
}
