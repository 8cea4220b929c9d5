export const TAB_NAMES = ['overview', 'heatmap', 'kanji', 'games', 'search', 'tools', 'goals', 'words', 'anki'];
export const RANGE_NAMES = [
  'today',
  'week',
  'month',
  'year',
  'all',
  '30d',
  'yesterday',
  'last-week',
  'last-month',
  'last-year',
];
