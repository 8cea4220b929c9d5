import { PLAUSIBLE_FROM, type Day } from './calendar';
import type { GameDay } from './day-summary';
import { importedToday, perHistory, summaryOn, withDay, type Game, type History } from './history';
import { importedDays, withImported, type ImportedDay } from './imported-days';
import { within } from './range';
import { addReading, noReading, sumReading, type Reading } from './speed';

/** A game's lines and third-party rows of one day. */
export interface DatedGameDay extends GameDay {
  day: Day;
  thirdPartyCharacters: number;
  thirdPartySeconds: number;
}

/** Spelled out, since spreading is many times slower and this runs before the first frame. */
function dated(day: Day, game: string, lastLine: number, reading: Reading): DatedGameDay {
  const { lines, characters, timedCharacters, seconds, cards, skipped } = reading;
  return {
    day,
    game,
    lastLine,
    lines,
    characters,
    timedCharacters,
    seconds,
    cards,
    skipped,
    thirdPartyCharacters: 0,
    thirdPartySeconds: 0,
  };
}

function addImported(
  game: string,
  recorded: DatedGameDay | undefined,
  { day, start, reading }: ImportedDay,
): DatedGameDay {
  const played = addReading(recorded ?? dated(day, game, start, noReading()), reading);
  played.thirdPartyCharacters = reading.characters;
  played.thirdPartySeconds = reading.seconds;
  return played;
}

/** The days of each of some games, oldest first. */
function daysByGame(history: Pick<History, 'days' | 'thirdParty'>, ids: string[]): Map<string, DatedGameDay[]> {
  const played = new Map<string, DatedGameDay[]>(ids.map((id) => [id, []]));
  for (const { day, games } of history.days) {
    for (const gameDay of games) played.get(gameDay.game)?.push(dated(day, gameDay.game, gameDay.lastLine, gameDay));
  }
  for (const [id, imported] of importedDays(history.thirdParty).byGame)
    if (played.has(id))
      played.set(
        id,
        withImported(played.get(id)!, imported, (...days) => addImported(id, ...days)),
      );
  return played;
}

function daysWithToday(settled: Map<string, DatedGameDay[]>, history: History): Map<string, DatedGameDay[]> {
  const days = [summaryOn(history, history.today)!];
  const ids = days.flatMap(({ games }) => games.map(({ game }) => game)).filter((id) => settled.has(id));
  const all = new Map(settled);
  for (const [id, [today]] of daysByGame({ days, thirdParty: importedToday(history) }, ids))
    all.set(id, withDay(settled.get(id)!, today!));
  return all;
}

/** The days of every known game, oldest first. */
export const gameDays = perHistory((history) => daysByGame(history, [...history.games.keys()]), daysWithToday);

/** A return after so many days, for fewer characters than this, is only a look. Looks stay under this share of a game. */
const LOOK = { afterDays: 14, characters: 2000, share: 0.4 };

/** GSM keeps no date of finishing, so it is the last day of reading, but for any look at the game long after. */
export function finishedOn(history: History, game: Game): Day | null {
  if (!game.completed) return null;
  const days = within(gameDays(history).get(game.id) ?? [], { from: PLAUSIBLE_FROM, to: history.today });
  const most = sumReading(days).characters * LOOK.share;
  let last = days.at(-1)?.day ?? null;
  let inVisit = 0;
  let inAllVisits = 0;
  for (let index = days.length - 1; index > 0; index--) {
    const { day, characters } = days[index]!;
    inVisit += characters;
    inAllVisits += characters;
    if (inVisit >= LOOK.characters || inAllVisits >= most) break;
    if (day - days[index - 1]!.day >= LOOK.afterDays) [last, inVisit] = [days[index - 1]!.day, 0];
  }
  return last;
}
