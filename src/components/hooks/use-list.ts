import { useRef, useState, type RefObject } from 'react';
import type { Direction } from '../keymap';
import { useMoveKeys } from './use-keys';

export interface List<Item> {
  index: number;
  selected: Item | undefined;
  select(index: number): void;
  /** Selects as the user's own move. */
  moveTo(index: number): void;
  /** How far the paging keys go. The table that shows the list sets it. */
  page: RefObject<number>;
}

export interface ListOptions<Item> {
  /** Identifies an item, so that the selection stays on it when new lines reorder the list. */
  keyOf?(item: Item): unknown;
  /** Where the selection starts. */
  startAt?: number;
  /** The selection starts again when this changes. */
  resetOn?: unknown;
  /** Better items may yet come, so a selection that has not been moved stays where it started. */
  unfinished?: boolean;
  onMove?(): void;
  /** Asks for more items, on a move to within `nearEnd` of the last. */
  onNearEnd?(): void;
  nearEnd?: number;
}

export const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

/** How far a key moves in a list. */
export function stepOf(direction: Direction, page: number): number {
  return { up: -1, down: 1, left: 0, right: 0, pageUp: -page, pageDown: page, first: -Infinity, last: Infinity }[
    direction
  ];
}

/** A selection among items, which the moving keys move. */
export function useList<Item>(items: readonly Item[], options: ListOptions<Item> = {}): List<Item> {
  const { keyOf, startAt = 0, resetOn, unfinished, nearEnd = 20 } = options;
  const [saved, save] = useState<{ index: number; key: unknown; resetOn: unknown } | null>(null);
  const page = useRef(10);
  const place = saved?.resetOn === resetOn ? saved : null;
  const followed = place && keyOf ? items.findIndex((item) => keyOf(item) === place.key) : -1;
  const index = followed >= 0 ? followed : clamp(place?.index ?? startAt, 0, items.length - 1);

  function select(wanted: number): void {
    const next = clamp(wanted, 0, items.length - 1);
    if (items.length > 0) save({ index: next, key: keyOf?.(items[next]!), resetOn });
  }

  if (saved && !place) save(null);
  else if (keyOf && !unfinished && (followed < 0 || followed !== place?.index)) select(index);

  function moveTo(next: number): void {
    select(next);
    options.onMove?.();
    if (next > index && next >= items.length - nearEnd) options.onNearEnd?.();
  }

  useMoveKeys((direction) => moveTo(index + stepOf(direction, page.current)));
  return { index, selected: items[index], select, moveTo, page };
}

/** The first of `count` rows to show in `height`. A step of a row or two scrolls; a longer one recentres. */
export function useScroll(index: number, count: number, height: number): number {
  const [last, setLast] = useState(0);
  const nearest = clamp(last, index - height + 1, index);
  const top = clamp(Math.abs(nearest - last) > 2 ? index - (height >> 1) : nearest, 0, count - height);
  if (top !== last && height > 0) setLast(top);
  return top;
}
