import { isCommon, type Dictionary, type Entry } from './entries';
import { classOfKatakana, COINED, COMPOUND, inflects, type Morpheme } from './morpheme';
import { isTitle } from './names';
import { hasKanji, isKana, isKatakana, isSingleKanji, toHiragana } from '../../../core/script';
import type { PartOfSpeech } from './term';

/** Says what two neighbours are together, or null if they are not one word by this rule. */
type Rule = (left: Morpheme, right: Morpheme, dictionary: Dictionary) => PartOfSpeech | null;

/** A run longer than this is a phrase, or text without its punctuation. */
const LONGEST_COMPOUND = 12;
const POLITE_PREFIX = /^[おご御]$/;
const TITLE = /(さん|ちゃん|さま|様)$/;
/** The verbs whose negative is an adjective that means something else. */
const NEGATIVE_STEM = /^(つまら|すま|たまら)$/;
/** Suffixes that go on any noun without making a new word of it. */
const FREE_SUFFIX = /^([達等共様君氏殿宛毎頃位中後前間内上下側]|同士|以.|自[身体]|全[体部]|一[同杯])$/;
/** Verbs that go on any other verb without making a new word of it. */
const FREE_VERB =
  /^(始める|はじめる|続ける|つづける|終わる|終える|過ぎる|すぎる|なさる|下さる|くださる|給う|たまう|得る|うる|える|かねる)$/;
/** Verbs that only let a noun inflect. */
export const LIGHT_VERB = /^(する|できる|出来る|いたす|致す|なさる)$/;
const CONTRACTED_VERB = /^([てで]る|[てで]く|[とど]く|[ちじ]ゃう|[ちじ]まう|やがる)$/;
const PLURAL = /^(達|たち|等|ら|共|ども)$/;

/** The reading of a count that is read in the native way, and so is a word to learn: 一人, 二晩. */
const nativeCount = (entries: readonly Entry[]): string | undefined =>
  entries
    .filter(isCommon)
    .flatMap(({ readings }) => readings)
    .find((reading) => /^(ひと|ふた)/.test(reading));

const isNoun = ({ partOfSpeech, tag }: Morpheme): boolean =>
  (partOfSpeech === 'noun' || partOfSpeech === 'name') && !/非自立|副詞可能/.test(tag);

const isNominal = (morpheme: Morpheme): boolean => isNoun(morpheme) || morpheme.partOfSpeech === 'na-adjective';

/** IPADIC has most single kanji as names, which says nothing of a longer word or its reading: 聖|剣. */
const isKanjiAsName = ({ partOfSpeech, word }: Morpheme): boolean => partOfSpeech === 'name' && isSingleKanji(word);

const nameOrNoun = (...parts: Morpheme[]): PartOfSpeech =>
  parts.some((part) => part.partOfSpeech === 'name' && !isKanjiAsName(part)) ? 'name' : 'noun';

/** 三|十|分, 二十|面相, 壮|二 */
const numbers: Rule = (left, right) => {
  if (isKanjiAsName(left) && right.partOfSpeech === 'number' && isSingleKanji(right.word)) return 'name';
  if (left.partOfSpeech !== 'number' || left.tag === COMPOUND || isTitle(right)) return null;
  if (right.word === '郎') return 'name';
  if (right.partOfSpeech === 'number' || right.tag.startsWith('名詞,接尾,助数詞')) return 'number';
  return hasKanji(left.word) && isNoun(right) && hasKanji(right.word) ? nameOrNoun(right) : null;
};

/** エミ|リア. Two words of some length that the dictionary knows stay apart: コーヒー|カップ. */
const katakana: Rule = (left, right) => {
  if (!isKatakana(left.word) || !isKatakana(right.word)) return null;
  const shortest = Math.min(left.word.length, right.word.length);
  if (shortest === 1 || nameOrNoun(left, right) === 'name') return classOfKatakana(left.word + right.word);
  return shortest === 2 && isNoun(left) && isNoun(right) ? 'noun' : null;
};

/** 無|関係, お|兄ちゃん; but お|部屋 is 部屋. */
const prefixed: Rule = (left, right, dictionary) => {
  if (!left.tag.startsWith('接頭詞,名詞接続') || !isNominal(right)) return null;
  const joins = POLITE_PREFIX.test(left.word) ? TITLE.test(right.word) : hasKanji(left.word) && left.word !== '今';
  // IPADIC has many a piece of a word as a place: 軽|音部.
  if (right.tag.includes('地域,一般')) return joins && !dictionary.has(right.word) ? 'noun' : null;
  return joins && right.partOfSpeech !== 'name' ? right.partOfSpeech : null;
};

/** 姉|さま, which the dictionary has only as お姉さん. */
const titled: Rule = (left, right, dictionary) =>
  isSingleKanji(left.word) && isTitle(right) && TITLE.test(right.word) && dictionary.has(`お${left.word}さん`)
    ? 'noun'
    : null;

/** 可能|性, 具体|的, 読み|方; but not 先生|達. */
const suffixed: Rule = (left, right) => {
  if (!right.tag.startsWith('名詞,接尾') || !hasKanji(right.word) || FREE_SUFFIX.test(right.word)) return null;
  if (left.partOfSpeech === 'verb') return left.form === '連用形' && hasKanji(left.surface) ? 'noun' : null;
  if (!isNominal(left) || /人名|助動詞語幹|副詞可能/.test(right.tag)) return null;
  if (right.tag.includes('形容動詞語幹')) return 'na-adjective';
  return left.tag.includes('地域') && !right.tag.includes('地域') ? 'noun' : nameOrNoun(left);
};

