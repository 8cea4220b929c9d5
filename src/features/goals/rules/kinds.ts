import { UsageError } from '../../../core/errors';
import { foldTitle } from '../../../core/fold-title';

/** The kinds of goal that can be set here: the word to type, and GSM's `metricType`. */
export const GOAL_KINDS = [
  { word: 'characters', metricType: 'characters', label: 'Characters by a date' },
  { word: 'hours', metricType: 'hours', label: 'Hours by a date' },
  { word: 'cards', metricType: 'cards', label: 'Cards by a date' },
  { word: 'games', metricType: 'games', label: 'Games played by a date' },
  { word: 'finish', metricType: 'finish_game', label: 'Finish a game by a date' },
  { word: 'daily-characters', metricType: 'characters_static', label: 'Characters every day' },
  { word: 'daily-hours', metricType: 'hours_static', label: 'Time every day' },
  { word: 'daily-cards', metricType: 'cards_static', label: 'Cards every day' },
];

/** GSM compares these with a game's type, letter for letter. */
export const MEDIA_TYPES = ['Anime', 'Manga', 'Light Novel', 'Web Novel', 'Book', 'Game', 'Visual Novel'];

export const isDaily = (metricType: string): boolean => metricType.endsWith('_static');

/** What a kind counts: `hours`, `characters`, `cards` or `games`. */
export const unitOf = (metricType: string): string =>
  metricType === 'finish_game' ? 'characters' : metricType.replace(/_static$/, '');

const folded = (text: string): string => foldTitle(text).replace(/[-_]/g, '');

export function parseKind(typed: string): string {
  const kind = GOAL_KINDS.find(({ word, metricType }) => [word, metricType].map(folded).includes(folded(typed)));
  if (kind) return kind.metricType;
  throw new UsageError(`"${typed}" is not a kind of goal; use ${GOAL_KINDS.map(({ word }) => word).join(', ')}.`);
}

/** Null for every type. */
export function parseMediaType(typed: string): string | null {
  if (['', 'all'].includes(folded(typed))) return null;
  const type = MEDIA_TYPES.find((known) => folded(known) === folded(typed));
  if (type) return type;
  throw new UsageError(`"${typed}" is not a type of game in GSM; use ${MEDIA_TYPES.join(', ')} or all.`);
}
