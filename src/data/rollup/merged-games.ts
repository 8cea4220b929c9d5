import type { Day } from '../../core/calendar';
import { foldTitle } from '../../core/fold-title';
import type { Game, History } from '../../core/history';
import type { GameMerge } from '../store/game-names';
import { formerTitles, storedFor, type GameLinks } from '../store/links';
import { describeByTitle } from './games';

type Reading = Pick<History, 'days' | 'thirdParty'>;

const isReadOn = ({ days, thirdParty }: Reading, id: string, when: Day): boolean =>
  days.some(({ day, games }) => day === when && games.some(({ game }) => game === id)) ||
  thirdParty.some(({ day, game }) => day === when && game === id);

/** Gives a game the link and the length of one that was merged into it, where it has none of its own. */
function inherit(game: Game, from: Game, links: GameLinks): Game {
  const takesLink = from.deckId !== null && game.deckId === null && storedFor(game, links.decksByGame) === undefined;
  const takesLength =
    game.totalCharacters === null &&
    (from.lengthSource === 'typed' ? storedFor(game, links.lengths) === undefined : takesLink);
  const { deckId, type, difficulty, genres, releaseDate, totalCharacters, lengthSource } = from;
  return {
    ...game,
    ...(takesLink && { deckId, type, difficulty, genres, releaseDate }),
    ...(takesLength && { totalCharacters, lengthSource }),
  };
}

/**
 * Adds what our renames and merges left to each game. A merge counts only while the reading that it moved is where it
 * put it, so an undo, a restore or a copy from before needs no record of its own.
 */
export function withFormerGames(
  games: ReadonlyMap<string, Game>,
  reading: Reading,
  links: GameLinks,
): ReadonlyMap<string, Game> {
  if (links.merges.length === 0 && !links.names.some(({ kind }) => kind === 'former')) return games;
  const inUse = new Set([...games.values()].flatMap(({ title, aliases }) => [title, ...aliases].map(foldTitle)));
  const stands = ({ merged, firstDay }: GameMerge, game: Game): boolean =>
    isReadOn(reading, game.id, firstDay) && !isReadOn(reading, merged, firstDay);

  const complete = (game: Game): Game => {
    const former = formerTitles(links, game.id);
    const isUndoneRename = (id: string): boolean => id !== game.id && formerTitles(links, id).includes(game.id);
    // Grows as it is walked, to take in what had been merged into a merged game.
    const ids = new Set(game.storedIds.filter((id) => !isUndoneRename(id)));
    let whole = game;
    for (const id of ids) {
      for (const merge of links.merges.filter((merge) => merge.game === id && stands(merge, game))) {
        whole = inherit(whole, describeByTitle(merge.merged, merge.title, links), links);
        former.push(merge.title);
        ids.add(merge.merged);
      }
    }
    return { ...whole, aliases: [...game.aliases, ...new Set(former.filter((name) => !inUse.has(foldTitle(name))))] };
  };
  return new Map([...games].map(([id, game]) => [id, complete(game)]));
}
