/** Every unified ideograph lies below this code point. */
export const KANJI_LIMIT = 1 << 18;

const COUNT_BITS = 14;
const MAX_COUNT = (1 << COUNT_BITS) - 1;

/** A packed entry is a code point and a count in 32 bits. A larger count takes several entries. */
export const entryCode = (entry: number): number => entry >>> COUNT_BITS;
export const entryCount = (entry: number): number => entry & MAX_COUNT;

/** Counts by code point, reusable without clearing the whole table. */
export class KanjiTally {
  readonly counts = new Uint32Array(KANJI_LIMIT);
  /** The code points counted so far. Only the first `size` are in use. */
  private readonly seen: number[] = [];
  private size = 0;

  add(code: number, count: number): void {
    if (this.counts[code] === 0) this.seen[this.size++] = code;
    this.counts[code]! += count;
  }

  addPacked(entries: Uint32Array): void {
    for (let index = 0; index < entries.length; index++)
      this.add(entryCode(entries[index]!), entryCount(entries[index]!));
  }

  /** The code points counted so far, in no set order. */
  codes(): number[] {
    return this.seen.slice(0, this.size);
  }

  clear(): void {
    while (this.size > 0) this.counts[this.seen[--this.size]!] = 0;
  }

  /** Packs the counts and clears them. */
  drain(): Uint32Array {
    const entries: number[] = [];
    for (let index = 0; index < this.size; index++) {
      const code = this.seen[index]!;
      for (let left = this.counts[code]!; left > 0; left -= MAX_COUNT) {
        entries.push((code << COUNT_BITS) | Math.min(left, MAX_COUNT));
      }
    }
    this.clear();
    return new Uint32Array(entries);
  }
}
