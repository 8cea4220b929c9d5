// Compares our breakdowns with the charts on GSM's statistics page, which leave out third-party rows.
import { byKey, WITHIN, type Comparison } from './comparison';
import type { OurDay, OurGame, OurReading } from './ours';
import type { Trial } from './trial';

type Chart<Series extends string> = { labels: string[] } & Record<Series, number[]>;
type ReadingChart = Chart<'chars_data' | 'time_data'>;

export interface Charts {
  hourlyActivityData: number[];
  difficultySpeedData: Chart<'speeds'>;
  genreStats: ReadingChart;
  typeStats: ReadingChart;
}

const HOUR = 3600;

type Amount = Pick<OurReading, 'characters' | 'readingSeconds'>;

const seriesOf = <Series extends string>(chart: Chart<Series>, series: Series): Record<string, number> =>
  Object.fromEntries(chart.labels.map((label, index) => [label, chart[series][index]!]));

const importedIn = (game: OurGame): Amount => ({
  characters: game.thirdPartyCharacters,
  readingSeconds: game.thirdPartySeconds,
});

const less = (whole: Amount, parts: Amount[]): Amount => ({
  characters: parts.reduce((left, part) => left - part.characters, whole.characters),
  readingSeconds: parts.reduce((left, part) => left - part.readingSeconds, whole.readingSeconds),
});

async function compareGrouping(
  comparison: Comparison,
  trial: Trial,
  games: OurGame[],
  by: 'genre' | 'type',
  chart: ReadingChart,
): Promise<void> {
  const report = await trial.ours<Record<string, (Amount & Record<typeof by, string | null>)[]>>(`${by}s`);
  const groups = report[`${by}s`]!.flatMap((row) => {
    const label = row[by];
    // We have one more row, for the games that have none.
    if (label === null) return [];
    const members = games.filter((game) => (by === 'type' ? game.type === label : game.genres.includes(label)));
    return { label, ...less(row, members.map(importedIn)) };
  });
  const ours = (figure: (group: Amount) => number): Record<string, number> =>
    byKey(groups, ({ label }) => label, figure);
  comparison.amounts(
    `Characters by ${by}`,
    ours((group) => group.characters),
    seriesOf(chart, 'chars_data'),
  );
  comparison.amounts(
    `Hours by ${by}`,
    ours((group) => group.readingSeconds / HOUR),
    seriesOf(chart, 'time_data'),
    WITHIN.twoDecimals,
  );
}

/** The charts by hour and by difficulty are drawn from GSM's nightly rows alone, so they also leave out today. */
export async function compareCharts(
  comparison: Comparison,
  trial: Trial,
  charts: Charts,
  games: OurGame[],
  today: OurDay,
): Promise<void> {
  await compareGrouping(comparison, trial, games, 'genre', charts.genreStats);
  await compareGrouping(comparison, trial, games, 'type', charts.typeStats);

  const { hours } = await trial.ours<{ hours: Amount[] }>('hours', '--to', 'yesterday');
  for (const [hour, { characters }] of hours.entries())
    comparison.pairs('Characters by hour', { [hour]: [characters, charts.hourlyActivityData[hour]] });

  const { difficulties } = await trial.ours<{ difficulties: (Amount & { difficulty: number })[] }>(
    'jiten',
    'difficulty',
  );
  const speeds = byKey(
    difficulties,
    (row) => `Difficulty ${row.difficulty}`,
    (row) => {
      const members = games.filter((game) => game.difficulty === row.difficulty);
      const past = less(row, [
        ...members.map(importedIn),
        ...members.flatMap(({ id }) => today.gameActivity[id] ?? []),
      ]);
      return (past.characters / past.readingSeconds) * HOUR;
    },
  );
  comparison.amounts('Speed', speeds, seriesOf(charts.difficultySpeedData, 'speeds'), WITHIN.speed);
}
