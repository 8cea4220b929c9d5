import Database from 'better-sqlite3';
import { dayOf, isoDate, type Day } from '../core/calendar';
import { rangeAround } from '../core/range';
import { archiveGame, type LineToArchive } from './archive';
import { DemoDeck } from './deck';
import { DEMO_GAMES, PLANNED_GAME, type DemoGame } from './games';
import { Random } from './random';
import { SimulatedReader, type ReadingShape } from './reader';
import { DEMO_TABLES } from './schema';

const roundTo = (step: number, value: number): number => Math.max(1, Math.round(value / step)) * step;

function dated(name: string, metricType: string, targetValue: number, { from, to }: { from: Day; to: Day }): object {
  return { id: name, name, metricType, targetValue, startDate: isoDate(from), endDate: isoDate(to), mediaType: 'ALL' };
}

/** Goals that are running, daily and over, as GSM's form saves them. */
function addGoals(sqlite: Database.Database, today: Day, dailyCharacters: number): void {
  const lastMonth = rangeAround('month', rangeAround('month', today).from - 1);
  const goals = [
    dated('Hundred-day push', 'characters', roundTo(50_000, dailyCharacters * 150), {
      from: today - 59,
      to: today + 40,
    }),
    { id: 'daily', name: 'Half an hour a day', metricType: 'hours_static', targetValue: 0.5, mediaType: 'ALL' },
    dated('Cards this year', 'cards', 1200, rangeAround('year', today)),
    dated('Twelve hours last month', 'hours', 12, lastMonth),
  ];
  sqlite
    .prepare("INSERT INTO goals (date, current_goals, goals_settings) VALUES ('current', ?, '{}')")
    .run(JSON.stringify(goals));
  const snapshot = sqlite.prepare("INSERT INTO goals (date, current_goals, goals_settings) VALUES (?, '[]', ?)");
  snapshot.run(isoDate(today - 1), JSON.stringify({ longestStreak: 4 }));
}

export interface LibraryShape extends ReadingShape {
  seed: number;
  /** Archive the game that is marked for it. Otherwise every line keeps its text. */
  archive?: boolean;
}

/** A game's row, and what has been read of it so far. */
interface GameTally {
  id: string;
  characters: number;
  toArchive: LineToArchive[];
}

/** What was read with another tracker, in the weeks before GSM. */
const EARLIER = { title: 'はじめての夏休み', source: 'exstatic', days: 42, charactersPerHour: 3600 };

function addLines(sqlite: Database.Database, random: Random, shape: LibraryShape): Map<DemoGame, GameTally> {
  const tallies = new Map(
    DEMO_GAMES.map((game): [DemoGame, GameTally] => [game, { id: random.uuid(), characters: 0, toArchive: [] }]),
  );
  const deck = new DemoDeck(random, shape.now - shape.days * 86_400);
  const insertLine = sqlite.prepare(
    `INSERT INTO game_lines (id, game_name, game_id, line_text, timestamp, note_ids, screenshot_in_anki, audio_in_anki,
       last_modified, created_at, screenshot_path, audio_path, replay_path, translation, original_game_name, language)
     VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, '', '', '', '', '', 'ja')`,
  );
  const insertPause = sqlite.prepare('INSERT INTO stats_reading_breaks (timestamp) VALUES (?)');
  for (const line of new SimulatedReader(random, shape).read()) {
    const { game, text, time } = line;
    const tally = tallies.get(game)!;
    const id = random.uuid();
    const note = deck.mine(line);
    tally.characters += line.characters;
    if (line.paused) insertPause.run(String(time + 5));
    if (shape.archive && game.archived) {
      tally.toArchive.push({ id, line, mined: note !== null });
    } else {
      const card = note ? [`["${note}"]`, `${note}.avif`, `${note}.opus`] : [null, '', ''];
      insertLine.run(id, game.title, tally.id, text, time, card, String(time), String(time));
    }
  }
  deck.save(sqlite, shape.now);
  return tallies;
}

function addGame(
  sqlite: Database.Database,
  id: string,
  game: Pick<DemoGame, 'title' | 'english' | 'type' | 'genres' | 'difficulty' | 'status'>,
  length: number,
): void {
  const insert = sqlite.prepare(
    `INSERT INTO games (id, title_original, obs_scene_name, title_english, type, genres, difficulty, character_count,
       status, completed, links, manual_overrides, tags) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, '[]', '[]', '[]')`,
  );
  const { title, english, type, genres, difficulty, status } = game;
  const completed = Number(status === 'completed');
  insert.run(
    [id, title, title, english, type, JSON.stringify(genres), difficulty, Math.round(length), status, completed].map(
      String,
    ),
  );
}

function addEarlierReading(sqlite: Database.Database, random: Random, firstDay: Day, now: number): void {
  const insert = sqlite.prepare(
    'INSERT INTO third_party_stats (date, characters_read, time_read_seconds, source, label, created_at) VALUES (?, ?, ?, ?, ?, ?)',
  );
  for (let day = firstDay - EARLIER.days; day < firstDay; day++) {
    if (random.chance(0.35)) continue;
    const seconds = Math.round(random.logNormal(1200, 0.4));
    const characters = Math.round((seconds / 3600) * random.logNormal(EARLIER.charactersPerHour, 0.08));
    insert.run([isoDate(day), characters, seconds, EARLIER.source, EARLIER.title, now].map(String));
  }
}

/** Writes a new database in GSM's schema for a simulated reader. */
export function generateLibrary(path: string, shape: LibraryShape): void {
  const random = new Random(shape.seed);
  const today = dayOf(shape.now, 0);
  const sqlite = new Database(path);
  try {
    sqlite.exec(
      `PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; PRAGMA cache_size = -64000; BEGIN; ${DEMO_TABLES}`,
    );
    let total = 0;
    for (const [game, { id, characters, toArchive }] of addLines(sqlite, random, shape)) {
      addGame(sqlite, id, game, characters / game.progress);
      archiveGame(sqlite, id, toArchive, shape.now);
      total += characters;
    }
    addGame(sqlite, random.uuid(), { ...PLANNED_GAME, status: 'planned' }, PLANNED_GAME.characters);
    addEarlierReading(sqlite, random, today - shape.days + 1, shape.now);
    addGoals(sqlite, today, total / shape.days);
    sqlite.exec('COMMIT; PRAGMA journal_mode = WAL');
  } finally {
    sqlite.close();
  }
}
