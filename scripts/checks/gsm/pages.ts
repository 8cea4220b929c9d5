// Compares our reports with what GSM's pages are given to show. docs/figures.md lists what differs on purpose.
import { byKey, WITHIN, type Comparison } from './comparison';
import { recordedOn, type OurDay, type OurReading } from './days';
import { dateAgo } from './library';
import type { Trial } from './trial';

export interface OurStats {
  gsmRule: string;
  totals: OurReading & { sessions: number; uniqueKanji: number };
  days: OurDay[];
}

interface OurGame extends OurReading {
  id: string;
  title: string;
  imported: boolean;
  completed: boolean;
  totalCharacters: number | null;
  firstPlayed: string | null;
  lastPlayed: string | null;
}

type Chart<Series extends string> = { labels: string[] } & Record<Series, number[]>;
type ReadingChart = Chart<'chars_data' | 'time_data'>;

interface GsmTotals {
  total_sentences: number;
  total_characters: number;
  total_time_hours: number;
}

interface StatsPage {
  allGamesStats: GsmTotals & { sessions: number };
  heatmapData: Record<string, Record<string, number>>;
  peakDailyStats: { max_daily_chars: number; max_daily_hours: number };
  peakSessionStats: { longest_session_hours: number; max_session_chars: number };
  hourlyActivityData: number[];
  difficultySpeedData: Chart<'speeds'>;
  genreStats: ReadingChart;
  typeStats: ReadingChart;
}

interface GamePage {
  game: { completed: boolean; character_count: number | null };
  stats: GsmTotals & { total_cards_mined: number; first_date: string; last_date: string };
}

const HOUR = 3600;
const SEARCHED = '私';
/** Some of GSM's charts are drawn from its nightly rows alone. */
const BEFORE_TODAY = ['--to', 'yesterday'];

const seriesOf = <Series extends string>(chart: Chart<Series>, series: Series): Record<string, number> =>
  Object.fromEntries(chart.labels.map((label, index) => [label, chart[series][index]!]));

function compareTotals(comparison: Comparison, { totals, days }: OurStats, page: StatsPage): void {
  const { allGamesStats: all, peakDailyStats: bestDay, peakSessionStats: bestSession } = page;
  const most = (figure: (day: OurDay) => number): number => Math.max(...days.map(figure));
  comparison.pairs('All games', {
    lines: [totals.lines, all.total_sentences],
    characters: [totals.characters, all.total_characters],
    seconds: [totals.readingSeconds, all.total_time_hours * HOUR, WITHIN.seconds],
    sessions: [totals.sessions, all.sessions],
    'most characters in a day': [most((day) => recordedOn(day).characters), bestDay.max_daily_chars],
    'most time in a day': [
      most((day) => recordedOn(day).readingSeconds),
      bestDay.max_daily_hours * HOUR,
      WITHIN.seconds,
    ],
    'longest session': [
      most((day) => day.longestSessionSeconds),
      bestSession.longest_session_hours * HOUR,
      WITHIN.seconds,
    ],
    'most characters in a session': [most((day) => day.maxCharactersInSession), bestSession.max_session_chars],
  });
  const heatmap = Object.fromEntries(Object.values(page.heatmapData).flatMap((year) => Object.entries(year)));
  comparison.amounts(
    'Heatmap',
    byKey(
      days,
      ({ date }) => date,
      ({ characters }) => characters,
    ),
    heatmap,
  );
}

async function compareToday(comparison: Comparison, trial: Trial, { days }: OurStats): Promise<void> {
  const card = await trial.gsm.get<{ todayTotalChars: number; todayTotalHours: number }>('/api/today-stats');
  const today = recordedOn(days.find(({ date }) => date === dateAgo(0))!);
  comparison.pairs('Today', {
    characters: [today.characters, card.todayTotalChars],
    hours: [today.readingSeconds / HOUR, card.todayTotalHours, WITHIN.twoDecimals],
  });
}

