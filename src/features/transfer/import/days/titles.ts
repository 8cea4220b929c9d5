import { titleKeyOf } from '../../third-party-source';
import { foldTitle } from '../../../../core/fold-title';
import type { History } from '../../../../core/history';
import { totalOf } from '../entry';
import type { FileEntry } from '../formats/format';
import { gameFinder, groupBy, haveSameFigures, type StoredRow } from './stored-rows';

/** A file's row, with the games of the database that its title stands for. */
export interface PlacedDay extends FileEntry {
  /** The game that a new row goes to. */
  game: string;
  /** The games in which the title's reading may already be, after any renaming here or in the file's program. */
  games: ReadonlySet<string>;
}

/**
 * Whether a count identifies its row.
 * People round what they log, so two titles can have 5,000 on one day by chance.
 */
const isDistinctive = (characters: number): boolean => characters % 100 !== 0;

/** One title's entries, and the sum of each day that has several, as another importer may have stored it. */
const withDaySums = (entries: FileEntry[]): FileEntry[] =>
  [...groupBy(entries, ({ day }) => day).values()].flatMap((ofDay) =>
    ofDay.length > 1 ? [...ofDay, { ...ofDay[0]!, ...totalOf(ofDay) }] : ofDay,
  );

/** Finds the stored games that a title of the file was imported into before. */
class TitleTracer {
  private readonly byDay;
  private readonly byKey;
  private readonly byLabel;
  private readonly byGame;
  /** Stored rows that the file has under their own title. */
  private readonly accountedFor: Set<StoredRow>;
  private readonly labelsInFile: Set<string>;

  constructor(days: readonly FileEntry[], stored: readonly StoredRow[]) {
    this.byDay = groupBy(stored, ({ day }) => day);
    this.byKey = groupBy(stored, ({ source }) => source.titleKey);
    this.byLabel = groupBy(stored, ({ label }) => foldTitle(label));
    this.byGame = groupBy(stored, ({ game }) => game);
    this.labelsInFile = new Set(days.map(({ title }) => foldTitle(title)));
    const ownRow = (logged: FileEntry): StoredRow | undefined =>
      this.storedOn(logged).find(
        (row) => haveSameFigures(logged, row) && foldTitle(row.label) === foldTitle(logged.title),
      );
    this.accountedFor = new Set(days.flatMap((logged) => ownRow(logged) ?? []));
  }

  /** The games that one title's `days` were imported into before, the surest first. */
  earlierGames(days: FileEntry[]): string[] {
    const { source, title } = days[0]!;
    const keyed = source.titleKey ? (this.byKey.get(source.titleKey) ?? []) : [];
    const labelled = this.byLabel.get(foldTitle(title)) ?? [];
    const games = [...[...keyed, ...labelled].map(({ game }) => game), ...this.gamesWithSameFigures(days)];
    return games.length > 0 ? games : this.gamesOfVanishedTitles(days);
  }

  private storedOn({ day }: FileEntry): StoredRow[] {
    return this.byDay.get(day) ?? [];
  }

  /** Rows on that day that nothing shows to be of another title. */
  private unexplainedOn(logged: FileEntry): StoredRow[] {
    return this.storedOn(logged).filter(
      (row) => !this.accountedFor.has(row) && !(row.source.titleKey && logged.source.titleKey),
    );
  }

  private gamesWithSameFigures(days: FileEntry[]): string[] {
    const { program } = days[0]!.source;
    const twins = days.flatMap((logged) =>
      this.unexplainedOn(logged).filter(
        (row) =>
          haveSameFigures(logged, row) ||
          // A title's time may have been shared out anew.
          (row.source.program === program && row.characters === logged.characters && isDistinctive(row.characters)),
      ),
    );
    const isConvincing = ([game, rows]: [string, StoredRow[]]): boolean =>
      rows.some(({ characters }) => isDistinctive(characters)) ||
      rows.filter(({ source }) => source.program === program).length >=
        Math.min(new Set(days.map(({ day }) => day)).size, this.byGame.get(game)!.length) / 2;
    return [...groupBy(twins, ({ game }) => game)].filter(isConvincing).map(([game]) => game);
  }

  /**
   * For rows stored without a key. A file with keys is a device's whole history, so a title that is missing from it,
   * all of whose days this one has too, has been renamed.
   */
  private gamesOfVanishedTitles(days: FileEntry[]): string[] {
    const { program, device, titleKey } = days[0]!.source;
    if (!titleKey) return [];
    const outgrown = days.flatMap((logged) =>
      this.unexplainedOn(logged).filter(
        ({ source, label, characters }) =>
          source.program === program &&
          source.device === device &&
          characters <= logged.characters &&
          !this.labelsInFile.has(foldTitle(label)),
      ),
    );
    return [...groupBy(outgrown, ({ game }) => game)]
      .filter(([game, rows]) => rows.length === this.byGame.get(game)!.length)
      .map(([game]) => game);
  }
}

/** Works out which game each of a file's titles is. It adds that to the given days, and returns them in file order. */
export function placeDays(
  days: readonly FileEntry[],
  stored: readonly StoredRow[],
  { games, days: recorded }: Pick<History, 'games' | 'days'>,
  merged: ReadonlyMap<string, string>,
): PlacedDay[] {
  const gameOfTitle = gameFinder(games);
  // Our own export gives a game's id as the title's.
  const gamesByKey = new Map([...games.keys()].map((id) => [titleKeyOf(id), id]));
  // A merge leaves an empty game behind.
  const gamesRead = new Set([...recorded.flatMap((day) => day.games), ...stored].map(({ game }) => game));
  const titles = [...groupBy(days, ({ source, title }) => `${source.titleKey} ${title}`).values()];
  const tracer = new TitleTracer(titles.flatMap(withDaySums), stored);
  const placed = titles.flatMap((ofTitle) => {
    const { source, title } = ofTitle[0]!;
    const named = (source.titleKey && gamesByKey.get(source.titleKey)) || gameOfTitle(title);
    const mergedInto = merged.get(foldTitle(title));
    const earlier = [...tracer.earlierGames(withDaySums(ofTitle)), ...(mergedInto ? [mergedInto] : [])];
    const place = { game: gamesRead.has(named) ? named : (earlier[0] ?? named), games: new Set([...earlier, named]) };
    return ofTitle.map((logged) => Object.assign(logged, place));
  });
  return placed.sort((a, b) => a.row - b.row);
}
