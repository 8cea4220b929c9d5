import { hasKanji, isHiragana, isKatakana, isSingleKanji } from '../../../core/script';
import { isCommon, type Dictionary } from './entries';
import { COINED, COMPOUND, inflects, UNKNOWN, type Analyser, type InContext, type Morpheme } from './morpheme';

/** What there is to look a word up in. */
export interface Sources {
  analyse: Analyser;
  dictionary: Dictionary;
}

/**
 * What says that a person is meant. An `intimate` title goes on little but names; a `polite` one also on roles, as in
 * 店員さん; a `rank` is a word of its own, and may follow anything. A `speaker` stands before 「.
 */
type Cue = 'intimate' | 'polite' | 'rank' | 'speaker';

const TITLES: [RegExp, Cue][] = [
  [/^(ちゃん|くん|クン|君|氏)$/, 'intimate'],
  [/^(さん|さま|様|殿)$/, 'polite'],
  // IPADIC takes 唯ちゃんと for "only properly".
  [/^(先輩|先生|ちゃんと)$/, 'rank'],
];
const LONGEST_IN_HIRAGANA = 5;
const SUBJECT_PARTICLE = /^(は|が|も|と)$/;
/** A line, or a row of one, that is a label and then nothing but speech. */
const SPEAKER = /^\s*[【［[]?([\p{L}]{1,10})[】］\]：:]?\s*[「『（][^「」]*[」』）]?\s*$/dmu;

function titleCue({ surface, partOfSpeech }: Morpheme): Cue | undefined {
  const cue = TITLES.find(([title]) => title.test(surface))?.[1];
  return cue === 'rank' || partOfSpeech === 'affix' ? cue : undefined;
}

export const isTitle = (morpheme: Morpheme): boolean => titleCue(morpheme) !== undefined;

/** IPADIC shows that it has a word as a given name only where one is due. */
function isGivenName(word: string, analyse: Analyser): boolean {
  const token = analyse(`山田${word}さん`)[1];
  if (token?.surface !== word || token.partOfSpeechSubcategory2 !== '人名') return false;
  // It has 男 as the name Dan, which is no reason to take every man for him.
  const [alone] = analyse(`${word}さん`);
  return alone!.partOfSpeechSubcategory2 === '人名' || alone!.reading === token.reading;
}

/** Where the name that ends at `last` starts. One in hiragana is often cut up: み|おりん. */
function startOfName(morphemes: readonly Morpheme[], last: number): number {
  let first = last;
  for (; first > 0 && isHiragana(morphemes[first]!.surface); first--) {
    const piece = morphemes[first - 1]!;
    const isLinked = piece.end === morphemes[first]!.start && isHiragana(piece.surface);
    if (!isLinked || morphemes[last]!.end - piece.start > LONGEST_IN_HIRAGANA) break;
    const followsWord = !isPause(morphemes[first - 2]);
    if (/^(particle|auxiliary)$/.test(piece.partOfSpeech) ? followsWord : isWordOfItsOwn(piece)) break;
  }
  return first;
}

const isPause = (morpheme?: Morpheme): boolean => morpheme === undefined || morpheme.partOfSpeech === 'symbol';

const isWordOfItsOwn = ({ partOfSpeech, surface }: Morpheme): boolean =>
  surface.length > 1 && /^(pronoun|adjective|adverb|adnominal|conjunction|interjection)$/.test(partOfSpeech);

