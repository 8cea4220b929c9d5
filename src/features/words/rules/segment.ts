import { isHiragana, isKana } from '../../../core/script';
import { joinCompounds } from './compounds';
import { identify, nameId, type Identity } from './entries';
import { isNative, joinSpacedKana, withNativeWords } from './kana-words';
import { COINED, COMPOUND, inflects, kindOf, morphemesOf, readingAlone, type Morpheme } from './morpheme';
import { joinAddressed, type Sources } from './names';
import { plainSpeech } from './plain-speech';
import { plainForm } from './potentials';
import { assignRoles } from './roles';
import { isVocabulary, type Use } from './term';

/** The analyser's memory grows with its input and never shrinks, so a giant line goes in pieces, cut after a stop. */
const LONGEST_PIECE = 500;
const PIECE = new RegExp(`.{1,${LONGEST_PIECE}}$|.{0,${LONGEST_PIECE - 1}}[。！？\\n]|.{1,${LONGEST_PIECE}}`, 'gsu');
/** Enough for the words that come again and again. */
const ANSWERS_KEPT = 30_000;

type Word = Identity & Pick<Use, 'word'>;

const isEnding = ({ partOfSpeech, tag, word }: Morpheme): boolean =>
  (partOfSpeech === 'auxiliary' && !tag.startsWith('名詞')) ||
  (tag.startsWith('助詞,接続助詞') && /^(て|で|ば|ちゃ|じゃ)$/.test(word));

/** Where a word ends with its inflection: all of 食べられなかった, not only 食べ. */
function inflectedEnd(morphemes: readonly Morpheme[], index: number): number {
  let { end } = morphemes[index]!;
  if (!inflects(morphemes[index]!)) return end;
  for (let next = index + 1; morphemes[next]?.start === end && isEnding(morphemes[next]!); next++) {
    end = morphemes[next]!.end;
  }
  return end;
}

/** Gives a word back the katakana that it was written in: バラす. */
function asWritten(word: string, written: string): string {
  const stem = /^[ァ-ヺ]+/.exec(written)?.[0];
  return stem && isKana(word) && !word.startsWith(stem) ? (stem + word.slice(stem.length)).slice(0, word.length) : word;
}

/** Finds the words of lines. */
export class Segmenter {
  private readonly answers = new Map<string, unknown>();

  constructor(private readonly sources: Sources) {}

  /** The words of a line, in order, as a learner would look them up. Names are as this line alone shows them. */
  segment(line: string): Use[] {
    if (line.length <= LONGEST_PIECE) return this.usesInPiece(line, 0);
    return [...line.matchAll(PIECE)].flatMap(({ 0: piece, index }) => this.usesInPiece(piece, index));
  }

  private usesInPiece(piece: string, offset: number): Use[] {
    const { dictionary } = this.sources;
    const { text: spoken, placeInLine, breaks } = plainSpeech(piece);
    const text = withNativeWords(spoken, (run, ending) =>
      this.remembered(`${run}|${ending}`, () => isNative(run, ending, this.sources)),
    );
    const pieces = joinSpacedKana(text, this.morphemesIn(text), dictionary);
    const words = joinAddressed(text, joinCompounds(pieces, dictionary, breaks), this.sources);
    return assignRoles(words, dictionary).map((morpheme, index, morphemes) => {
      const { partOfSpeech, sign, start, surface } = morpheme;
      const end = inflectedEnd(morphemes, index);
      const { id, reading, word: plain } = this.wordOf(morpheme);
      const word = text === spoken ? plain : asWritten(plain, spoken.slice(start, morpheme.end));
      return {
        id,
        word,
        reading: word === plain ? reading : word,
        partOfSpeech,
        sign,
        written: surface !== plain && (isHiragana(surface) || end === morpheme.end) ? surface : undefined,
        start: offset + placeInLine(start),
        end: offset + placeInLine(end - 1) + 1,
      };
    });
  }

  /** IPADIC may cut through the title after a name that it lacks, ひな|たちゃ|ん, and is then given the two apart. */
  private morphemesIn(text: string): Morpheme[] {
    const { analyse } = this.sources;
    const morphemes = morphemesOf(text, analyse(text));
    const title = /(?<=[ぁ-ゖ]{2})(?<!っ)ちゃん(?!だ)/.exec(text)?.index;
    if (title === undefined || morphemes.some(({ start, end }) => start <= title && end >= title + 3)) return morphemes;
    const [, ...rest] = analyse(`山田${text.slice(title)}`);
    return morphemesOf(text, [...analyse(text.slice(0, title)), ...rest]);
  }

  private wordOf(morpheme: Morpheme): Word {
    const { word, reading, partOfSpeech, tag } = morpheme;
    if (partOfSpeech === 'name') return { id: nameId(word), word, reading: nameReading(morpheme) };
    if (!isVocabulary(partOfSpeech) && partOfSpeech !== 'number') return { id: word, word, reading };
    const { dictionary } = this.sources;
    // Nouns change their sounds when they are joined, which verbs do not.
    const isTrusted = (tag !== COMPOUND && tag !== COINED) || partOfSpeech === 'verb';
    return this.remembered(`${word} ${reading} ${kindOf(morpheme)} ${isTrusted}`, () => {
      const plain = partOfSpeech === 'verb' ? plainForm(morpheme, dictionary) : morpheme;
      const found = identify(plain.word, readingAlone(plain), kindOf(plain), dictionary);
      return { id: found.id, word: plain.word, reading: found.reading || (isTrusted ? plain.reading : '') };
    });
  }

  private remembered<T>(question: string, answer: () => T): T {
    const { answers } = this;
    const known = answers.get(question) as T | undefined;
    if (known !== undefined) return known;
    if (answers.size > ANSWERS_KEPT) answers.clear();
    const found = answer();
    answers.set(question, found);
    return found;
  }
}

/** The readings of a name's pieces say nothing of the name's. */
const nameReading = ({ word, reading, tag }: Morpheme): string =>
  isKana(word) ? word : tag === COMPOUND || tag === COINED ? '' : reading;
