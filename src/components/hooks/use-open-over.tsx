import { use, type ReactElement } from 'react';
import type { Range } from '../../core/range';
import { ALWAYS_KEYS } from '../keymap';
import { ChooseRangeContext, useRange, useShell } from './contexts';
import { useKeyListener } from './use-keys';

function ReturningTo({ range, children }: { range: Range; children: ReactElement }) {
  const choose = use(ChooseRangeContext);
  useKeyListener({
    layer: 'view',
    press({ name }) {
      if (ALWAYS_KEYS.bindings.back.keys.includes(name)) choose(range);
      // The key goes on to close the view.
      return false;
    },
  });
  return children;
}

/** Gives the function that opens a view over another range. Going back from it brings the present range back. */
export function useOpenOver(): (range: Range, view: ReactElement) => void {
  const choose = use(ChooseRangeContext);
  const present = useRange();
  const { open } = useShell();
  return (range, view) => {
    choose(range);
    open(<ReturningTo range={present}>{view}</ReturningTo>);
  };
}