/** Whether a cue shows the pieces before it to be a name for sure, or perhaps, or not at all. */
function weigh(pieces: readonly Morpheme[], word: string, cue: Cue, sources: Sources): 'sure' | 'perhaps' | null {
  const last = pieces.at(-1)!;
  if (/^(pronoun|number|symbol)$/.test(last.partOfSpeech)) return null;
  if ((last.partOfSpeech === 'name' && !isSingleKanji(word)) || isGivenName(word, sources.analyse)) return 'sure';
  if (isHiragana(word)) {
    const isPhrase = pieces.some(isWordOfItsOwn) || /^[はがともにでをて]$/.test(last.word);
    const fits = cue === 'speaker' ? !isPhrase : cue !== 'rank' || last.form === '連用形';
    return word.length > 1 && fits ? 'sure' : null;
  }
  if (last.partOfSpeech !== 'noun' && last.partOfSpeech !== 'name' && (inflects(last) || cue === 'rank')) return null;
  const entries = sources.dictionary.entries(word);
  if (isKatakana(word)) {
    if (cue === 'rank') return isCoined(last, sources.dictionary) ? 'sure' : null;
    return cue !== 'speaker' && entries.length > 0 ? 'perhaps' : 'sure';
  }
  if (!hasKanji(word)) return null;
  if (!isSingleKanji(word)) return entries.length === 0 && last.tag !== COMPOUND ? 'sure' : null;
  if (!entries.some(isCommon)) return 'sure';
  // 猫ちゃん is most often just a cat, so the game's other uses of it have their say.
  return cue === 'intimate' || cue === 'polite' ? 'perhaps' : null;
}

/** Makes one name of what stands before each title, and of the speaker's label. */
export function joinAddressed(text: string, morphemes: readonly Morpheme[], sources: Sources): Morpheme[] {
  const speaker = SPEAKER.exec(text)?.indices![1];
  const joined: Morpheme[] = [];
  morphemes.forEach((self, index) => {
    joined.push(self);
    const after = morphemes[index + 1];
    const title = after?.start === self.end ? titleCue(after) : undefined;
    const cue = title ?? (self.end === speaker?.[1] ? 'speaker' : undefined);
    if (!cue) return;
    const pieces = joined.slice(startOfName(joined, joined.length - 1));
    const { start } = pieces[0]!;
    const word = text.slice(start, self.end);
    if (title ? sources.dictionary.has(word + after!.surface) : start !== speaker![0]) return;
    const verdict = weigh(pieces, word, cue, sources);
    if (!verdict) return;
    const reading = pieces.length === 1 && self.tag.startsWith('名詞,固有名詞,人名') ? self.reading : '';
    const sign = verdict === 'sure' ? 'addressed' : undefined;
    const name = { word, surface: word, reading, start, partOfSpeech: 'name', tag: ADDRESSED, sign } as const;
    joined.splice(-pieces.length, pieces.length, { ...self, ...name });
  });
  return joined.map((self, index) =>
    self.word === 'ちゃんと' && joined[index - 1]?.tag === ADDRESSED ? { ...self, partOfSpeech: 'affix' } : self,
  );
}

/** The tag of a name that a cue has shown to be one. */
export const ADDRESSED = '呼称';

/** Whether a noun is in neither dictionary, and not made of a word and an affix. */
export const isCoined = ({ tag, word }: Morpheme, dictionary: Dictionary): boolean =>
  (tag === COINED || tag.startsWith(UNKNOWN)) && !dictionary.has(word);

/** People are mostly the subjects of sentences, or are called to. Things seldom are. */
const isUsedAsPerson = ({ before, after }: InContext): boolean =>
  SUBJECT_PARTICLE.test(after?.word ?? '') || (isPause(before) && isPause(after));

/** Whether what IPADIC calls a name, or cannot place, looks like one in this line. The whole game decides. */
export function looksLikeName(context: InContext, dictionary: Dictionary): boolean {
  const { self } = context;
  // IPADIC has most single kanji as a surname or a place too, and picks those freely: キム for 金.
  if (isSingleKanji(self.word)) return self.tag.endsWith('人名,名');
  if (isHiragana(self.word)) return isUsedAsPerson(context);
  if (!isKatakana(self.word) || self.tag.startsWith('名詞')) return true;
  return isCoined(self, dictionary) && isUsedAsPerson(context);
}
