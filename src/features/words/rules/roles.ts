import { LIGHT_VERB } from './compounds';
import type { Dictionary } from './entries';
import { inflects, UNKNOWN, type InContext, type Morpheme } from './morpheme';
import { ADDRESSED, isCoined, looksLikeName } from './names';
import { isHiragana, isKana, isKatakana, isSingleKanji } from '../../../core/script';
import { isVocabulary, type PartOfSpeech } from './term';

/** Verbs that only add aspect, direction or favour after て. */
const AFTER_TE =
  /^(いる|居る|おる|ある|いく|ゆく|くる|みる|おく|しまう|くれる|もらう|あげる|やる|くださる|いただく|いらっしゃる)$/;

/** Whether a verb or adjective is doing grammar's work, which IPADIC often does not mark. */
function isHelper({ self, before, twoBefore }: InContext): boolean {
  if (!before || !inflects(self)) return false;
  if (before.tag.startsWith('助詞,接続助詞') && /^[てで]$/.test(before.word)) return AFTER_TE.test(self.word);
  if (LIGHT_VERB.test(self.word)) return before.tag.includes('サ変接続') || isKatakana(before.word);
  if (/^(すぎる|過ぎる)$/.test(self.word)) return isKatakana(before.word) || before.partOfSpeech === 'na-adjective';
  if (/^(しれる|知れる)$/.test(self.word)) return /かも$/.test((twoBefore?.surface ?? '') + before.surface);
  // ではない, でもある, 高くない
  if (/^(ない|ある)$/.test(self.word))
    return /(で[はも]|じゃ)$/.test((twoBefore?.surface ?? '') + before.surface) || before.form === '連用テ接続';
  return false;
}

/** の, ん, こと, もの: kana nouns that only make a noun of what comes before. */
const isNominalizer = ({ tag, word }: Morpheme): boolean =>
  tag.startsWith('名詞,非自立') && /^(の|ん|こと|もの|もん|みたい|とこ)$/.test(word);

/** Hiragana that the dictionary lacks, or has only as the name of a sound. */
const isScrap = (morpheme?: Morpheme): boolean =>
  morpheme !== undefined &&
  isHiragana(morpheme.surface) &&
  (morpheme.tag.startsWith(UNKNOWN) || (morpheme.tag.startsWith('名詞,一般') && morpheme.surface.length === 1));

const isShortKana = ({ surface }: Morpheme): boolean => surface.length <= 2 && isKana(surface);

/** Two of these in a row are nearly always one word that the dictionary lacks. */
const isKanaNoun = (morpheme?: Morpheme): boolean =>
  morpheme !== undefined && morpheme.tag.startsWith('名詞,一般') && /^[ぁ-ゖ]{1,3}$/.test(morpheme.surface);

/** Whether an inflected stem is followed by an ending that can follow it. */
function hasEnding({ self, after }: InContext): boolean {
  if (self.form === '基本形' || self.form.startsWith('命令')) return true;
  if (self.form.startsWith('未然')) return /^(助動詞|動詞,接尾|助詞,接続助詞)/.test(after?.tag ?? '');
  return after?.partOfSpeech === 'auxiliary' || /^助詞,(接続|並立)助詞/.test(after?.tag ?? '') || after?.word === 'に';
}

/** Whether this is a piece of something else that happens to be in the dictionary. */
function isFragment(context: InContext): boolean {
  const { self, before, after } = context;
  // A kanji cut from an ending that is spelt unusually: 驚|ろ|いた
  if (isSingleKanji(self.surface)) return !inflects(self) && self.partOfSpeech !== 'pronoun' && isScrap(after);
  if (isKanaNoun(self) && (isKanaNoun(before) || isKanaNoun(after))) return true;
  if (!isShortKana(self)) return false;
  if (isScrap(before) || isScrap(after) || /^[っんゃゅょッンー]/.test(self.surface)) return true;
  return inflects(self) ? !hasEnding(context) : self.surface.length === 1;
}

function roleOf(context: InContext, dictionary: Dictionary): PartOfSpeech {
  const { self } = context;
  if (self.word === '何' && self.partOfSpeech === 'number') return 'pronoun';
  if (!isVocabulary(self.partOfSpeech)) return self.partOfSpeech;
  if (isNominalizer(self)) return 'particle';
  if (isHelper(context)) return 'auxiliary';
  if (isFragment(context)) return 'other';
  return self.partOfSpeech === 'name' && !looksLikeName(context, dictionary) ? 'noun' : self.partOfSpeech;
}

/** IPADIC takes many an いい, "good", for the stem of いう. */
const isGood = ({ self, after }: InContext): boolean =>
  self.surface === 'いい' && self.word === 'いう' && !/^(ま[すせし]|ながら|た[いかく]|つつ)/.test(after?.surface ?? '');

/** Whether this is わけない, "no way", which IPADIC takes for the negative of わける. */
const isNoWay = ({ self, after }: InContext): boolean => self.surface === 'わけ' && after?.word === 'ない';

/** Whether the stem of a verb stands where only a noun can, and the dictionary has it as one: 山の祟りだ. */
function isVerbalNoun({ self, after }: InContext, dictionary: Dictionary): boolean {
  if (self.partOfSpeech !== 'verb' || self.form !== '連用形' || isKana(self.surface)) return false;
  // 読んだ has another form, so this だ is the copula.
  return /^(だ|です|が|を|の)$/.test(after?.word ?? '') && dictionary.has(self.surface);
}

function corrected(context: InContext, dictionary: Dictionary): Morpheme {
  const { self } = context;
  if (self.tag === ADDRESSED) return self;
  if (isGood(context)) return { ...self, word: 'いい', reading: 'いい', partOfSpeech: 'adjective' };
  if (isNoWay(context)) return { ...self, word: 'わけ', reading: 'わけ', partOfSpeech: 'noun' };
  if (isVerbalNoun(context, dictionary))
    return { ...self, word: self.surface, reading: self.surfaceReading, partOfSpeech: 'noun' };
  const partOfSpeech = roleOf(context, dictionary);
  const isNominal = partOfSpeech === 'noun' || partOfSpeech === 'name';
  const sign = isNominal && isCoined(self, dictionary) ? 'coined' : undefined;
  // The reading of a name says nothing of the noun that is spelt like it.
  if (self.partOfSpeech === 'name' && partOfSpeech === 'noun' && !isKana(self.word))
    return { ...self, reading: '', partOfSpeech, sign };
  return partOfSpeech === self.partOfSpeech && !sign ? self : { ...self, partOfSpeech, sign };
}

/** Corrects each morpheme's part of speech by its neighbours. */
export function assignRoles(morphemes: readonly Morpheme[], dictionary: Dictionary): Morpheme[] {
  return morphemes.map((self, index) => {
    const before = morphemes[index - 1]?.end === self.start ? morphemes[index - 1] : undefined;
    const after = morphemes[index + 1]?.start === self.end ? morphemes[index + 1] : undefined;
    return corrected({ self, before, twoBefore: before && morphemes[index - 2], after }, dictionary);
  });
}
