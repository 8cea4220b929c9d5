import { isoDate } from '../../core/calendar';
import type { Game, History } from '../../core/history';
import type { Remedy } from './findings';

const PLAIN_WORD = /^[\p{L}\p{N}][\p{L}\p{N}._-]*$/u;
/** What a POSIX shell expands between double quotes. A `$` that ends a pattern is not expanded. */
const EXPANDED = /["`!]|\$(?!$|\|)|\\(?:$|[\\$])/;
const PROGRAM_NAME = /\.(?:exe|bin|app)$/i;

/** Double quotes where they will do, because every shell has them. */
function quoted(word: string): string {
  if (PLAIN_WORD.test(word)) return word;
  if (!EXPANDED.test(word)) return `"${word}"`;
  return process.platform === 'win32'
    ? `"${word.replaceAll('"', '""')}"`
    : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

/** The title, unless it could mean another game or cannot be typed. */
function nameOf(id: string, games: History['games']): string {
  const title = games.get(id)?.title ?? id;
  const folded = (text: string): string => text.normalize('NFKC').toLowerCase();
  const answersToIt = (game: Game): boolean =>
    game.id !== id && [game.title, ...game.aliases].map(folded).includes(folded(title));
  return /^-|\p{Cc}/u.test(title) || [...games.values()].some(answersToIt) ? id : title;
}

/** The command for a remedy. Times are given exactly, so that no line beside a stretch goes with it. */
export function commandFor(remedy: Remedy, games: History['games']): string {
  if (remedy.kind === 'exclude') return `gsm-tui exclude ${remedy.from} ${remedy.to}`;
  const words =
    remedy.kind === 'repair'
      ? remedy.kinds
      : [quoted(remedy.pattern), '--from', isoDate(remedy.span.from), '--to', isoDate(remedy.span.to)];
  return ['gsm-tui clean', remedy.kind, ...words, '--game', quoted(nameOf(remedy.game, games))].join(' ');
}

/** Advice for games that were recorded under the name of their program. No figure is wrong, so it is no finding. */
export function renameHints(games: History['games'], only: string | null): string[] {
  return [...games.values()]
    .filter(({ id, title }) => (only === null || id === only) && PROGRAM_NAME.test(title))
    .map(({ id, title }) => `${title} is a program's name: gsm-tui clean rename ${quoted(nameOf(id, games))} TITLE`);
}
