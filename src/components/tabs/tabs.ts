import type { Shell, View } from '../shell/view';
import { GamesTab } from './games';
import { GoalsTab } from './goals';
import { HeatmapTab } from './heatmap';
import { KanjiTab } from './kanji';
import { OverviewTab } from './overview';
import { SearchTab } from './search';
import { ToolsTab } from './tools';

export const TABS: readonly { name: string; create(shell: Shell): View }[] = [
  { name: 'Overview', create: (shell) => new OverviewTab(shell) },
  { name: 'Heatmap', create: (shell) => new HeatmapTab(shell) },
  { name: 'Kanji', create: (shell) => new KanjiTab(shell) },
  { name: 'Games', create: (shell) => new GamesTab(shell) },
  { name: 'Search', create: (shell) => new SearchTab(shell) },
  { name: 'Tools', create: (shell) => new ToolsTab(shell) },
  { name: 'Goals', create: (shell) => new GoalsTab(shell) },
];

export const SEARCH_TAB = TABS.findIndex(({ name }) => name === 'Search');
