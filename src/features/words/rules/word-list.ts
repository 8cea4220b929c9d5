import { dayOf, type Day } from '../../../core/calendar';
import { longestUnmetFirst } from '../../../core/kanji';
import { isKana } from '../../../core/script';
import { hasEntry } from './entries';
import { isDuring, type ScopeInSeconds } from './counted-lines';
import { usageIn, type MetWord, type WordFrequencies, type Usage } from './frequencies';

export type WordMark = 'known' | 'ignored';

/** What the reader knows of a word. A mark outranks a card. */
export type WordStatus = WordMark | 'card' | null;

/** What the reader has said about words, or has in Anki. */
export interface Knowledge {
  statusOf(word: { id: string }): WordStatus;
  hideNames: boolean;
  /** Whether any card or mark says that a word is known, without which coverage says nothing. */
  knowsAny: boolean;
}

export interface ListedWord extends Omit<MetWord, 'firstTime' | 'firstGame' | 'lastTime'> {
  /** How many lines hold the word. */
  count: number;
  /** The days that the word was first and last read, in all of history. */
  firstSeen: Day;
  lastSeen: Day;
  status: WordStatus;
}

export interface WordFilter {
  /** First met within the scope. */
  new?: boolean;
  /** Worth mining: on no card, not marked, and not a name. */
  missing?: boolean;
  /** Known or ignored. Only this lists ignored words. */
  marked?: boolean;
  /** False leaves out the words that were only ever read in kana. */
  kana?: boolean;
  /** Only words that were read with one of these. */
  kanji?: ReadonlySet<string>;
  /** `last-seen` starts with the words that were last met longest ago. */
  sort?: 'count' | 'last-seen';
}

export interface WordFigures {
  uniqueWords: number;
  newWords: number;
  /** The share of running words that are on a card or marked known; null when there are none. */
  wordCoverage: number | null;
}

const isNewIn = ({ period, game }: ScopeInSeconds, word: MetWord): boolean =>
  isDuring(period, word.firstTime) && (game === null || word.firstGame === game);

/** Ignored words and hidden names are in no figure. */
export const isShown = (word: MetWord, knowledge: Knowledge): boolean =>
  !(knowledge.hideNames && word.partOfSpeech === 'name') && knowledge.statusOf(word) !== 'ignored';

function hasAny(text: string, letters: ReadonlySet<string>): boolean {
  for (const letter of text) if (letters.has(letter)) return true;
  return false;
}

function passes(word: MetWord, scope: ScopeInSeconds, knowledge: Knowledge, filter: WordFilter): boolean {
  if (filter.new && !isNewIn(scope, word)) return false;
  if (filter.kana === false && word.spellings.every(isKana)) return false;
  if (filter.kanji && !word.spellings.some((spelling) => hasAny(spelling, filter.kanji!))) return false;
  const status = knowledge.statusOf(word);
  if (filter.marked) return status === 'known' || status === 'ignored';
  return filter.missing ? status === null && word.partOfSpeech !== 'name' : isShown(word, knowledge);
}

const byFrequency = (a: Usage, b: Usage): number =>
  b.lines - a.lines || a.word.firstTime - b.word.firstTime || (a.word.id < b.word.id ? -1 : 1);

/** Not an interjection, a sound that is said twice, or a word that the dictionary lacks. */
const isWorthACard = ({ id, word, partOfSpeech }: MetWord): boolean =>
  hasEntry(id) && partOfSpeech !== 'interjection' && !(isKana(word) && /^(..+)\1$/.test(word));

/** Word frequencies over a scope's period, with what is needed to list them for its game. */
export interface WordView {
  frequencies: WordFrequencies;
  scope: ScopeInSeconds;
  knowledge: Knowledge;
  rollover: number;
}

/** The words that pass the filter, most frequent first. Of words to mine, those worth a card come before the rest. */
export function listWords({ frequencies, scope, knowledge, rollover }: WordView, filter: WordFilter): ListedWord[] {
  const listed = usageIn(frequencies, scope.game)
    .filter(({ word }) => passes(word, scope, knowledge, filter))
    .sort(byFrequency);
  const ranked = filter.missing
    ? [true, false].flatMap((worth) => listed.filter(({ word }) => isWorthACard(word) === worth))
    : listed;
  const words = ranked.map(({ word, lines }) => ({
    id: word.id,
    word: word.word,
    reading: word.reading,
    partOfSpeech: word.partOfSpeech,
    spellings: word.spellings,
    count: lines,
    firstSeen: dayOf(word.firstTime, rollover),
    lastSeen: dayOf(word.lastTime, rollover),
    status: knowledge.statusOf(word),
  }));
  return filter.sort === 'last-seen' ? words.sort(longestUnmetFirst) : words;
}

export function wordFigures({ frequencies, scope, knowledge }: WordView): WordFigures {
  const figures = { uniqueWords: 0, newWords: 0 };
  let running = 0;
  let covered = 0;
  for (const { word, uses } of usageIn(frequencies, scope.game)) {
    if (!isShown(word, knowledge)) continue;
    figures.uniqueWords++;
    if (isNewIn(scope, word)) figures.newWords++;
    running += uses;
    if (knowledge.statusOf(word) !== null) covered += uses;
  }
  return { ...figures, wordCoverage: knowledge.knowsAny && running > 0 ? covered / running : null };
}

/** When each word that was first met in a game, or in any, was met: in all of history, oldest first. */
export function firstMeetings({ frequencies, scope, knowledge }: WordView): number[] {
  return [...frequencies.words.values()]
    .filter((word) => (scope.game === null || word.firstGame === scope.game) && isShown(word, knowledge))
    .map(({ firstTime }) => firstTime)
    .sort((a, b) => a - b);
}
