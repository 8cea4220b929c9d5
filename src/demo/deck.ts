import type Database from 'better-sqlite3';
import { MATURE_DAYS } from '../features/anki/rules/notes';
import type { Random } from './random';
import type { ReadLine } from './reader';
import { CORE_WORDS } from './text/core-words';

interface DemoNote {
  word: string;
  /** Epoch seconds. */
  made: number;
  tags: string[];
  difficulty: number;
}

interface Answer {
  time: number;
  passed: boolean;
  interval: number;
  lastInterval: number;
}

const DAY = 86_400;
/** The chance that a word on no card is mined when it is read. */
const MINING_CHANCE = 0.13;
/** The starter deck was studied over this many days, before any reading. */
const CORE_DAYS = 120;
/** Anki writes a learning step as negative seconds. */
const LEARNING_STEP = -600;
const INTERVAL_FACTOR = 2.4;
const SYNC_AGE = 7200;

/** The reader's Anki cards: a starter deck without game tags, and the words mined since. */
export class DemoDeck {
  private readonly notes = new Map<string, DemoNote>();

  constructor(
    private readonly random: Random,
    readingBegan: number,
  ) {
    for (const [rank, word] of CORE_WORDS.entries()) {
      const made = readingBegan - CORE_DAYS * DAY * (1 - rank / CORE_WORDS.length);
      this.notes.set(word, { word, made, tags: ['core'], difficulty: 0 });
    }
  }

  /** Sometimes makes a card from a line, and then gives the note's id. */
  mine({ words, time, game }: ReadLine): string | null {
    const word = words.find((each) => !this.notes.has(each) && this.random.chance(MINING_CHANCE));
    if (!word) return null;
    const note = {
      word,
      made: time,
      tags: ['GSM', `Game::${game.title.replaceAll(' ', '')}`],
      difficulty: game.difficulty,
    };
    this.notes.set(word, note);
    return idOf(note);
  }

  /** Writes the cards and their reviews as GSM's copy of the collection. */
  save(sqlite: Database.Database, now: number): void {
    const syncedAt = Math.floor(now - SYNC_AGE);
    const insertNote = sqlite.prepare(`INSERT INTO anki_notes VALUES (?, 'Mining', ?, ?, '0', '${syncedAt}')`);
    const insertCard = sqlite.prepare(
      `INSERT INTO anki_cards VALUES (:id, :id, 'Japanese', :type, :type, '0', :interval, '2400', :reps, :lapses, '${syncedAt}')`,
    );
    const insertReview = sqlite.prepare(`INSERT INTO anki_reviews VALUES (?, ?, ?, ?, ?, ?, ?, ?, '${syncedAt}')`);
    for (const note of this.notes.values()) {
      if (note.made > syncedAt) continue;
      const id = idOf(note);
      const answers = [...this.study(note, syncedAt)];
      insertNote.run(id, JSON.stringify({ Expression: { value: note.word } }), JSON.stringify(note.tags));
      insertCard.run({
        id,
        type: answers.length > 0 ? '2' : '0',
        interval: String(Math.max(0, answers.at(-1)?.interval ?? 0)),
        reps: String(answers.length),
        lapses: String(answers.filter(({ passed }) => !passed).length),
      });
      for (const { time, passed, interval, lastInterval } of answers) {
        const at = Math.floor(time * 1000);
        const taken = Math.round(this.random.logNormal((passed ? 4600 : 9000) + 500 * note.difficulty, 0.35));
        insertReview.run([`${id}_${at}`, id, id, at, passed ? 3 : 1, interval, lastInterval, taken].map(String));
      }
    }
  }

  /** A card's answers under a scheduler like Anki's. Words from harder games are forgotten more often. */
  private *study({ made, difficulty }: DemoNote, until: number): Generator<Answer> {
    let time = made + this.random.between(0.4, 2) * DAY;
    let lastInterval = 0;
    while (time < until) {
      const recall = (lastInterval >= MATURE_DAYS ? 0.95 : 0.92) - 0.025 * difficulty;
      const passed = lastInterval < 0 || this.random.chance(recall);
      const grown = Math.round(lastInterval * INTERVAL_FACTOR * this.random.between(0.85, 1.25));
      const interval = passed ? Math.max(1, grown) : LEARNING_STEP;
      yield { time, passed, interval, lastInterval };
      time += interval > 0 ? interval * DAY : -interval;
      lastInterval = interval;
    }
  }
}

const idOf = ({ made }: DemoNote): string => String(Math.floor(made * 1000));
