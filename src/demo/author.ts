import type { Random } from './random';
import { ACTIONS } from './text/actions';
import { IDEAS } from './text/ideas';
import { NOUNS } from './text/nouns';
import type { Phrasebook } from './text/phrasebook';
import { SENTENCES } from './text/sentences';

const COMMON: Phrasebook = { ...SENTENCES, ...NOUNS, ...IDEAS, ...ACTIONS };

/** The slots whose entries are dictionary words, fit for a card. */
const CARD_SLOTS = new Set(
  `person place thing fixture food drink animal plant wear body material sound ailment feeling virtue topic event task
  verdict idiom machine clue crime weapon monster magic boat`.split(/\s+/),
);
const ASIDE_CHANCE = 0.09;
/** Where a setting or genre has a list of its own, how often it is used in place of the common one. */
const OWN_LIST_CHANCE = { line: 0.12, word: 0.25 };
/** Heaps' law: the vocabulary met grows as this power of the text read. */
const VOCABULARY_GROWTH = 0.45;
/** Zipf's law, with Mandelbrot's shift, which keeps the first entry of a list from swamping the rest. */
const RANK_SHIFT = 2;
/** No sentence comes back within this many, or it would look like a fault of the text hook. */
const FRESH_SENTENCES = 30;
const REDRAWS = 8;

/** A story's own lists, and how much of it has been read, from 0 to 1. */
export interface Story {
  phrasebooks: readonly Phrasebook[];
  progress: number;
}

export interface WrittenLine {
  text: string;
  /** Some of its words, in dictionary form. */
  words: string[];
}

/** Writes lines from the phrasebooks, so that words fall off in frequency, and keep arriving, as in real text. */
export class Author {
  /** How many entries of each list have appeared. */
  private readonly met = new Map<readonly string[], number>();
  private readonly recentSentences: string[] = [];

  constructor(private readonly random: Random) {}

  /** `advance` is how far the reader is towards meeting every common entry, from 0 to 1. */
  write(story: Story, advance: number): WrittenLine {
    const used: string[] = [];
    const words: string[] = [];
    const fill = (slot: string): string => {
      const own = this.ownList(slot, story);
      const list = own ?? COMMON[slot]!;
      const entry = slot === 'line' ? this.sentence(list) : this.word(list, own ? story.progress : advance, used);
      used.push(entry);
      if (CARD_SLOTS.has(slot)) words.push(entry);
      return entry.includes('{') ? entry.replace(/\{(\w+)\}/g, (_, inner: string) => fill(inner)) : entry;
    };
    return { text: fill(this.random.chance(ASIDE_CHANCE) ? 'aside' : 'line'), words };
  }

  private ownList(slot: string, { phrasebooks }: Story): readonly string[] | undefined {
    const chance = slot === 'line' ? OWN_LIST_CHANCE.line : OWN_LIST_CHANCE.word;
    for (const book of phrasebooks) {
      if (slot in book && (!(slot in COMMON) || this.random.chance(chance))) return book[slot];
    }
    return undefined;
  }

  /** Unlike words, sentences are all about as likely. */
  private sentence(list: readonly string[]): string {
    let sentence = this.random.pick(list);
    while (this.recentSentences.includes(sentence)) sentence = this.random.pick(COMMON.line!);
    this.recentSentences.push(sentence);
    if (this.recentSentences.length > FRESH_SENTENCES) this.recentSentences.shift();
    return sentence;
  }

  private word(list: readonly string[], progress: number, used: readonly string[]): string {
    const met = this.met.get(list) ?? 0;
    const due = Math.min(list.length, Math.max(RANK_SHIFT + 2, list.length * progress ** VOCABULARY_GROWTH));
    if (met < due) {
      this.met.set(list, met + 1);
      return list[met]!;
    }
    const draw = (): string => list[Math.floor(RANK_SHIFT * ((met / RANK_SHIFT + 1) ** this.random.next() - 1))]!;
    let word = draw();
    for (let tries = 0; tries < REDRAWS && met > 1 && used.includes(word); tries++) word = draw();
    return word;
  }
}
