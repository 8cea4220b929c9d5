import type { Direction } from '../shell/view';

/** The selection and scroll position of a list. */
export class ListCursor {
  index = 0;
  private top = 0;
  private page = 10;

  move(direction: Direction, count: number): void {
    const steps = {
      up: -1,
      down: 1,
      left: 0,
      right: 0,
      pageUp: -this.page,
      pageDown: this.page,
      first: -Infinity,
      last: Infinity,
    };
    this.index = Math.max(0, Math.min(count - 1, Math.min(this.index, count - 1) + steps[direction]));
  }

  /** Selects an item and scrolls it to the middle. */
  centre(index: number, height: number): void {
    this.index = Math.max(0, index);
    this.top = this.index - (height >> 1);
  }

  selected<T>(items: readonly T[]): T | undefined {
    return items[Math.min(this.index, items.length - 1)];
  }

  /** The items that fit, scrolled no further than it takes to show the selection. */
  visible<T>(items: readonly T[], height: number): { item: T; selected: boolean }[] {
    this.page = Math.max(1, height);
    this.index = Math.max(0, Math.min(this.index, items.length - 1));
    this.top = Math.max(0, this.index - this.page + 1, Math.min(this.top, this.index, items.length - this.page));
    return items
      .slice(this.top, this.top + this.page)
      .map((item, row) => ({ item, selected: this.top + row === this.index }));
  }
}
