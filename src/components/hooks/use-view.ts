import { createContext, use, useLayoutEffect } from 'react';
import { useLatest } from './use-latest';

/** What a tab, or something opened on top of one, tells the dashboard about itself. */
export interface ViewOptions {
  /** Shown in place of the date range by a view that does not follow it. */
  title?: string;
  /** The view shows all time, until the user chooses a range. */
  allTime?: boolean;
  /** Tabs and dates cannot be changed from here. */
  modal?: boolean;
  /** The view cannot be left just now. */
  locked?: boolean;
  /** The user chose a range while this view was showing. */
  onRangeChosen?(toToday: boolean): void;
}

export interface ViewHandle {
  describe(traits: ViewOptions): void;
  close(): void;
}

export const ViewContext = createContext<ViewHandle>(null!);

/** Gives the function that closes the view that the component is in. A tab stays open. */
export const useClose = (): (() => void) => use(ViewContext).close;

/** Call it once in a view. A view that follows the date range and can be left at any time need not. */
export function useView({ title, allTime, modal, locked, onRangeChosen }: ViewOptions): void {
  const { describe } = use(ViewContext);
  const handler = useLatest(onRangeChosen);
  useLayoutEffect(
    () => describe({ title, allTime, modal, locked, onRangeChosen: (toToday) => handler.current?.(toToday) }),
    [describe, title, allTime, modal, locked, handler],
  );
}
