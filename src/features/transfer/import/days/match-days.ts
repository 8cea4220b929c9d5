import type { Day } from '../../../../core/calendar';
import type { GameDay } from '../../../../core/day-summary';
import { groupBy, haveSameFigures, totalOf, type Figures, type StoredRow } from './stored-rows';
import type { PlacedDay } from './titles';

/** What a file's row amounts to, given what the database has. */
export type DayMatch = { logged: PlacedDay } & (
  { outcome: 'known' | 'recorded' | 'outdated' } | { outcome: 'write'; figures: Figures; replaces?: StoredRow }
);

const isLess = (one: Figures, other: Figures): boolean =>
  one.characters < other.characters || one.seconds + 1 < other.seconds;

/** Whether a stored row is the same program's record of this title, on the same device. */
function isEarlierRecord({ source, games }: PlacedDay, row: StoredRow): boolean {
  const keysDiffer = source.titleKey && row.source.titleKey && source.titleKey !== row.source.titleKey;
  return (
    games.has(row.game) && source.program === row.source.program && source.device === row.source.device && !keysDiffer
  );
}

/**
 * Whether a file's row sums up lines that GSM recorded.
 * Cleaning changes their count after an export, but not by half.
 */
function summarizesLines(logged: PlacedDay, recorded: readonly GameDay[], stored: readonly StoredRow[]): boolean {
  const lines = recorded.filter(({ game }) => logged.games.has(game));
  if (lines.length === 0)
    return logged.characters % 100 !== 0 && recorded.some((day) => day.characters === logged.characters);
  const rows = stored.filter(({ game }) => logged.games.has(game));
  return totalOf([...lines, ...rows]).characters >= logged.characters / 2;
}

/** Matches one day's rows. Each stored row answers for one row of the file, and identical ones are paired first. */
function matchDay(days: PlacedDay[], stored: readonly StoredRow[], recorded: readonly GameDay[]): DayMatch[] {
  const unclaimed = new Set(stored.toSorted((a, b) => b.characters - a.characters));
  const claim = (fits: (row: StoredRow) => boolean): StoredRow | undefined => {
    const row = [...unclaimed].find(fits);
    if (row) unclaimed.delete(row);
    return row;
  };
  const twins = days.map((logged) => claim((row) => logged.games.has(row.game) && haveSameFigures(logged, row)));

  return days.map((logged, index): DayMatch => {
    if (twins[index]) return { logged, outcome: 'known' };
    // An export adds up what is here several rows, such as those of two devices.
    const parts = [...unclaimed].filter(({ game }) => logged.games.has(game));
    const sum = totalOf(parts);
    if (parts.length > 1 && sum.characters === logged.characters && sum.seconds + 60 * parts.length > logged.seconds)
      return { logged, outcome: 'known' };
    if (logged.maySummarizeLines && summarizesLines(logged, recorded, stored)) return { logged, outcome: 'recorded' };
    // A day that was still going at an earlier export has grown since. An older export must not shrink it again.
    const replaces = claim((row) => isEarlierRecord(logged, row) && !isLess(logged, row));
    if (!replaces && claim((row) => isEarlierRecord(logged, row))) return { logged, outcome: 'outdated' };
    return { logged, outcome: 'write', figures: logged, replaces };
  });
}

/** Matches a file that has each day's own figures. `recorded` has each day's games as GSM's lines give them. */
export function matchByDay(
  days: readonly PlacedDay[],
  stored: readonly StoredRow[],
  recorded: ReadonlyMap<Day, readonly GameDay[]>,
): DayMatch[] {
  const storedByDay = groupBy(stored, ({ day }) => day);
  return [...groupBy(days, ({ day }) => day)]
    .flatMap(([day, ofDay]) => matchDay(ofDay, storedByDay.get(day) ?? [], recorded.get(day) ?? []))
    .sort((a, b) => a.logged.row - b.logged.row);
}

/** Adds what a title has gained to its newest days. Earlier rows stay, as a newer file has forgotten their dates. */
function matchTitle(days: PlacedDay[], stored: readonly StoredRow[]): DayMatch[] {
  const inFile = totalOf(days);
  const before = totalOf(stored);
  if (inFile.characters < before.characters) return days.map((logged) => ({ logged, outcome: 'outdated' }));
  const gain = {
    characters: inFile.characters - before.characters,
    seconds: Math.max(0, inFile.seconds - before.seconds),
  };
  let unplaced = gain.characters;
  const newestFirst = days.toSorted((a, b) => b.day - a.day);
  const matches = newestFirst.map((logged, index): DayMatch => {
    const onDay = stored.filter(({ day }) => day === logged.day);
    const characters = Math.min(unplaced, Math.max(0, logged.characters - totalOf(onDay).characters));
    unplaced -= characters;
    const share = gain.characters > 0 ? characters / gain.characters : Number(index === 0);
    const seconds = stored.length === 0 ? logged.seconds : Math.round(gain.seconds * share * 10) / 10;
    if (characters === 0 && seconds < 1) return { logged, outcome: 'known' };
    const replaces = onDay.slice(0, 1);
    return {
      logged,
      outcome: 'write',
      figures: totalOf([{ characters, seconds }, ...replaces]),
      replaces: replaces[0],
    };
  });
  return matches.reverse();
}

/** Matches a file that shares each title's total out over days, by those totals. */
export function matchByTotal(days: readonly PlacedDay[], stored: readonly StoredRow[]): DayMatch[] {
  const storedByGame = groupBy(stored, ({ game }) => game);
  return [...groupBy(days, ({ game }) => game).values()].flatMap((ofGame) => {
    const games = new Set(ofGame.flatMap((logged) => [...logged.games]));
    const { program } = ofGame[0]!.source;
    const rows = [...games].flatMap((game) => storedByGame.get(game) ?? []);
    return matchTitle(
      ofGame,
      rows.filter(({ source }) => source.program === program),
    );
  });
}
