import type { ComponentType } from 'react';
import { AnkiTab } from './AnkiTab';
import { GamesTab } from './GamesTab';
import { GoalsTab } from './GoalsTab';
import { HeatmapTab } from './HeatmapTab';
import { KanjiTab } from './KanjiTab';
import { OverviewTab } from './OverviewTab';
import { SearchTab } from './SearchTab';
import { ToolsTab } from './ToolsTab';
import { WordsTab } from './WordsTab';

/** In the order of their keys. `short` is for a terminal too narrow for every name. */
export const TABS: readonly { name: string; short?: string; Tab: ComponentType }[] = [
  { name: 'Overview', short: 'Home', Tab: OverviewTab },
  { name: 'Heatmap', short: 'Days', Tab: HeatmapTab },
  { name: 'Kanji', Tab: KanjiTab },
  { name: 'Games', Tab: GamesTab },
  { name: 'Search', short: 'Find', Tab: SearchTab },
  { name: 'Tools', Tab: ToolsTab },
  { name: 'Goals', Tab: GoalsTab },
  { name: 'Words', Tab: WordsTab },
  { name: 'Anki', Tab: AnkiTab },
];
