import type { DOMElement } from 'ink';
import { useRef, type RefObject } from 'react';
import type { KeyPress } from '../terminal/keys';
import type { Position } from '../terminal/painter';
import { useKeyListener } from './use-keys';

/** Where a box is on the screen. */
export function positionOf(element: DOMElement | null | undefined): Position {
  if (!element?.yogaNode) return { x: 0, y: 0 };
  const { x, y } = positionOf(element.parentNode);
  return { x: x + element.yogaNode.getComputedLeft(), y: y + element.yogaNode.getComputedTop() };
}

/** Gives a ref for a `Box`. A click in that box is reported by its cell, counted from the box's corner. */
export function useClick(onClick: ((cell: Position) => void) | undefined): RefObject<DOMElement | null> {
  const box = useRef<DOMElement>(null);
  function press({ at }: KeyPress): boolean {
    const layout = at && box.current?.yogaNode?.getComputedLayout();
    if (!layout) return false;
    const corner = positionOf(box.current);
    const [x, y] = [at.x - corner.x, at.y - corner.y];
    const inside = x >= 0 && x < layout.width && y >= 0 && y < layout.height;
    if (inside) onClick?.({ x, y });
    return inside;
  }
  useKeyListener(onClick ? { layer: 'last', press } : null);
  return box;
}
