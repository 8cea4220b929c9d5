import type { Day } from '../../core/calendar';
import type { DayLines, DaySummary } from '../../core/day-summary';
import { withDay, type History, type TailFigures, type TailKanji } from '../../core/history';
import { isLeftOut } from '../../core/left-out';
import { COUNTED_COLUMNS, countRowsIn, rowidsOf, withChunk, type RowidRange } from '../gsm/chunks';
import type { GsmDatabase } from '../gsm/database';
import { linesIn, type Line } from '../gsm/lines';
import { measured, type HistoryInputs } from './assemble-history';
import type { Judgement, Replay } from './judged-days';
import { entryCode, entryCount } from './kanji-tally';
import { assemble } from './loaded-days';
import { gameRefsIn, rowsIn, type Piece, type ScannedChunk } from './piece';
import { scanChunk } from './scan-chunk';
import { TextCounter } from './text-counter';

/** Nobody reads this many lines in the minutes that a tail lasts; they are an import. */
const MOST_ROWS = 4096;

/** The last row of the settled past. */
interface Anchor {
  rowid: number;
  hash: string;
}

const hashOf = (gsm: GsmDatabase, range: RowidRange): string =>
  withChunk(gsm, range, COUNTED_COLUMNS, (rows) => rows.hash);

/**
 * The lines that GSM has recorded since a history was settled. They are kept only here: the next settling reads them
 * from gsm.db again. The tail has its own copy of what it builds on, so the cache may change under it.
 */
export class Tail {
  /** Whether gsm.db has changed in a way that more lines for today do not explain. There is no way back. */
  inDoubt = false;
  private readonly settledToday: Piece[];
  private anchor?: Anchor;
  private scanned?: ScannedChunk;
  private counter?: TextCounter;
  private today?: DayLines;

  /** `inputs` and `judgement` must come from the transaction that this runs in. */
  constructor(
    private readonly settled: History,
    private readonly inputs: HistoryInputs,
    private readonly judgement: Judgement,
  ) {
    // Reads the latest days now, before the cache can change.
    judgement.replayFrom(inputs.today);
    this.settledToday = [...inputs.cached.rollup.cache.file.pieces({ from: inputs.today, to: inputs.today })];
  }

  /** The revision of the cache that the tail follows on from. */
  get revision(): string {
    return this.inputs.cached.state.revision;
  }

  /** Reads the whole tail again, since SQLite reuses the last rowid and GSM moves rows. Says if it has changed. */
  read(gsm: GsmDatabase): boolean {
    const scanned = this.inDoubt ? 'doubt' : gsm.sqlite.transaction(() => this.scan(gsm)).deferred();
    if (scanned === 'doubt' || (scanned && !this.continuesToday(scanned))) this.inDoubt = true;
    if (!scanned || scanned === 'doubt' || this.inDoubt) return false;
    const hadLines = this.today !== undefined;
    const { lookups, catalog } = this.inputs.cached.state;
    const pieces = [...this.settledToday, ...scanned.pieces];
    this.scanned = scanned;
    this.today = scanned.record.lines > 0 ? assemble(this.inputs.today, pieces, lookups, catalog.pauses) : undefined;
    return hadLines || this.today !== undefined;
  }

  /** The same as `judgement` gives, with the tail among today's lines. */
  replayFrom(day: Day, judgement = this.judgement): Replay {
    const { timeline, days } = judgement.replayFrom(Math.min(day, this.inputs.today));
    return { timeline, days: this.today ? withDay(days, this.today) : days };
  }

  /** Today with the tail, under the rules of any judgement; null while the tail has no line. */
  summaryOfToday(judgement = this.judgement): DaySummary | null {
    if (!this.today) return null;
    const { timeline, days } = this.replayFrom(this.today.day, judgement);
    return timeline.summarize(days).findLast(({ day }) => day === this.inputs.today)!;
  }

  /** The rows of the tail, with their text. */
  rows(gsm: GsmDatabase): Line[] {
    return this.today ? linesIn(gsm, [this.anchor!.rowid + 1, Infinity]) : [];
  }

  /** What the tail changes in the settled history; null while it has no line. */
  figures(now: number): TailFigures | null {
    const { inputs, settled } = this;
    const today = this.summaryOfToday();
    if (!today) return null;
    const goals = settled.goals.goals.map((goal) =>
      (goal.end ?? Infinity) < inputs.today ? goal : measured(goal, inputs, settled, now, this),
    );
    return { today, goals: { ...settled.goals, goals }, kanji: this.kanji() };
  }

  /** Null if the rows are as they were. */
  private scan(gsm: GsmDatabase): ScannedChunk | null | 'doubt' {
    const anchor = (this.anchor ??= this.findAnchor(gsm));
    if (!anchor || hashOf(gsm, [anchor.rowid, anchor.rowid]) !== anchor.hash) return 'doubt';
    const range: RowidRange = [anchor.rowid + 1, Infinity];
    if (countRowsIn(gsm, range) > MOST_ROWS) return 'doubt';
    const { cached, rules } = this.inputs;
    this.counter ??= new TextCounter(cached.rollup.scanRules);
    return scanChunk(gsm, range, this.scanned?.record.hash, this.counter, rules.rollover);
  }

  /** The cache knows no rowids, only how many rows its last chunk had. Undefined if those have changed. */
  private findAnchor(gsm: GsmDatabase): Anchor | undefined {
    const last = [...this.inputs.cached.state.chunks].at(-1);
    if (!last) return undefined;
    const [chunk, record] = last;
    const rowid = withChunk(gsm, chunk, ['rowid'], ({ rowids }) => rowids[rowsIn(record) - 1]);
    if (rowid === undefined || hashOf(gsm, [rowidsOf(chunk)[0], rowid]) !== record.hash) return undefined;
    return { rowid, hash: hashOf(gsm, [rowid, rowid]) };
  }

  /**
   * A row that is no newer than the settled ones may be one of them, saved again. A new game, or a line that is left
   * out, changes more than today.
   */
  private continuesToday({ record, pieces }: ScannedChunk): boolean {
    const newest = this.settledToday.reduce((time, { lines }) => lines.time.reduce((a, b) => Math.max(a, b), time), 0);
    const settledRefs = gameRefsIn(this.inputs.cached.state);
    const isNew = (time: number): boolean => time > newest && !isLeftOut(this.inputs.rules.stretches, time);
    return (
      record.undated === 0 &&
      pieces.every(({ day, lines }) => day === this.inputs.today && lines.time.every(isNew)) &&
      record.games.every(([id, name]) => settledRefs.some((ref) => ref[0] === id && ref[1] === name))
    );
  }

  private kanji(): TailKanji[] {
    const { gameOf } = this.inputs.cached.state.lookups;
    return this.scanned!.kanji.flatMap(({ game, entries }) =>
      Array.from(entries, (entry) => ({
        game: gameOf(game),
        kanji: String.fromCodePoint(entryCode(entry)),
        count: entryCount(entry),
      })),
    );
  }
}
