import type { ComponentType } from 'react';
import { AnkiTab } from '../anki/AnkiTab';
import { GamesTab } from '../games/GamesTab';
import { GoalsTab } from '../goals/GoalsTab';
import { HeatmapTab } from '../reports/HeatmapTab';
import { KanjiTab } from '../kanji/KanjiTab';
import { OverviewTab } from '../reports/OverviewTab';
import { SearchTab } from '../search/SearchTab';
import { ToolsTab } from '../clean/ToolsTab';
import { WordsTab } from '../words/WordsTab';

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
