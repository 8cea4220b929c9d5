import { randomUUID } from 'node:crypto';
import Database from 'better-sqlite3';

/** Writes as GSM does: one connection, held open. */
export class Recorder {
  readonly sqlite: Database.Database;
  private firstTime?: number;

  constructor(database: string) {
    this.sqlite = new Database(database);
    this.sqlite.pragma('synchronous = NORMAL');
  }

  record(time = Date.now() / 1000, text = '新しい行が届いた。'): void {
    this.firstTime ??= time;
    const newest = 'SELECT ?, game_name, game_id, ?, ? FROM game_lines ORDER BY rowid DESC LIMIT 1';
    this.sqlite
      .prepare(`INSERT INTO game_lines (id, game_name, game_id, line_text, timestamp) ${newest}`)
      .run(randomUUID(), text, time);
  }

  /** A line no newer than the settled ones puts a dashboard in doubt, and so brings on the check that five minutes would. */
  recordLate(): void {
    this.record(this.firstTime);
  }
}
