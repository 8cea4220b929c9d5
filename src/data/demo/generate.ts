import Database from 'better-sqlite3';
import { dayOf, isoDate, toLocalDate, weekdayOf, type Day } from '../../stats/calendar';
import { textCleaner } from '../../stats/characters';
import { rangeAround } from '../../stats/range';
import { GSM_TABLES } from '../gsm/schema';
import { Random } from './random';
import { ASIDES, TEMPLATES, WORDS } from './words';

export interface LibraryShape {
  lines: number;
  days: number;
  /** Epoch seconds. The last line is a little before it. */
  now: number;
  seed: number;
}

export const DEMO_GAMES = [
  { title: '雨宿り喫茶室', difficulty: 1, share: 0.09 },
  { title: '猫町ラプソディ', difficulty: 1, share: 0.12 },
  { title: 'Paper Moon Express', difficulty: 2, share: 0.16 },
  { title: '紅葉坂の時計店', difficulty: 3, share: 0.17 },
  { title: '白夜の天文部 ～最後の観測～', difficulty: 2, share: 0.26 },
  { title: '灯台守の手紙', difficulty: 3, share: 0.2 },
];

/** How much of the last game has been read. */
const CURRENT_PROGRESS = 0.63;
const SPEED = { first: 5200, last: 9800 };
const RECENT_STREAK = 19;

interface SimulatedLine {
  game: number;
  text: string;
  characters: number;
  /** Seconds until the next line. */
  gap: number;
}

const clean = textCleaner({ extraPunctuation: '', collapseRepeats: false });

/** Rare words come in as the reader advances, so new kanji keep turning up. */
function sentence(random: Random, advance: number): string {
  if (random.chance(0.12)) return random.pick(ASIDES);
  return random.pick(TEMPLATES).replace(/\{(\w+)\}/g, (_, kind: keyof typeof WORDS) => {
    const known = WORDS[kind].length * (0.45 + 0.55 * advance);
    return WORDS[kind][Math.floor(known * (1 - (1 - random.next() ** 2) ** 0.65))]!;
  });
}

function gameAt(advance: number): number {
  let reached = 0;
  const game = DEMO_GAMES.findIndex(({ share }) => advance < (reached += share));
  return game < 0 ? DEMO_GAMES.length - 1 : game;
}

/** One sitting, with look-ups, short breaks, and the faults of a real capture for the cleanup tools to find. */
function sitting(random: Random, count: number, advance: number): SimulatedLine[] {
  const game = gameAt(advance - (random.chance(0.15) ? 0.03 : 0));
  const speed = (SPEED.first + (SPEED.last - SPEED.first) * advance) * (1.2 - 0.1 * DEMO_GAMES[game]!.difficulty);
  const pace = random.logNormal(3600 / speed, 0.07);
  const lines: SimulatedLine[] = [];
  const add = (text: string, gap: (characters: number) => number): void => {
    const characters = clean(text).length;
    lines.push({ game, text, characters, gap: gap(characters) });
  };
  while (lines.length < count) {
    const text = sentence(random, advance);
    if (random.chance(0.0001))
      for (let skipped = 0; skipped < 40; skipped++) add(sentence(random, advance), () => 0.12);
    if (random.chance(0.0005) && text.length > 16) for (const length of [5, 11]) add(text.slice(0, length), () => 0.6);
    const lookUp = random.chance(0.06) ? random.logNormal(8, 0.6) : 0;
    const away = random.chance(0.007) ? Math.min(1500, random.logNormal(170, 0.8)) : 0;
    add(text, (characters) => 0.6 + random.logNormal(characters * pace * 0.9, 0.3) + lookUp + away);
  }
  return lines.slice(0, count);
}

/** How many lines to read on each day, oldest first. */
function dailyLines(random: Random, { lines, days }: LibraryShape, today: Day): [Day, number][] {
  const weights = Array.from({ length: days }, (_, index): [Day, number] => {
    const ago = days - 1 - index;
    const rests = ago === RECENT_STREAK || (ago > RECENT_STREAK && random.chance(0.2 - (0.13 * index) / days));
    const weight = random.logNormal(weekdayOf(today - ago) >= 5 ? 1.5 : 1, 0.45) * (0.7 + (0.6 * index) / days);
    return [today - ago, ago === 0 ? 1.1 : rests ? 0 : weight];
  });
  const scale = lines / weights.reduce((sum, [, weight]) => sum + weight, 0);
  let [owed, given] = [0, 0];
  return weights.map(([day, weight]) => {
    const count = Math.round((owed += weight * scale)) - given;
    given += count;
    return [day, count];
  });
}

