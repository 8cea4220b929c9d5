import { hasKanji, isKana, isKatakana, toHiragana } from '../../../core/script';
import type { PartOfSpeech, Use } from './term';

/** A token as Lindera gives it. One that is not in the dictionary has only a surface, and the class `UNK`. */
export interface IpadicToken {
  surface: string;
  partOfSpeech: string;
  partOfSpeechSubcategory1?: string;
  partOfSpeechSubcategory2?: string;
  partOfSpeechSubcategory3?: string;
  /** The inflection: this release of Lindera swaps the names of the form and the type. */
  conjugationType?: string;
  /** How it inflects, such as `五段・ラ行`. */
  conjugationForm?: string;
  baseForm?: string;
  reading?: string;
}

export type Analyser = (text: string) => IpadicToken[];

/** A token on its way to being a word: it still has what the rules go by. */
export interface Morpheme extends Omit<Use, 'id'> {
  surface: string;
  /** Empty when it is not known. */
  surfaceReading: string;
  /** IPADIC's classes, such as `名詞,接尾,人名`. */
  tag: string;
  /** IPADIC's name for the inflection, such as `連用形`. */
  form: string;
  /** Of a verb: 一段, 五段, カ変 or サ変. */
  conjugation: string;
}

/** A morpheme and those that touch it. */
export interface InContext {
  self: Morpheme;
  before?: Morpheme;
  twoBefore?: Morpheme;
  after?: Morpheme;
}

export const UNKNOWN = 'UNK';
/** The tag of a word that we joined, by the dictionary or because one part is an affix. */
export const COMPOUND = '複合語';
/** The tag of a word that we joined only because its pieces are no words. */
export const COINED = '造語';

/**
 * Handing its tokens over is nine tenths of Lindera's time, and these are half of them. The rules need only their
 * class, so Lindera is told to leave them out, and they are put back from the text.
 */
export const OMITTED_TOKENS = new Map<string, IpadicToken>(
  Object.entries({
    記号: '、 。 「 」 『 』 （ ） … ！ ？ ・ ～',
    助詞: 'の は に を も が と か ね よ',
    '助詞,接続助詞': 'て けど',
    助動詞: 'た だ です ます',
  }).flatMap(([partOfSpeech, surfaces]) => surfaces.split(' ').map((surface) => [surface, { surface, partOfSpeech }])),
);

/** A longer token is a run of one script that the dictionary could not cut. */
const LONGEST_WORD = 20;

/** The first prefix that a tag starts with decides. */
const CLASSES: [prefix: string, PartOfSpeech][] = [
  ['助詞', 'particle'],
  ['記号', 'symbol'],
  ['助動詞', 'auxiliary'],
  ['名詞,固有名詞', 'name'],
  ['名詞,代名詞', 'pronoun'],
  ['名詞,数', 'number'],
  ['名詞,接尾,助動詞語幹', 'auxiliary'],
  ['名詞,接尾', 'affix'],
  ['名詞,特殊', 'auxiliary'],
  ['名詞,動詞非自立的', 'auxiliary'],
  ['名詞,非自立,助動詞語幹', 'auxiliary'],
  ['名詞,形容動詞語幹', 'na-adjective'],
  ['名詞', 'noun'],
  ['動詞,自立', 'verb'],
  ['動詞', 'auxiliary'],
  ['形容詞,自立', 'adjective'],
  ['形容詞', 'auxiliary'],
  ['副詞', 'adverb'],
  ['連体詞', 'adnominal'],
  ['接続詞', 'conjunction'],
  ['感動詞', 'interjection'],
  ['接頭詞', 'affix'],
];

/** For katakana that the dictionary lacks. What repeats itself or ends clipped is a sound; the rest may be a name. */
export function classOfKatakana(word: string): PartOfSpeech {
  if (/^.?(.)\1+[ッー]?$/.test(word) && word.length > 2) return 'other';
  return /^(..+)\1+$|ッ$/.test(word) ? 'adverb' : 'name';
}

function classOf(word: string, tag: string): PartOfSpeech {
  if (!hasKanji(word) && !/[ぁ-ゖァ-ヺ]/.test(word)) {
    return /\p{L}/u.test(word) ? 'other' : /\p{N}/u.test(word) ? 'number' : 'symbol';
  }
  // On its own, this is written laughter.
  if (word === '笑') return 'symbol';
  if (word.length > LONGEST_WORD) return 'other';
  if (tag.startsWith(UNKNOWN)) return hasKanji(word) ? 'noun' : isKatakana(word) ? classOfKatakana(word) : 'other';
  return CLASSES.find(([prefix]) => tag.startsWith(prefix))?.[1] ?? 'other';
}