/** A lone kanji against another noun is a piece of a word that the dictionary lacks: 与|次郎, 窓|ガラス. */
const loneKanji: Rule = (left, right) => {
  if (!isNoun(left) || !isNoun(right) || left.word === right.word || isTitle(right)) return null;
  const fits = (lone: Morpheme, other: Morpheme): boolean =>
    isSingleKanji(lone.word) && (hasKanji(other.word) || isKatakana(other.word));
  return fits(left, right) || fits(right, left) ? nameOrNoun(left, right) : null;
};

/** 歩き|出す, 覗き|込む; but 食べ|始める is 食べる. */
const verbs: Rule = (left, right) => {
  if (left.partOfSpeech !== 'verb' || left.form !== '連用形' || !hasKanji(left.surface)) return null;
  if (FREE_VERB.test(right.word) || CONTRACTED_VERB.test(right.word)) return null;
  return right.tag.startsWith('動詞,非自立') || (right.partOfSpeech === 'verb' && hasKanji(right.word)) ? 'verb' : null;
};

/** しょうが|ない, つまら|ない */
const negatives: Rule = (left, right) =>
  right.word === 'ない' && (left.tag.startsWith('名詞,ナイ形容詞語幹') || NEGATIVE_STEM.test(left.surface))
    ? 'adjective'
    : null;

const isContent = ({ partOfSpeech, tag }: Morpheme): boolean =>
  /^(noun|name|na-adjective|affix|number)$/.test(partOfSpeech) && !tag.includes('非自立');

/** 殺人|鬼, 神|様, 気|づく: the dictionary has them as one. Phrases stay apart, as does what any noun can take. */
const listed: Rule = (left, right, dictionary) => {
  const isStem = inflects(left) && /^(連用形|ガル接続)$/.test(left.form);
  const isBound = FREE_VERB.test(right.word) || LIGHT_VERB.test(right.word) || PLURAL.test(right.word);
  if (!(isContent(left) || isStem) || !(isContent(right) || inflects(right)) || isBound) return null;
  const word = spellingOf(left, right);
  const entries = hasKanji(word) ? dictionary.entries(word) : [];
  if (entries.length === 0) return null;
  if (left.partOfSpeech === 'number' && !inflects(right)) {
    if (nativeCount(entries)) return 'noun';
    if (right.partOfSpeech === 'number' || right.tag.includes('助数詞')) return null;
  }
  const isLoose = (POLITE_PREFIX.test(left.word) && !TITLE.test(right.word)) || (inflects(right) && !isStem);
  if (isLoose && !entries.some(isCommon)) return null;
  if (inflects(right) || right.partOfSpeech === 'na-adjective') return right.partOfSpeech;
  if (right.tag.includes('形容動詞語幹')) return 'na-adjective';
  return right.tag.includes('地域') ? nameOrNoun(left, right) : 'noun';
};

const RULES = [listed, numbers, katakana, prefixed, titled, suffixed, loneKanji, verbs, negatives];
/** These join pieces that are no words, so that what they make may well be a name. */
const COINING = [katakana, loneKanji];

const spellingOf = (left: Morpheme, right: Morpheme): string => left.surface.normalize('NFKC') + right.word;

const joinedSounds = ({ surfaceReading }: Morpheme, sound: string): string =>
  surfaceReading && sound && toHiragana(surfaceReading + sound);

function compound(left: Morpheme, right: Morpheme, rules: readonly Rule[], dictionary: Dictionary): Morpheme | null {
  if (left.end !== right.start || right.end - left.start > LONGEST_COMPOUND) return null;
  if (left.partOfSpeech === 'particle' || right.partOfSpeech === 'particle' || right.partOfSpeech === 'symbol')
    return null;
  for (const rule of rules) {
    const partOfSpeech = rule(left, right, dictionary);
    if (!partOfSpeech) continue;
    const word = spellingOf(left, right);
    // Only a guess, by which to choose among the dictionary's readings.
    const count = left.partOfSpeech === 'number' ? nativeCount(dictionary.entries(word)) : undefined;
    const reading = isKana(word) ? word : (count ?? joinedSounds(left, right.reading));
    return {
      word,
      reading,
      partOfSpeech,
      start: left.start,
      end: right.end,
      surface: left.surface + right.surface,
      surfaceReading: right.surface === right.word ? toHiragana(reading) : joinedSounds(left, right.surfaceReading),
      // Digits go on being a number; anything else is now an ordinary word.
      tag:
        partOfSpeech === 'number' && right.partOfSpeech === 'number'
          ? '名詞,数'
          : COINING.includes(rule)
            ? COINED
            : COMPOUND,
      form: right.form,
      conjugation: right.conjugation,
    };
  }
  return null;
}

/** Joins the pieces that IPADIC cuts a word into. Across a line break, that takes the dictionary's word. */
export function joinCompounds(
  morphemes: readonly Morpheme[],
  dictionary: Dictionary,
  breaks: readonly number[],
): Morpheme[] {
  const joined: Morpheme[] = [];
  for (const morpheme of morphemes) {
    joined.push(morpheme);
    // A compound may in turn take what stands before it: お|姉さま.
    while (joined.length > 1) {
      const right = joined.at(-1)!;
      const whole = compound(joined.at(-2)!, right, breaks.includes(right.start) ? [listed] : RULES, dictionary);
      if (!whole) break;
      joined.splice(-2, 2, whole);
    }
  }
  return joined;
}
