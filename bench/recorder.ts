import { randomUUID } from 'node:crypto';
import Database from 'better-sqlite3';
import { PROGRAM, timeNode, type Subject } from './harness';

const IMPORTED_ROWS = 5000;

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

/** Has the library, with imported rows and counted words, for as long as the work takes. */
export async function recording(subject: Subject, work: (recorder: Recorder) => Promise<void>): Promise<void> {
  const recorder = new Recorder(subject.database);
  recorder.sqlite.exec(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${IMPORTED_ROWS})
    INSERT INTO third_party_stats (date, characters_read, time_read_seconds, source, label)
    SELECT date('now', -(i % 1500) || ' days'), 3000, 900, 'benchmark', 'Book ' || (i % 1500 / 30) FROM n`);
  try {
    recorder.record();
    timeNode(subject, [PROGRAM, '--offline', 'words']);
    await work(recorder);
  } finally {
    recorder.sqlite.exec("DELETE FROM third_party_stats WHERE source = 'benchmark'").close();
  }
}
