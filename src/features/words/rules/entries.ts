import { closest } from 'fastest-levenshtein';
import { isKana, isKatakana, toHiragana } from '../../../core/script';

/** How often a spelling or a reading is used for its entry, by JMdict's lists of common words. */
export const RARE = 0;
export const COMMON = 2;

/** An entry of JMdict, as found under one of its spellings or readings. */
export interface Entry {
  /** Its chief spelling and reading: `分かる[わかる]`. */
  id: string;
  readings: string[];
  /** The analyser's `kindOf` it; empty if the analyser does not know it. */
  kind: string;
  /** From `RARE` to `COMMON`. */
  commonness: number;
  /** One for each sense. Their order says nothing of which is usual. */
  meanings: string[];
}

export interface Dictionary {
  /** By a spelling or a reading. A word that is only ever written in kana has no entry. */
  entries(text: string): Entry[];
  /** Also true of a loanword that is only part of an entry, as スマホ is of 歩きスマホ. */
  has(text: string): boolean;
}

/** Which word a spelling is. */
export interface Identity {
  id: string;
  reading: string;
}

export const entryId = (spelling: string, reading: string): string => `${spelling}[${reading}]`;

export const spellingIn = (id: string): string => id.slice(0, id.lastIndexOf('['));

export const nameId = (name: string): string => entryId(name, 'name');

/** A word with no entry goes by its spelling, in which ヤバイ and やばい are alike. */
const unlistedId = toHiragana;

export const hasEntry = (id: string): boolean => /\[[^\]a-z]+\]$/.test(id);

export function meaningsOf(id: string, dictionary: Dictionary): string[] {
  const entries = hasEntry(id) ? dictionary.entries(spellingIn(id)) : [];
  return entries.filter((entry) => entry.id === id).flatMap(({ meanings }) => meanings);
}

export const isCommon = ({ commonness }: Entry): boolean => commonness > RARE;

/** The entry that is commoner than all the others, if one is. */
function likeliest(entries: readonly Entry[]): Entry | undefined {
  const most = Math.max(...entries.map(({ commonness }) => commonness));
  const [first, ...rivals] = entries.filter(({ commonness }) => commonness === most);
  return rivals.every(({ id }) => id === first!.id) ? first : undefined;
}

const inflects = (kind: string): boolean => /^(verb|adjective)/.test(kind);

/** The analyser draws the line between these differently for each spelling. */
const isNominal = (kind: string): boolean => kind === 'noun' || kind === 'adverb';

/** Where the analyser does not know an entry, its spelling still tells whether it can inflect. */
export function canBe({ id, kind }: Entry, wanted: string): boolean {
  if (kind) return kind.startsWith(wanted);
  return !inflects(wanted) || /([うくぐすつぬぶむるい])\[.*\1\]$/.test(id);
}

/** Anything shorter sounds like some rare word by chance. */
const TELLING_LENGTH = 4;

function entryOfKana(word: string, kind: string, dictionary: Dictionary): Entry | undefined {
  // A noun in katakana is a loanword unless the dictionary writes it so: メイド is not 冥土, but ダメ is 駄目.
  const entries = dictionary.entries(isKatakana(word) && /^(noun)?$/.test(kind) ? word : toHiragana(word));
  const fitting = entries.filter((entry) => canBe(entry, kind));
  const confirmed = fitting.filter((entry) => entry.kind !== '');
  // With no kind to go by, そこ is as likely the pronoun as 底.
  if (!kind && new Set(confirmed.map((entry) => entry.kind)).size > 1) return undefined;
  // Few words are pronouns or the like, so one that is known to be outweighs any that might be.
  const entry = likeliest(kind === 'noun' || inflects(kind) || confirmed.length === 0 ? fitting : confirmed);
  if (!entry) return undefined;
  // The lists of common words miss what is mostly written in kana, so a rival with many senses is reason for doubt:
  // いける is rather 行ける than 生ける, and いっぱい is not 一敗.
  const rivals = inflects(kind) ? confirmed : entries.filter((other) => isNominal(kind) && isNominal(other.kind));
  const senses = entry.meanings.length + Number(!inflects(kind));
  if (rivals.some(({ id, meanings }) => id !== entry.id && meanings.length >= senses)) return undefined;
  // They also miss the second reading of a very common word: そば is listed for 蕎麦, but not for 側.
  const isMissed = ({ id, readings }: Entry): boolean =>
    id !== entry.id &&
    readings[0] !== word &&
    dictionary.entries(spellingIn(id)).some((chief) => chief.id === id && chief.commonness === COMMON);
  if (kind === 'noun' && confirmed.some(isMissed)) return undefined;
  const isSure = kind === 'noun' ? isCommon(entry) : entry.kind !== '' || (inflects(kind) && isCommon(entry));
  return isSure || word.length >= TELLING_LENGTH ? entry : undefined;
}

/**
 * Finds the word that a dictionary form is. `guess` is the analyser's reading and `kind` its kind; either may be empty.
 * The reading is one that the dictionary gives, or empty. In doubt, the spelling is a word of its own.
 */
export function identify(word: string, guess: string, kind: string, dictionary: Dictionary): Identity {
  if (isKana(word)) return { id: entryOfKana(word, kind, dictionary)?.id ?? unlistedId(word), reading: word };
  const entries = dictionary.entries(word);
  const soundsOf = ({ readings }: Entry): string[] => readings.map(toHiragana);
  const readSo = entries.filter((entry) => soundsOf(entry).includes(guess));
  if (readSo.length > 0) return { id: (likeliest(readSo) ?? readSo[0]!).id, reading: guess };
  const entry = likeliest(entries);
  if (!entry) return { id: unlistedId(word), reading: '' };
  const sounds = [...new Set(soundsOf(entry))];
  // The analyser's own reading of an entry comes first; the rest are in no order.
  const reading = sounds.length === 1 || entry.kind ? sounds[0]! : guess && closest(guess, sounds);
  return { id: entry.id, reading };
}
