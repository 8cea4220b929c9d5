/** How often some words are used. Words go by their numbers, and the three lists are in step. */
export interface Usages {
  words: Uint32Array;
  /** How many lines hold each word. */
  lines: Uint32Array;
  /** How many times each word occurs. */
  uses: Uint32Array;
}

function takeOut(counts: Uint32Array, words: Uint32Array): Uint32Array {
  const taken = new Uint32Array(words.length);
  for (let index = 0; index < words.length; index++) {
    taken[index] = counts[words[index]!]!;
    counts[words[index]!] = 0;
  }
  return taken;
}

/** Adds up uses. It has a place for every word, which is quick but large, so it holds one game at a time. */
export class Tally {
  private lines = new Uint32Array(0);
  private uses = new Uint32Array(0);
  private readonly used: number[] = [];

  /** Makes room for the words that have numbers below this one. */
  makeRoom(words: number): void {
    if (words <= this.uses.length) return;
    const { lines, uses } = this;
    (this.lines = new Uint32Array(2 * words)).set(lines);
    (this.uses = new Uint32Array(2 * words)).set(uses);
  }

  add(word: number, lines: number, uses: number): void {
    if (this.uses[word] === 0) this.used.push(word);
    this.lines[word]! += lines;
    this.uses[word]! += uses;
  }

  addAll({ words, lines, uses }: Usages): void {
    for (let index = 0; index < words.length; index++) this.add(words[index]!, lines[index]!, uses[index]!);
  }

  /** Gives what has been added, and starts again from nothing. */
  drain(): Usages {
    const words = new Uint32Array(this.used.splice(0));
    return { words, lines: takeOut(this.lines, words), uses: takeOut(this.uses, words) };
  }
}
