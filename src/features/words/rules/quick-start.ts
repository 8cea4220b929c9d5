import { usageIn } from './frequencies';
import { isShown, listWords, wordFigures, type ListedWord, type WordView } from './word-list';

/** A step down the list of words that are not known yet, by frequency. */
export interface WordBand {
  /** How many words there are from the top of the list to the end of the band. */
  through: number;
  /** Some of its words, evenly spread. */
  sample: string[];
  /** What coverage would be with all of those known. */
  coverage: number;
}

const SAMPLE_SIZE = 50;
/** Beyond this, frequency says little of whether a word is known. */
const MOST_WORDS = 10_000;

/** Bands grow, so that a few screens reach thousands of words: tens up to 100, fifties up to 1,000, and so on. */
const bandSize = (start: number): number => (start < 100 ? 10 : start < 1000 ? 50 : 500);

/** What the quick start goes through: words that are on no card, not marked and not names, the commonest first. */
export const commonestUnknown = (view: WordView): ListedWord[] =>
  listWords(view, {})
    .filter(({ status, partOfSpeech }) => status === null && partOfSpeech !== 'name')
    .slice(0, MOST_WORDS);

export function wordBands(view: WordView): WordBand[] {
  const words = commonestUnknown(view);
  const usage = usageIn(view.frequencies, view.scope.game);
  const running = usage.reduce((sum, { word, uses }) => sum + (isShown(word, view.knowledge) ? uses : 0), 0);
  const usesOf = new Map(usage.map(({ word, uses }) => [word.id, uses]));
  const bands: WordBand[] = [];
  let coverage = wordFigures(view).wordCoverage ?? 0;
  for (let start = 0; start < words.length; start += bandSize(start)) {
    const band = words.slice(start, start + bandSize(start));
    for (const { id } of band) coverage += usesOf.get(id)! / running;
    const step = Math.ceil(band.length / SAMPLE_SIZE);
    const sample = band.filter((_, index) => index % step === 0).map(({ word }) => word);
    bands.push({ through: start + band.length, sample, coverage });
  }
  return bands;
}