export const inflects = ({ partOfSpeech }: Morpheme): boolean =>
  partOfSpeech === 'verb' || partOfSpeech === 'adjective';

/** What a word keeps in every spelling, and so tells it from others that sound the same: 居る from 要る, 今 from 居間. */
export function kindOf({
  partOfSpeech,
  tag = '',
  conjugation = '',
}: Pick<Use, 'partOfSpeech'> & Partial<Morpheme>): string {
  if (partOfSpeech === 'verb') return `verb${conjugation}`;
  if (partOfSpeech === 'adverb' || partOfSpeech === 'conjunction' || tag.includes('副詞可能')) return 'adverb';
  return /^(adjective|pronoun|adnominal|interjection)$/.test(partOfSpeech) ? partOfSpeech : 'noun';
}

/** IPADIC learnt from newspapers. Standing alone in a story, these are nearly always read the other way. */
const SPOKEN_READINGS = new Map([
  ['金 きん', 'かね'],
  ['間 ま', 'あいだ'],
  ['他 た', 'ほか'],
  ['後 のち', 'あと'],
  ['傍 はた', 'そば'],
  ['側 がわ', 'そば'],
  ['身体 しんたい', 'からだ'],
  ['云う ゆう', 'いう'],
  ['奴 やっこ', 'やつ'],
  ['日本 にっぽん', 'にほん'],
]);

export const readingAlone = ({ word, reading, partOfSpeech }: Morpheme): string =>
  (partOfSpeech !== 'affix' && SPOKEN_READINGS.get(`${word} ${reading}`)) || reading;

/** IPADIC reads the inflected form: タベ for 食べ. The dictionary form's reading has the other ending. */
function readingOf(word: string, surface: string, inflected: string): string {
  if (isKana(word)) return word;
  if (word === surface || !inflected) return inflected;
  // The one verb whose kanji changes its sound.
  if (word.endsWith('来る') && !word.endsWith('出来る')) return inflected.replace(/[きこく][いよるれんりゃ]*$/, 'くる');
  let shared = 0;
  while (shared < surface.length && surface[shared] === word[shared]) shared++;
  return inflected.slice(0, inflected.length - (surface.length - shared)) + word.slice(shared);
}

function morphemeOf(token: IpadicToken, start: number): Morpheme {
  const { surface, baseForm = surface, conjugationType: form = '' } = token;
  const tag = `${token.partOfSpeech},${token.partOfSpeechSubcategory1},${token.partOfSpeechSubcategory2},${token.partOfSpeechSubcategory3}`;
  const word = /[！-～]/.test(baseForm) ? baseForm.normalize('NFKC') : baseForm;
  const sound = token.reading ?? word;
  const surfaceReading = isKana(sound) ? toHiragana(sound) : '';
  const reading = readingOf(word, surface, surfaceReading);
  const end = start + surface.length;
  const partOfSpeech = classOf(word, tag);
  const conjugation = token.conjugationForm?.slice(0, 2) ?? '';
  return { word, reading, partOfSpeech, start, end, surface, surfaceReading, tag, form, conjugation };
}

const OMITTED_MORPHEMES = new Map([...OMITTED_TOKENS].map(([surface, token]) => [surface, morphemeOf(token, 0)]));

export function morphemesOf(text: string, tokens: readonly IpadicToken[]): Morpheme[] {
  const morphemes: Morpheme[] = [];
  let position = 0;
  const restoreUpTo = (end: number): void => {
    while (position < end) {
      const start = position;
      const omitted = OMITTED_MORPHEMES.get(text[start]!) ?? OMITTED_MORPHEMES.get(text.slice(start, start + 2));
      position += omitted?.surface.length ?? 1;
      if (omitted) morphemes.push({ ...omitted, start, end: position });
    }
  };
  for (const token of tokens) {
    restoreUpTo(text.indexOf(token.surface, position));
    morphemes.push(morphemeOf(token, position));
    position += token.surface.length;
  }
  restoreUpTo(text.length);
  return morphemes;
}
