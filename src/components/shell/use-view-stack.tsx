import { useMemo, useState, type ReactElement } from 'react';
import type { ViewOptions } from '../hooks/use-view';
import { NowView } from '../now/NowView';
import { Help } from './Help';
import { TABS } from './tabs';

export interface OpenView {
  id: number;
  element: ReactElement;
}

interface Stack {
  tab: number;
  /** The tabs that have been visited, by their place in `TABS`. They stay mounted, and so keep their state. */
  tabs: Record<number, OpenView>;
  opened: OpenView[];
  traits: Record<number, ViewOptions>;
  nextId: number;
}

export interface StackActions {
  showTab(index: number): void;
  open(element: ReactElement): void;
  close(id: number): void;
  describe(id: number, traits: ViewOptions): void;
}

export interface ViewStack {
  actions: StackActions;
  mounted: OpenView[];
  /** The tab and what is open on it, the one that shows first. */
  path: (OpenView & ViewOptions)[];
  activeTab: number;
  /** Whether the view that shows is Now or its help, which have the screen to themselves. */
  atNow: boolean;
}

/** A tab's component opened on top of another, as a search is, counts as that tab. Otherwise this is -1. */
const tabOf = ({ element }: OpenView): number => TABS.findIndex(({ Tab }) => Tab === element.type);

function withTab(stack: Stack, tab: number): Stack {
  const { Tab } = TABS[tab]!;
  const tabs = { [tab]: { id: stack.nextId, element: <Tab /> }, ...stack.tabs };
  for (const view of stack.opened) if (tabOf(view) >= 0) tabs[tabOf(view)] = view;
  const traits = Object.fromEntries(Object.values(tabs).map(({ id }) => [id, stack.traits[id] ?? {}]));
  return { tab, tabs, opened: [], traits, nextId: stack.nextId + 1 };
}

const withOpened = (stack: Stack, element: ReactElement): Stack => ({
  ...stack,
  opened: [...stack.opened, { id: stack.nextId, element }],
  nextId: stack.nextId + 1,
});

export function useViewStack(opensAtNow = false): ViewStack {
  const [stack, update] = useState(() => {
    const first = withTab({ tab: 0, tabs: {}, opened: [], traits: {}, nextId: 0 }, 0);
    return opensAtNow ? withOpened(first, <NowView />) : first;
  });
  const actions = useMemo(
    (): StackActions => ({
      showTab: (index) => update((old) => withTab(old, (index + TABS.length) % TABS.length)),
      open: (element) => update((old) => withOpened(old, element)),
      close: (id) => update((old) => ({ ...old, opened: old.opened.filter((view) => view.id !== id) })),
      describe: (id, traits) => update((old) => ({ ...old, traits: { ...old.traits, [id]: traits } })),
    }),
    [],
  );
  const path = [stack.tabs[stack.tab]!, ...stack.opened].reverse();
  return {
    actions,
    mounted: [...Object.values(stack.tabs), ...stack.opened],
    path: path.map((view) => ({ ...view, ...stack.traits[view.id] })),
    activeTab: path.map(tabOf).find((tab) => tab >= 0)!,
    atNow: path.find(({ element }) => element.type !== Help)!.element.type === NowView,
  };
}