function* simulate(random: Random, shape: LibraryShape): Generator<SimulatedLine & { time: number }> {
  const today = dayOf(shape.now, 0);
  let [written, clock] = [0, 0];
  for (const [day, count] of dailyLines(random, shape, today)) {
    const early = day === today || random.chance(0.45) ? Math.floor(count * random.between(0.25, 0.45)) : 0;
    const sittings = [early, count - early].map((size) => sitting(random, size, written / shape.lines));
    const [first, second] = sittings.map((lines) => lines.reduce((sum, line) => sum + line.gap, 0)) as [number, number];
    const midnight = toLocalDate(day, 0).getTime() / 1000;
    const end = day === today ? shape.now - 240 : midnight + random.between(20.5, 23.9) * 3600;
    const pause = day === today ? 2700 : random.between(2, 11) * 3600;
    for (const [index, start] of [end - second - pause - first, end - second].entries()) {
      clock = Math.max(clock, start);
      for (const line of sittings[index]!) {
        if (clock < shape.now) yield { ...line, time: Math.round(clock * 1e5) / 1e5 };
        clock += line.gap;
      }
    }
    written += count;
  }
}

function addGoals(sqlite: Database.Database, today: Day, dailyCharacters: number): void {
  const [year, month] = [rangeAround('year', today), rangeAround('month', today)];
  const lastMonth = rangeAround('month', month.from - 1);
  const dated = (name: string, metricType: string, targetValue: number, from: Day, to: Day): object => {
    return {
      id: name,
      name,
      metricType,
      targetValue,
      startDate: isoDate(from),
      endDate: isoDate(to),
      mediaType: 'ALL',
    };
  };
  const round = (characters: number): number => Math.max(1, Math.round(characters / 50_000)) * 50_000;
  const goals = [
    dated('Hundred-day push', 'characters', round(dailyCharacters * 135), today - 59, today + 40),
    { id: 'daily', name: 'Forty-five minutes a day', metricType: 'hours_static', targetValue: 0.75, mediaType: 'ALL' },
    dated('Cards this year', 'cards', 1500, year.from, year.to),
    dated('Twenty hours last month', 'hours', 20, lastMonth.from, lastMonth.to),
  ];
  sqlite
    .prepare("INSERT INTO goals (date, current_goals, goals_settings) VALUES ('current', ?, '{}')")
    .run(JSON.stringify(goals));
}

function addAnkiCache(sqlite: Database.Database, random: Random, now: number): void {
  sqlite.exec(
    'CREATE TABLE anki_notes (note_id TEXT PRIMARY KEY, model_name TEXT, fields_json TEXT, tags TEXT, mod TEXT, synced_at TEXT)',
  );
  const insert = sqlite.prepare("INSERT INTO anki_notes VALUES (?, 'Mining', ?, '[]', '0', ?)");
  const mined = Object.values(WORDS).flatMap((words) =>
    words.filter((_, rank) => random.chance(0.95 - (0.5 * rank) / words.length)),
  );
  mined.forEach((value, index) =>
    insert.run(String(index + 1), JSON.stringify({ Expression: { value } }), String(now - 7200)),
  );
}

/** Writes a new database in GSM's schema for a simulated reader. */
export function generateLibrary(path: string, shape: LibraryShape): void {
  const random = new Random(shape.seed);
  const games = DEMO_GAMES.map((game) => ({ ...game, id: random.uuid(), read: 0 }));
  const sqlite = new Database(path);
  sqlite.exec(
    `PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; PRAGMA cache_size = -64000; BEGIN; ${GSM_TABLES}`,
  );
  const insertLine = sqlite.prepare(
    `INSERT INTO game_lines (id, game_name, game_id, line_text, timestamp, note_ids, screenshot_in_anki, audio_in_anki,
       last_modified, created_at, screenshot_path, audio_path, replay_path, translation, original_game_name, language)
     VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, '', '', '', '', '', 'ja')`,
  );
  for (const { game, text, characters, time } of simulate(random, shape)) {
    const note = random.chance(0.017) ? String(Math.floor(time * 1000)) : '';
    const card = [note ? `["${note}"]` : null, note && `${note}.avif`, note && `${note}.opus`];
    insertLine.run(random.uuid(), games[game]!.title, games[game]!.id, text, time, card, String(time), String(time));
    games[game]!.read += characters;
  }
  const insertGame = sqlite.prepare(
    `INSERT INTO games (id, title_original, obs_scene_name, character_count, difficulty, completed, type, links,
       manual_overrides, genres, tags) VALUES (?, ?, ?, ?, ?, ?, 'Visual Novel', '[]', '[]', '[]', '[]')`,
  );
  for (const game of games) {
    const current = game === games.at(-1);
    const length = Math.round(game.read / (current ? CURRENT_PROGRESS : 1));
    insertGame.run(game.id, game.title, game.title, String(length), String(game.difficulty), current ? '0' : '1');
  }
  addGoals(sqlite, dayOf(shape.now, 0), games.reduce((sum, game) => sum + game.read, 0) / shape.days);
  addAnkiCache(sqlite, random, shape.now);
  sqlite.exec('COMMIT; PRAGMA journal_mode = WAL');
  sqlite.close();
}
