// Every launch and every switch of strategy reads every day's summary, and JSON is slow with so many numbers.
import { FLAG_COUNTS, type DaySummary, type GameDay, type HourOfDay, type Session } from './day-summary';
import type { Reading, Skipped } from './speed';

/** The fields of some summaries, one after another. A list starts with its length, and a game is its place in `games`. */
export interface PackedSummaries {
  numbers: Float64Array;
  games: string[];
}

/** Room enough for a day, or for one of its sessions, games or hours. */
const MOST_NUMBERS = 18 + FLAG_COUNTS.length;

export function packSummaries(days: readonly DaySummary[]): PackedSummaries {
  const parts = days.reduce(
    (sum, { sessions, games, hours }) => sum + 1 + sessions.length + games.length + hours.length,
    0,
  );
  const numbers = new Float64Array(parts * MOST_NUMBERS);
  let at = 0;
  const put = (value: number): number => (numbers[at++] = value);
  const games = new Map<string, number>();
  const putGame = (game: string): number => put(games.get(game) ?? games.set(game, games.size).size - 1);
  function putAmounts(part: Skipped): void {
    put(part.lines);
    put(part.characters);
    put(part.timedCharacters);
    put(part.seconds);
  }
  function putReading(part: Reading): void {
    putAmounts(part);
    put(part.cards);
    put(part.skipped ? 1 : 0);
    if (part.skipped) putAmounts(part.skipped);
  }
  function putSession(session: Session): void {
    putReading(session);
    put(session.start);
    put(session.end);
    putGame(session.game);
  }
  function putGameDay(game: GameDay): void {
    putReading(game);
    put(game.lastLine);
    putGame(game.game);
  }
  function putList<Item>(items: readonly Item[], putItem: (item: Item) => void): void {
    put(items.length);
    items.forEach(putItem);
  }
  const putHour = (hour: HourOfDay): void => hour.forEach(put);
  for (const day of days) {
    const { gaps } = day;
    putReading(day);
    [day.day, gaps.total, gaps.afk, gaps.skipped, gaps.discardedSeconds].forEach(put);
    putList(day.sessions, putSession);
    putList(day.games, putGameDay);
    putList(day.hours, putHour);
    for (const name of FLAG_COUNTS) put(day[name]);
  }
  return { numbers: numbers.slice(0, at), games: [...games.keys()] };
}

/** Fields are spelled out, in the order that they were packed, since spreading is many times slower. */
export function unpackSummaries({ numbers, games }: PackedSummaries): DaySummary[] {
  let at = 0;
  const next = (): number => numbers[at++]!;
  const listOf = <Item>(item: () => Item): Item[] => {
    const items = new Array<Item>(next());
    for (let index = 0; index < items.length; index++) items[index] = item();
    return items;
  };
  const skipped = (): Skipped | undefined =>
    next() ? { lines: next(), characters: next(), timedCharacters: next(), seconds: next() } : undefined;
  const session = (): Session => ({
    lines: next(),
    characters: next(),
    timedCharacters: next(),
    seconds: next(),
    cards: next(),
    skipped: skipped(),
    start: next(),
    end: next(),
    game: games[next()]!,
  });
  const gameDay = (): GameDay => ({
    lines: next(),
    characters: next(),
    timedCharacters: next(),
    seconds: next(),
    cards: next(),
    skipped: skipped(),
    lastLine: next(),
    game: games[next()]!,
  });
  const hour = (): HourOfDay => [next(), next(), next(), next(), next()];
  const days: DaySummary[] = [];
  while (at < numbers.length) {
    const day = {
      lines: next(),
      characters: next(),
      timedCharacters: next(),
      seconds: next(),
      cards: next(),
      skipped: skipped(),
      day: next(),
      gaps: { total: next(), afk: next(), skipped: next(), discardedSeconds: next() },
      sessions: listOf(session),
      games: listOf(gameDay),
      hours: listOf(hour),
    } as DaySummary;
    for (const name of FLAG_COUNTS) day[name] = next();
    days.push(day);
  }
  return days;
}
