import { instantOf, PLAUSIBLE_FROM, type Day } from './calendar';
import type { GameDay } from './day-summary';
import { perHistory, withDay, type Game, type History, type ThirdPartyRow } from './history';
import { within } from './range';
import { addReading, noReading, sumReading, thirdPartyReading } from './speed';

/** A game's lines and third-party rows of one day. */
export interface DatedGameDay extends GameDay {
  day: Day;
  thirdPartyCharacters: number;
  thirdPartySeconds: number;
}

/** Joins third-party rows to a game's recorded days. */
function withThirdParty(game: string, recorded: DatedGameDay[], rows: readonly ThirdPartyRow[]): DatedGameDay[] {
  if (rows.length === 0) return recorded;
  const byDay = new Map(recorded.map((played) => [played.day, played]));
  for (const row of rows) {
    const { day } = row;
    // A row has no time of day, so a game recorded on the same day counts as played later.
    const lastLine = instantOf(day, 0);
    const played = byDay.get(day) ?? {
      ...noReading(),
      day,
      game,
      lastLine,
      thirdPartyCharacters: 0,
      thirdPartySeconds: 0,
    };
    played.thirdPartyCharacters += row.characters;
    played.thirdPartySeconds += row.seconds;
    byDay.set(day, addReading(played, thirdPartyReading(row)));
  }
  return [...byDay.values()].sort((a, b) => a.day - b.day);
}

/** The days of each of some games, oldest first. */
function daysByGame(history: Pick<History, 'days' | 'thirdParty'>, ids: string[]): Map<string, DatedGameDay[]> {
  const played = new Map<string, DatedGameDay[]>(ids.map((id) => [id, []]));
  for (const { day, games } of history.days) {
    for (const gameDay of games) {
      // Spelled out, since spreading is many times slower and this runs before the first frame.
      const { game, lastLine, lines, characters, timedCharacters, seconds, cards, skipped } = gameDay;
      played.get(game)?.push({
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
      });
    }
  }
  const imported = new Map<string, ThirdPartyRow[]>(ids.map((id) => [id, []]));
  for (const row of history.thirdParty) if (row.game) imported.get(row.game)?.push(row);
  return new Map(ids.map((id) => [id, withThirdParty(id, played.get(id)!, imported.get(id)!)]));
}

function daysWithToday(settled: Map<string, DatedGameDay[]>, history: History): Map<string, DatedGameDay[]> {
  const span = { from: history.today, to: history.today };
  const days = within(history.days, span);
  const ids = days.flatMap(({ games }) => games.map(({ game }) => game)).filter((id) => settled.has(id));
  const all = new Map(settled);
  for (const [id, [today]] of daysByGame({ days, thirdParty: within(history.thirdParty, span) }, ids))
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
