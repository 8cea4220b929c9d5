import type { Day } from '../../../../core/calendar';
import type { GameDay } from '../../../../core/day-summary';
import { foldTitle } from '../../../../core/fold-title';
import { totalOf, type Figures } from '../entry';
import { groupBy, haveSameFigures, type StoredRow } from './stored-rows';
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

const all = (entries: readonly PlacedDay[], outcome: 'known' | 'outdated'): DayMatch[] =>
  entries.map((logged) => ({ logged, outcome }));

/** Takes the first row that fits out of those that no entry has claimed. */
function claim(unclaimed: Set<StoredRow>, fits: (row: StoredRow) => boolean): StoredRow | undefined {
  for (const row of unclaimed) if (fits(row) && unclaimed.delete(row)) return row;
  return undefined;
}

/** Whether entries and rows are the same reading, added up on one side. Each may have been rounded to minutes. */
function addUpAlike(entries: readonly Figures[], rows: readonly Figures[]): boolean {
  const [inFile, here] = [totalOf(entries), totalOf(rows)];
  const parts = Math.max(entries.length, rows.length);
  const timeFits = inFile.seconds - here.seconds < 60 * parts;
  const isAlike = inFile.characters > 0 || here.seconds - inFile.seconds < 60 * parts;
  return rows.length > 0 && parts > 1 && inFile.characters === here.characters && timeFits && isAlike;
}

/** A day that was still going at an earlier export has grown since. An older export must not shrink it again. */
function matchGrowth(entries: PlacedDay[], earlier: StoredRow[]): DayMatch[] {
  const [inFile, here] = [totalOf(entries), totalOf(earlier)];
  if (addUpAlike(entries, earlier)) return all(entries, 'known');
  if (isLess(inFile, here)) return all(entries, 'outdated');
  if (earlier.length <= entries.length)
    return entries.map((logged, index) => ({ logged, outcome: 'write', figures: logged, replaces: earlier[index] }));
  // An import deletes nothing, so where the file has joined rows, one of them takes the gain.
  const gain = { characters: inFile.characters - here.characters, seconds: inFile.seconds - here.seconds };
  const figures = totalOf([gain, earlier[0]!]);
  return [{ logged: entries[0]!, outcome: 'write', figures, replaces: earlier[0] }, ...all(entries.slice(1), 'known')];
}

/** Matches one day's entries. Each stored row answers only once, and identical ones are paired first. */
function matchDay(entries: PlacedDay[], stored: readonly StoredRow[], recorded: readonly GameDay[]): DayMatch[] {
  const unclaimed = new Set(stored.toSorted((a, b) => b.characters - a.characters));
  const hasTwin = groupBy(entries, (logged) =>
    Boolean(claim(unclaimed, (row) => logged.games.has(row.game) && haveSameFigures(logged, row))),
  );
  const titles = groupBy(hasTwin.get(false) ?? [], ({ game, source }) => `${game} ${source.device} ${source.titleKey}`);
  const matches = [...titles.values()].flatMap((ofTitle): DayMatch[] => {
    const first = ofTitle[0]!;
    const rows = [...unclaimed].filter(({ game }) => first.games.has(game));
    if (addUpAlike(ofTitle, rows)) return all(ofTitle, 'known');
    if (first.maySummarizeLines && summarizesLines({ ...first, ...totalOf(ofTitle) }, recorded, stored))
      return ofTitle.map((logged) => ({ logged, outcome: 'recorded' }));
    const earlier = rows.filter((row) => isEarlierRecord(first, row));
    for (const row of earlier) unclaimed.delete(row);
    return matchGrowth(ofTitle, earlier);
  });
  return [...all(hasTwin.get(true) ?? [], 'known'), ...matches];
}

/** Where another importer, or an earlier release of this one, may have put an entry. */
type Elsewhere = (entry: PlacedDay) => { day: Day; title: string };

const ELSEWHERE: Elsewhere[] = [
  ({ day, otherDays, title, bareTitle }) => ({ day: otherDays?.[0] ?? day, title: bareTitle ?? title }),
  ({ day, otherDays, title }) => ({ day: otherDays?.[1] ?? day, title }),
];