async function compareGames(comparison: Comparison, trial: Trial): Promise<void> {
  const { games } = await trial.ours<{ games: OurGame[] }>('games');
  const listed = await trial.gsm.get<{ games: { id: string; title_original: string; line_count: number }[] }>(
    '/api/games-management',
  );
  const played = games.filter((game) => !game.imported && game.lines > 0);
  comparison.amounts(
    'Lines in the list of games',
    byKey(
      played,
      ({ title }) => title,
      ({ lines }) => lines,
    ),
    byKey(
      listed.games,
      (game) => game.title_original,
      (game) => game.line_count,
    ),
  );
  for (const ours of played) {
    const { game, stats } = await trial.gsm.get<GamePage>(`/api/game/${ours.id}/stats`);
    comparison.pairs(ours.title, {
      lines: [ours.lines, stats.total_sentences],
      characters: [ours.characters, stats.total_characters],
      hours: [ours.readingSeconds / HOUR, stats.total_time_hours, WITHIN.twoDecimals],
      cards: [ours.cards, stats.total_cards_mined],
      'first day': [ours.firstPlayed, stats.first_date],
      'last day': [ours.lastPlayed, stats.last_date],
      length: [ours.totalCharacters, game.character_count || null],
      finished: [ours.completed, game.completed],
    });
  }
}

/** `game` is the id of a game, or null for all. */
export async function compareKanji(comparison: Comparison, trial: Trial, game: string | null): Promise<void> {
  const { kanji } = await trial.ours<{ kanji: { kanji: string; count: number }[] }>(
    'kanji',
    ...(game ? ['--game', game] : []),
  );
  const path = game ? `/api/game/${game}/kanji-grid` : '/api/stats/kanji-grid';
  const grid = await trial.gsm.get<{ kanji_data: { kanji: string; frequency: number }[] }>(path);
  comparison.amounts(
    game ? "A game's kanji" : 'Kanji',
    byKey(
      kanji,
      (row) => row.kanji,
      (row) => row.count,
    ),
    byKey(
      grid.kanji_data,
      (row) => row.kanji,
      (row) => row.frequency,
    ),
  );
}

async function compareGrouping(comparison: Comparison, trial: Trial, by: 'genre' | 'type', chart: ReadingChart) {
  const report = await trial.ours<Record<string, (OurReading & Record<typeof by, string>)[]>>(`${by}s`);
  // We have one more row, for the games that have none.
  const rows = report[`${by}s`]!.filter((row) => row.lines > 0);
  const ours = (figure: (row: OurReading) => number) => byKey(rows, (row) => row[by], figure);
  comparison.amounts(
    `Characters by ${by}`,
    ours((row) => row.characters),
    seriesOf(chart, 'chars_data'),
  );
  comparison.amounts(
    `Hours by ${by}`,
    ours((row) => row.readingSeconds / HOUR),
    seriesOf(chart, 'time_data'),
    WITHIN.twoDecimals,
  );
}

async function compareHours(comparison: Comparison, trial: Trial, page: StatsPage): Promise<void> {
  const { hours } = await trial.ours<{ hours: OurReading[] }>('hours', ...BEFORE_TODAY);
  for (const [hour, { characters }] of hours.entries())
    comparison.pairs('Characters by hour', { [hour]: [characters, page.hourlyActivityData[hour]] });
}

async function compareDifficulties(comparison: Comparison, trial: Trial, page: StatsPage): Promise<void> {
  const { difficulties } = await trial.ours<{ difficulties: { difficulty: number; charactersPerHour: number }[] }>(
    'jiten',
    'difficulty',
    ...BEFORE_TODAY,
  );
  const speeds = byKey(
    difficulties,
    (row) => `Difficulty ${row.difficulty}`,
    (row) => row.charactersPerHour,
  );
  comparison.amounts('Speed', speeds, seriesOf(page.difficultySpeedData, 'speeds'), WITHIN.speed);
}

async function compareSearch(comparison: Comparison, trial: Trial): Promise<void> {
  const ours = await trial.ours<{ total: number }>('search', SEARCHED);
  const gsm = await trial.gsm.get<{ total: number }>(`/api/search-sentences?q=${SEARCHED}`);
  comparison.pairs('Search', { [SEARCHED]: [ours.total, gsm.total] });
}

export async function comparePages(comparison: Comparison, trial: Trial, stats: OurStats): Promise<void> {
  const page = await trial.gsm.get<StatsPage>('/api/stats');
  compareTotals(comparison, stats, page);
  await compareToday(comparison, trial, stats);
  await compareGames(comparison, trial);
  await compareKanji(comparison, trial, null);
  await compareGrouping(comparison, trial, 'genre', page.genreStats);
  await compareGrouping(comparison, trial, 'type', page.typeStats);
  await compareHours(comparison, trial, page);
  await compareDifficulties(comparison, trial, page);
  await compareSearch(comparison, trial);
}
