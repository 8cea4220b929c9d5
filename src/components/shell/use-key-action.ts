import { useLayoutEffect, useRef } from 'react';
import { useRenderer } from '../hooks/contexts';
import { useKeyListener } from '../hooks/use-keys';
import type { Binding } from '../keymap';

export interface KeyAction {
  binding: Binding;
  key: string;
  /** The tab to go to first. */
  tab?: number;
}

/** Gives a function that does what a key does, once a screen offers it: a tab may still be loading. Any key calls it off. */
export function useKeyAction(showTab: (index: number) => void): (action: KeyAction) => void {
  const renderer = useRenderer();
  const waiting = useRef<KeyAction | null>(null);
  const callOff = (): false => {
    waiting.current = null;
    return false;
  };
  useKeyListener({ layer: 'first', press: callOff });
  useLayoutEffect(() => {
    function attempt(): void {
      const action = waiting.current;
      const listener = action && renderer.keys.listeners.find(({ offered }) => offered?.includes(action.binding));
      if (!listener) return;
      waiting.current = null;
      listener.press({ name: action.key });
    }
    // Listeners change in the middle of a render, so this waits for its end.
    return renderer.keys.subscribe(() => {
      if (waiting.current) renderer.waitFor(Promise.resolve().then(attempt));
    });
  }, [renderer]);
  return (action) => {
    waiting.current = action;
    if (action.tab !== undefined) showTab(action.tab);
  };
}