/** The entries that are stored elsewhere, singly or added up with those before them. It claims their rows. */
function foundElsewhere(
  entries: readonly PlacedDay[],
  unclaimed: Map<Day, Set<StoredRow>>,
  placeOf: Elsewhere,
): PlacedDay[] {
  return [...groupBy(entries, (entry) => JSON.stringify(placeOf(entry))).values()].flatMap((group) => {
    const { day, title } = placeOf(group[0]!);
    const rows = unclaimed.get(day);
    if (!rows) return [];
    const isOfTitle = (row: StoredRow): boolean =>
      group[0]!.games.has(row.game) || foldTitle(row.label) === foldTitle(title);
    const isStored = (some: PlacedDay[]): boolean => {
      const sum = { ...some[0]!, ...totalOf(some) };
      // Its time may include activities that are now left out.
      const holds = (row: StoredRow): boolean =>
        haveSameFigures(sum, row) || (sum.characters > 0 && sum.characters === row.characters && !isLess(row, sum));
      return Boolean(claim(rows, (row) => holds(row) && isOfTitle(row)));
    };
    // The day may have gained entries since.
    const summed = group.findLastIndex((_, index) => isStored(group.slice(0, index + 1)));
    return group.filter((entry, index) => index <= summed || isStored([entry]));
  });
}

/**
 * Matches a file that has each day's own figures, in the way that leaves least to add. `recorded` has each day's games
 * as GSM's lines give them.
 */
export function matchByDay(
  entries: readonly PlacedDay[],
  stored: readonly StoredRow[],
  recorded: ReadonlyMap<Day, readonly GameDay[]>,
): DayMatch[] {
  function match(placeOf: Elsewhere | null): DayMatch[] {
    const unclaimed = new Map([...groupBy(stored, ({ day }) => day)].map(([day, rows]) => [day, new Set(rows)]));
    const found = new Set(placeOf && foundElsewhere(entries, unclaimed, placeOf));
    const rest = entries.filter((entry) => !found.has(entry));
    const matches = [...groupBy(rest, ({ day }) => day)].flatMap(([day, ofDay]) =>
      matchDay(ofDay, [...(unclaimed.get(day) ?? [])], recorded.get(day) ?? []),
    );
    return [...all([...found], 'known'), ...matches];
  }
  const writes = (matches: DayMatch[]): number => matches.filter(({ outcome }) => outcome === 'write').length;
  const mayBeElsewhere = entries.some(({ otherDays, bareTitle }) => otherDays ?? bareTitle);
  const [best] = [null, ...(mayBeElsewhere ? ELSEWHERE : [])].map(match).sort((a, b) => writes(a) - writes(b));
  return best!.sort((a, b) => a.logged.row - b.logged.row);
}

/** Adds what a title has gained to its newest days. Earlier rows stay, as a newer file has forgotten their dates. */
function matchTitle(days: PlacedDay[], stored: readonly StoredRow[], otherTotal?: Figures): DayMatch[] {
  const inFile = totalOf(days);
  const before = totalOf(stored);
  const wasImported = otherTotal && stored.length > 0 && otherTotal.characters === before.characters;
  // Each row's time was rounded.
  if (wasImported && Math.abs(otherTotal.seconds - before.seconds) <= stored.length / 10) return all(days, 'known');
  if (inFile.characters < before.characters) return all(days, 'outdated');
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
export function matchByTotal(
  days: readonly PlacedDay[],
  stored: readonly StoredRow[],
  otherTotals: ReadonlyMap<string, Figures>,
): DayMatch[] {
  const storedByGame = groupBy(stored, ({ game }) => game);
  return [...groupBy(days, ({ game }) => game).values()].flatMap((ofGame) => {
    const games = new Set(ofGame.flatMap((logged) => [...logged.games]));
    const { program } = ofGame[0]!.source;
    const rows = [...games].flatMap((game) => storedByGame.get(game) ?? []);
    return matchTitle(
      ofGame,
      rows.filter(({ source }) => source.program === program),
      otherTotals.get(ofGame[0]!.title),
    );
  });
}
