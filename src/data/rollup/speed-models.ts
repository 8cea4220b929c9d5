// The model of speed is fitted again only when a past day changes, and is saved so that a launch need not fit it.
import type { History } from '../../core/history';
import { fitSpeedModel, type SpeedModel } from '../../core/speed-model/fit';
import { pastSamples } from '../../core/speed-model/samples';
import { Keyed, keyOf, Memo } from '../memo';
import type { CacheFile } from './cache-file';
import { pastOf, type JudgingInputs } from './judged-days';
import { digestOfImported } from './saved-catalog';
import { shelvesOf } from './saved-summaries';

interface Fit {
  pastKey: string;
  model: SpeedModel | null;
}

const fits = new Memo(
  ({ shelf, pastKey, history }: { shelf: string; pastKey: string; history: History }, file: CacheFile) => {
    const saved = file.one<Fit>(shelf);
    const isSaved = saved?.pastKey === pastKey;
    return { shelf, isSaved, fit: isSaved ? saved : { pastKey, model: fitSpeedModel(pastSamples(history)) } };
  },
);

/** Changes with all that `pastSamples` is made from, and takes no pass over the days. */
function keyOfPast({ games, thirdParty, today }: History, inputs: JudgingInputs): string {
  return keyOf({
    lines: pastOf(today, inputs),
    imported: [
      digestOfImported(inputs.cached.state.catalog.thirdParty),
      thirdParty.filter(({ day }) => day < today).length,
    ],
    games: Array.from(games.values(), ({ id, title, aliases, difficulty }) => [id, title, aliases, difficulty]),
  });
}

export function speedModelOf(history: History, inputs: JudgingInputs): SpeedModel | null {
  const pastKey = keyOfPast(history, inputs);
  const shelf = shelvesOf(keyOf(inputs.rules)).speedModel;
  return fits.get(inputs.cached.rollup.cache.file, { shelf, pastKey, history: new Keyed(history, pastKey) }).fit.model;
}

export function saveSpeedModel(file: CacheFile): void {
  const latest = fits.last(file);
  if (!latest || latest.isSaved) return;
  file.putOne(latest.shelf, latest.fit);
  latest.isSaved = true;
}

/** The model last saved under these rules, whatever has happened to the lines since. */
export const savedSpeedModel = (file: CacheFile, rulesKey: string): SpeedModel | null =>
  file.one<Fit>(shelvesOf(rulesKey).speedModel)?.model ?? null;
