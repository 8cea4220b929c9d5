import { use, useEffect, useLayoutEffect, useRef } from 'react';
import { lookUp, MOVE_KEYS, type Binding, type Direction, type Handlers, type KeyGroup } from '../keymap';
import type { KeyListener } from '../terminal/key-router';
import type { KeyPress } from '../terminal/keys';
import { useRenderer, useVisible } from './contexts';
import { ViewContext } from './use-view';

/** A hook of its own, or its effect would hold the first render's listener, and with it that whole history. */
function useOwner(): object {
  const { keys } = useRenderer();
  const owner = useRef(null);
  useLayoutEffect(() => () => keys.set(owner, null), [keys]);
  return owner;
}

/** Listens for as long as the component is on screen. */
export function useKeyListener(listener: KeyListener | null): void {
  const { keys } = useRenderer();
  const view = use(ViewContext);
  const owner = useOwner();
  useLayoutEffect(() => keys.set(owner, listener && { ...listener, view }));
}

export function listenerFor<Action extends string>(group: KeyGroup<Action>, handlers: Handlers<Action>): KeyListener {
  const offered = Object.entries<Binding>(group.bindings).filter(([action]) => handlers[action as Action]);
  return {
    group,
    layer: group.layer,
    offered: offered.map(([, binding]) => binding),
    press({ name }) {
      const found = lookUp(group, name);
      const handler = found && handlers[found.action];
      if (found && handler) handler(found.keyIndex);
      return Boolean(handler);
    },
  };
}

/** Runs the handlers on their keys, and offers them in the footer and in help. */
export function useKeys<Action extends string>(group: KeyGroup<Action>, handlers: Handlers<NoInfer<Action>>): void {
  useKeyListener(listenerFor(group, handlers));
}

/** The arrows, hjkl and the paging keys. */
export function useMoveKeys(move: ((direction: Direction) => void) | null): void {
  const press = ({ name }: KeyPress): boolean => {
    const found = lookUp(MOVE_KEYS, name);
    if (found) move?.(found.action);
    return found !== null;
  };
  useKeyListener(move && { layer: 'moving', press });
}

/** Keeps the given keys while a view waits for its first data, and presses them again once it has come. */
export function useTypeAhead(waiting: boolean, bindings: readonly Binding[]): void {
  const renderer = useRenderer();
  const visible = useVisible();
  const held = useRef<KeyPress[]>([]);
  const hold = (key: KeyPress): boolean =>
    bindings.some(({ keys }) => keys.includes(key.name)) && held.current.push(key) > 0;
  useKeyListener(waiting ? { layer: 'first', press: hold } : null);
  useEffect(() => {
    const early = held.current.splice(0);
    if (visible && early.length > 0)
      renderer.waitFor(Promise.resolve().then(() => early.forEach((key) => renderer.press(key))));
  }, [waiting, visible, renderer]);
}
