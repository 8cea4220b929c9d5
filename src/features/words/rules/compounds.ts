import { classOfKatakana, COMPOUND, type Morpheme } from './morpheme';
import { isTitle } from './names';
import { hasKanji, isKana, isKatakana, isSingleKanji, toHiragana } from '../../../core/script';
import type { PartOfSpeech } from './term';

/** Says what two neighbours are together, or null if they are not one word by this rule. */
type Rule = (left: Morpheme, right: Morpheme) => PartOfSpeech | null;

/** A run longer than this is a phrase, or text without its punctuation. */
const LONGEST_COMPOUND = 12;
const POLITE_PREFIX = /^[おご御]$/;
const TITLE = /(さん|ちゃん|さま|様)$/;
/** Kanji that make a common word with a title such as 様. Any other lone kanji with one is a name. */
const TITLED_NOUN = /^[神仏王姫殿奥客皆兄姉父母爺婆嬢坊嫁婿娘子]$/;
/** The verbs whose negative is an adjective that means something else. */
const NEGATIVE_STEM = /^(つまら|すま|たまら)$/;
/** Suffixes that go on any noun without making a new word of it. */
const FREE_SUFFIX = /^([達等共様君氏殿宛毎頃位中後前間内上下側]|同士|以.|自[身体]|全[体部]|一[同杯])$/;
/** Verbs that go on any other verb without making a new word of it. */
const FREE_VERB =
  /^(始める|はじめる|続ける|つづける|終わる|終える|過ぎる|すぎる|なさる|下さる|くださる|給う|たまう|得る|うる|える|かねる)$/;
const CONTRACTED_VERB = /^([てで]る|[てで]く|[とど]く|[ちじ]ゃう|[ちじ]まう|やがる)$/;
/** The only counted nouns that a dictionary lists, since their readings are not those of their parts. */
const COUNTED_PEOPLE = new Map([
  ['一人', 'ひとり'],
  ['二人', 'ふたり'],
]);

/** Family words that are read differently before a title such as さん. */
const FAMILY_READINGS = new Map([
  ['兄', 'にい'],
  ['姉', 'ねえ'],
  ['父', 'とう'],
  ['母', 'かあ'],
]);

const isNoun = ({ partOfSpeech, tag }: Morpheme): boolean =>
  (partOfSpeech === 'noun' || partOfSpeech === 'name') && !/非自立|副詞可能/.test(tag);

const isNominal = (morpheme: Morpheme): boolean => isNoun(morpheme) || morpheme.partOfSpeech === 'na-adjective';

/** IPADIC has most single kanji as names, which says nothing of a longer word or its reading: 聖|剣. */
const isKanjiAsName = ({ partOfSpeech, word }: Morpheme): boolean => partOfSpeech === 'name' && isSingleKanji(word);

const nameOrNoun = (...parts: Morpheme[]): PartOfSpeech =>
  parts.some((part) => part.partOfSpeech === 'name' && !isKanjiAsName(part)) ? 'name' : 'noun';

/** 三|十|分, 二|人, 二十|面相 */
const numbers: Rule = (left, right) => {
  if (left.partOfSpeech !== 'number' || left.tag === COMPOUND) return null;
  if (COUNTED_PEOPLE.has(left.word + right.word)) return 'noun';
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
const prefixed: Rule = (left, right) => {
  if (!left.tag.startsWith('接頭詞,名詞接続') || !isNominal(right)) return null;
  const joins = POLITE_PREFIX.test(left.word) ? TITLE.test(right.word) : hasKanji(left.word) && left.word !== '今';
  return joins && right.partOfSpeech !== 'name' ? right.partOfSpeech : null;
};

/** 神|様, 姉|さま */
const titled: Rule = (left, right) =>
  TITLED_NOUN.test(left.word) && right.partOfSpeech === 'affix' && TITLE.test(right.word) ? 'noun' : null;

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

const RULES = [numbers, katakana, prefixed, titled, suffixed, loneKanji, verbs, negatives];

const joinedSounds = ({ surfaceReading }: Morpheme, sound: string): string =>
  surfaceReading && sound && toHiragana(surfaceReading + sound);

function readingOfBoth(left: Morpheme, right: Morpheme, word: string): string {
  if (isKana(word)) return word;
  if (FAMILY_READINGS.has(left.word) && TITLE.test(right.word)) return FAMILY_READINGS.get(left.word) + right.reading;
  if (isKanjiAsName(left) || isKanjiAsName(right)) return '';
  // One who does a thing, 管理人, and a family, 羽柴家.
  if (right.word === '人' && left.tag.includes('サ変接続')) return joinedSounds(left, 'にん');
  if (right.word === '家' && left.partOfSpeech === 'name') return joinedSounds(left, 'け');
  return COUNTED_PEOPLE.get(word) ?? joinedSounds(left, right.reading);
}

function compound(left: Morpheme, right: Morpheme): Morpheme | null {
  if (left.end !== right.start || right.end - left.start > LONGEST_COMPOUND) return null;
  for (const rule of RULES) {
    const partOfSpeech = rule(left, right);
    if (!partOfSpeech) continue;
    const word = left.surface.normalize('NFKC') + right.word;
    const reading = readingOfBoth(left, right, word);
    return {
      word,
      reading,
      partOfSpeech,
      start: left.start,
      end: right.end,
      surface: left.surface + right.surface,
      surfaceReading: right.surface === right.word ? toHiragana(reading) : joinedSounds(left, right.surfaceReading),
      // Digits go on being a number; anything else is now an ordinary word.
      tag: right.partOfSpeech === 'number' ? '名詞,数' : COMPOUND,
      form: right.form,
    };
  }
  return null;
}

/** Joins the pieces that IPADIC cuts a word into. */
export function joinCompounds(morphemes: readonly Morpheme[]): Morpheme[] {
  const joined: Morpheme[] = [];
  for (const morpheme of morphemes) {
    joined.push(morpheme);
    // A compound may in turn take what stands before it: お|姉さま.
    while (joined.length > 1) {
      const whole = compound(joined.at(-2)!, joined.at(-1)!);
      if (!whole) break;
      joined.splice(-2, 2, whole);
    }
  }
  return joined;
}
