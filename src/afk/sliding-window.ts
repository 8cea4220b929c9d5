/** The latest values, also kept sorted so that the median and its deviation cost no sort per line. */
export class SlidingWindow {
  size = 0;
  private oldest = 0;
  private readonly arrivals: Float64Array;
  private readonly sorted: Float64Array;

  constructor(private readonly capacity: number) {
    this.arrivals = new Float64Array(capacity);
    this.sorted = new Float64Array(capacity);
  }

  /** Oldest first. */
  values(): number[] {
    const { arrivals, oldest, size } = this;
    return Array.from({ length: size }, (_, age) => arrivals[(oldest + age) % size]!);
  }

  push(value: number): void {
    const { sorted, arrivals } = this;
    let hole = 0;
    if (this.size < this.capacity) {
      hole = this.size++;
      arrivals[hole] = value;
    } else {
      const leaving = arrivals[this.oldest]!;
      while (sorted[hole] !== leaving) hole++;
      arrivals[this.oldest] = value;
      this.oldest = this.oldest + 1 === this.capacity ? 0 : this.oldest + 1;
    }
    for (; hole > 0 && sorted[hole - 1]! > value; hole--) sorted[hole] = sorted[hole - 1]!;
    for (; hole < this.size - 1 && sorted[hole + 1]! < value; hole++) sorted[hole] = sorted[hole + 1]!;
    sorted[hole] = value;
  }

  median(): number {
    return (this.sorted[(this.size - 1) >> 1]! + this.sorted[this.size >> 1]!) / 2;
  }

  /** The median absolute deviation. The values nearest the median are adjacent, so a bisection finds them. */
  deviation(median: number): number {
    const { sorted, size } = this;
    const nearest = (size + 1) >> 1;
    let start = 0;
    for (let limit = size - nearest; start < limit;) {
      const middle = (start + limit) >> 1;
      if (median - sorted[middle]! > sorted[middle + nearest]! - median) start = middle + 1;
      else limit = middle;
    }
    const inner = Math.max(median - sorted[start]!, sorted[start + nearest - 1]! - median);
    if (size % 2 === 1) return inner;
    const below = start > 0 ? median - sorted[start - 1]! : Infinity;
    const above = start + nearest < size ? sorted[start + nearest]! - median : Infinity;
    return (inner + Math.min(below, above)) / 2;
  }
}
