// The model of speed is fitted again only when a past day changes, and is saved so that a launch need not fit it.
import type { History } from '../../core/history';
import { fitSpeedModel, type SampledTitle, type SpeedModel } from '../../core/speed-model/fit';
import { pastSamples } from '../../core/speed-model/samples';
import { Keyed, keyOf, Memo } from '../memo';
import type { CacheFile } from './cache-file';
import type { JudgingRules } from './judged-days';

const SHELF = 'speed-model';

interface Fit {
  rulesKey: string;
  samplesKey: string;
  model: SpeedModel | null;
}

const fits = new Memo((inputs: Omit<Fit, 'model'> & { titles: SampledTitle[] }, file: CacheFile) => {
  const { rulesKey, samplesKey, titles } = inputs;
  const saved = file.one<Fit>(SHELF);
  const isSaved = saved?.rulesKey === rulesKey && saved.samplesKey === samplesKey;
  return { isSaved, fit: isSaved ? saved : { rulesKey, samplesKey, model: fitSpeedModel(titles) } };
});

export function speedModelOf(file: CacheFile, rules: JudgingRules, history: History): SpeedModel | null {
  const titles = pastSamples(history);
  const samplesKey = keyOf(titles);
  return fits.get(file, { rulesKey: keyOf(rules), samplesKey, titles: new Keyed(titles, samplesKey) }).fit.model;
}

export function saveSpeedModel(file: CacheFile): void {
  const latest = fits.last(file);
  if (!latest || latest.isSaved) return;
  file.putOne(SHELF, latest.fit);
  latest.isSaved = true;
}

/** The model last saved under these rules, whatever has happened to the lines since. */
export function savedSpeedModel(file: CacheFile, rules: JudgingRules): SpeedModel | null {
  const saved = file.one<Fit>(SHELF);
  return saved?.rulesKey === keyOf(rules) ? saved.model : null;
}
