import { distance } from 'fastest-levenshtein';
import { UserError } from './errors';
import { foldTitle } from './fold-title';
import type { Game } from './history';

const MOST_SUGGESTIONS = 3;
/** How far a typed title may be from a real one: one slip in three characters. */
const MOST_MISMATCH = 0.34;
const SHORTEST_CONTAINED = 3;

const namesOf = (game: Game): string[] => [game.title, ...game.aliases];

/** The share of a name that would have to be retyped to give the title, or any part of it. */
function mismatch(name: string, title: string): number {
  const parts = Array.from({ length: Math.max(0, title.length - name.length + 1) }, (_, at) =>
    title.slice(at, at + name.length),
  );
  // A name with a subtitle or an edition added is as close as a name with one left out.
  if (title.length >= SHORTEST_CONTAINED && name.includes(title)) return 0;
  return Math.min(...[title, ...parts].map((part) => distance(name, part))) / name.length;
}

/** The titles that a name may have been meant for, likeliest first. */
export function similarTitles(games: Iterable<Game>, name: string): string[] {
  const folded = foldTitle(name);
  if (folded === '') return [];
  return [...games]
    .map((game) => ({
      title: game.title,
      off: Math.min(...namesOf(game).map((title) => mismatch(folded, foldTitle(title)))),
    }))
    .filter(({ off }) => off <= MOST_MISMATCH)
    .sort((a, b) => a.off - b.off)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ title }) => title);
}

function notFound(games: Game[], name: string, match: 'whole' | 'part'): UserError {
  const similar = similarTitles(games, name).map((title) => `"${title}"`);
  if (similar.length > 0) return new UserError(`No game is called "${name}"; did you mean ${similar.join(' or ')}?`);
  const how = match === 'whole' ? 'give a whole title or an id' : 'see the titles';
  return new UserError(`No game is called "${name}"; ${how} from \`gsm-tui games\`.`);
}

/** The one game that an id, a title or a part of a title names. A near miss is suggested, never taken. */
export function findGame(games: ReadonlyMap<string, Game>, name: string, match: 'whole' | 'part' = 'part'): Game {
  const all = [...games.values()];
  const folded = foldTitle(name);
  const foldedNames = (game: Game): string[] => (folded === '' ? [] : namesOf(game).map(foldTitle));
  const attempts = [
    (game: Game) => game.id === name,
    (game: Game) => game.title === name,
    (game: Game) => foldedNames(game).includes(folded),
    (game: Game) => match === 'part' && foldedNames(game).some((title) => title.includes(folded)),
  ];
  for (const matches of attempts) {
    const found = all.filter(matches);
    if (found.length === 1) return found[0]!;
    if (found.length > 1) {
      const list = found.map((game) => `${game.title} (${game.id})`).join(', ');
      throw new UserError(`"${name}" fits several games, so give one of their ids: ${list}.`);
    }
  }
  throw notFound(all, name, match);
}
