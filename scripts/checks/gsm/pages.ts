// Compares our reports with what GSM's pages are given to show. docs/figures.md lists what differs on purpose.
import { compareCharts, type Charts } from './charts';
import { byKey, WITHIN, type Comparison } from './comparison';
import { recordedOn } from './days';
import { dateAgo } from './library';
import type { OurDay, OurGame, OurStats } from './ours';
import type { Trial } from './trial';

interface GsmTotals {
  total_sentences: number;
  total_characters: number;
  total_time_hours: number;
}

interface StatsPage extends Charts {
  allGamesStats: GsmTotals & { sessions: number };
  heatmapData: Record<string, Record<string, number>>;
  peakDailyStats: { max_daily_chars: number; max_daily_hours: number };
  peakSessionStats: { longest_session_hours: number; max_session_chars: number };
}

interface GamePage {
  game: { completed: boolean; character_count: number | null };
  stats: GsmTotals & { total_cards_mined: number; first_date: string; last_date: string };
}

const HOUR = 3600;
const SEARCHED = '私';

const todayIn = ({ days }: OurStats): OurDay => days.find(({ date }) => date === dateAgo(0))!;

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

async function compareToday(comparison: Comparison, trial: Trial, stats: OurStats): Promise<void> {
  const card = await trial.gsm.get<{ todayTotalChars: number; todayTotalHours: number }>('/api/today-stats');
  const today = recordedOn(todayIn(stats));
  comparison.pairs('Today', {
    characters: [today.characters, card.todayTotalChars],
    hours: [today.readingSeconds / HOUR, card.todayTotalHours, WITHIN.twoDecimals],
  });
}

async function compareGames(comparison: Comparison, trial: Trial, games: OurGame[]): Promise<void> {
  await trial.gsm.step('forget');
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

async function compareSearch(comparison: Comparison, trial: Trial): Promise<void> {
  const ours = await trial.ours<{ total: number }>('search', SEARCHED);
  const gsm = await trial.gsm.get<{ total: number }>(`/api/search-sentences?q=${SEARCHED}`);
  comparison.pairs('Search', { [SEARCHED]: [ours.total, gsm.total] });
}

export async function comparePages(comparison: Comparison, trial: Trial, stats: OurStats): Promise<void> {
  const page = await trial.gsm.get<StatsPage>('/api/stats');
  const { games } = await trial.ours<{ games: OurGame[] }>('games');
  compareTotals(comparison, stats, page);
  await compareToday(comparison, trial, stats);
  await compareGames(comparison, trial, games);
  await compareKanji(comparison, trial, null);
  await compareCharts(comparison, trial, page, games, todayIn(stats));
  await compareSearch(comparison, trial);
}
