import type { JudgedLine } from '../../data/rollup/day-lines';
import { oneAtATime } from '../../data/progress';
import { unpackRange, type Batch, type TextRange } from '../words/batch';
import { openDictionary } from '../words/dictionary';
import type { Cast } from '../words/rules/cast';
import { meaningsOf } from '../words/rules/entries';
import type { WordFrequencies } from '../words/rules/frequencies';
import { isVocabulary, type Term } from '../words/rules/term';
import type { Tokenize } from '../words/tokenizer';

/** Times of one line, read in two ways, differ by less than this. */
const SAME_INSTANT = 0.001;

/** A word in the line where it was first met. */
export interface NewWord extends Pick<Term, 'id' | 'word' | 'reading'> {
  meanings: string[];
  place: TextRange;
}

type ReadLine = Pick<JudgedLine, 'id' | 'time' | 'game' | 'text'>;

/** Finds the words that lines bring for the first time. History is counted once, and each line then adds to it. */
export class NewWords {
  private readonly firstTimes: Map<string, number>;
  private readonly cast: Cast;
  private found = new Map<string, NewWord[]>();
  private readonly inTurn = oneAtATime();

  /** `knownUpTo` is the time of the newest line whose words are among those met. */
  constructor(
    { words, cast }: WordFrequencies,
    public knownUpTo: number,
    private readonly tokenize: Tokenize,
  ) {
    this.firstTimes = new Map(Array.from(words, ([id, { firstTime }]) => [id, firstTime]));
    this.cast = cast;
  }

  /** The new words of each line. The lines are oldest first, and include all since `knownUpTo`. */
  of(lines: readonly ReadLine[]): Promise<NewWord[][]> {
    const keyOf = ({ id, text }: ReadLine): string => `${id} ${text}`;
    return this.inTurn(async () => {
      const unread = lines.filter((line) => !this.found.has(keyOf(line)));
      if (unread.length > 0) {
        const batch = await this.tokenize(unread.map(({ text }) => text));
        unread.forEach((line, index) => this.found.set(keyOf(line), this.meet(line, batch, index)));
      }
      this.knownUpTo = Math.max(this.knownUpTo, lines.at(-1)?.time ?? 0);
      const words = lines.map((line) => this.found.get(keyOf(line))!);
      this.found = new Map(lines.map((line, index) => [keyOf(line), words[index]!]));
      return words;
    });
  }

  private meet({ time, game }: ReadLine, { lexicon, offsets, terms, places }: Batch, text: number): NewWord[] {
    const words = new Map<string, NewWord>();
    for (let use = offsets[text]!; use < offsets[text + 1]!; use++) {
      const { id, word, reading, partOfSpeech, written = word } = lexicon[terms[use]!]!;
      if (!isVocabulary(partOfSpeech) || partOfSpeech === 'name' || this.cast.isName(written, game)) continue;
      if (words.has(id) || (this.firstTimes.get(id) ?? Infinity) < time - SAME_INSTANT) continue;
      this.firstTimes.set(id, time);
      words.set(id, {
        id,
        word,
        reading,
        meanings: meaningsOf(id, openDictionary()),
        place: unpackRange(places[use]!),
      });
    }
    return [...words.values()];
  }
}
