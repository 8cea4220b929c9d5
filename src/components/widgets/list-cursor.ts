import type { Direction } from '../shell/view';

/** The selection and scroll position of a list. */
export class ListCursor<Item = unknown> {
  index = 0;
  private top = 0;
  private page = 10;
  private shownKey: unknown;

  /** With `keyOf`, the selection stays on its item when new lines reorder the list. */
  constructor(private readonly keyOf?: (item: Item) => unknown) {}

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
    this.select(Math.min(count - 1, Math.min(this.index, count - 1) + steps[direction]));
  }

  select(index: number): void {
    [this.index, this.shownKey] = [Math.max(0, index), undefined];
  }

  /** Selects an item and scrolls it to the middle. */
  centre(index: number, height: number): void {
    this.select(index);
    this.top = this.index - (height >> 1);
  }

  selected<T extends Item>(items: readonly T[]): T | undefined {
    const moved = this.shownKey === undefined ? -1 : items.findIndex((item) => this.keyOf!(item) === this.shownKey);
    if (moved >= 0) this.index = moved;
    return items[Math.min(this.index, items.length - 1)];
  }

  /** The items that fit, scrolled no further than it takes to show the selection. */
  visible<T extends Item>(items: readonly T[], height: number): { item: T; selected: boolean }[] {
    const selected = this.selected(items);
    this.shownKey = selected === undefined ? undefined : this.keyOf?.(selected);
    this.page = Math.max(1, height);
    this.index = Math.max(0, Math.min(this.index, items.length - 1));
    this.top = Math.max(0, this.index - this.page + 1, Math.min(this.top, this.index, items.length - this.page));
    return items
      .slice(this.top, this.top + this.page)
      .map((item, row) => ({ item, selected: this.top + row === this.index }));
  }
}
