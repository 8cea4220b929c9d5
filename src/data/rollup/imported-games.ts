import { foldTitle } from '../../core/fold-title';
import type { Game, ThirdPartyRow } from '../../core/history';
import type { StoredThirdPartyRow } from '../gsm/catalog';

export type Named = Pick<Game, 'id' | 'title' | 'aliases'>;

/** What GSM and our own import put as the label of a row that has no title. */
const PLACEHOLDERS = ['', 'Manual entry', 'exSTATic'].map(foldTitle);

/**
 * Returns the rule for a third-party row's game: its `game_id`, if that game still exists; else the game that its
 * label names; else a game of its own, whose id is the first spelling met. A row without a title is in no game.
 */
export function thirdPartyResolver(
  games: Iterable<Named>,
): (row: Pick<StoredThirdPartyRow, 'label'> & Partial<StoredThirdPartyRow>) => string | null {
  const known = [...games];
  const ids = new Set(known.map(({ id }) => id));
  const byTitle = new Map<string, string>();
  const claim = (title: string, id: string): string => {
    const folded = foldTitle(title);
    if (!byTitle.has(folded)) byTitle.set(folded, id);
    return byTitle.get(folded)!;
  };
  for (const { id, title } of known) claim(title, id);
  for (const { id, aliases } of known) for (const alias of aliases) claim(alias, id);
  // A history has thousands of rows and few labels, and folding is slow.
  const byLabel = new Map<string, string | null>(known.toReversed().map(({ id, title }) => [title, id]));
  return ({ label, gameId, source }) => {
    if (gameId && ids.has(gameId)) return gameId;
    if (label === source) return null;
    if (!byLabel.has(label))
      byLabel.set(label, PLACEHOLDERS.includes(foldTitle(label)) ? null : claim(label, label.trim()));
    return byLabel.get(label)!;
  };
}

/** Gives each row its game, and says where it came from without the device or key that an import adds. */
export function placeThirdParty(rows: readonly StoredThirdPartyRow[], games: Iterable<Named>): ThirdPartyRow[] {
  const gameOf = thirdPartyResolver(games);
  return rows.map((row) => ({
    day: row.day,
    characters: row.characters,
    seconds: row.seconds,
    lines: row.lines,
    isSession: row.isSession,
    game: gameOf(row),
    source: row.source.replace(/[:#].*/s, ''),
  }));
}
