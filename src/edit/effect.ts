import { withPauses } from '../afk/pauses';
import { STRATEGIES } from '../afk/strategies';
import { assembleDay } from '../data/cache/assemble-day';
import { PackedLines, type Piece } from '../data/cache/piece';
import { dayOf, type Day } from '../stats/calendar';
import { codePointCount, textCleaner } from '../stats/characters';
import type { DayLines } from '../stats/day-summary';
import type { History, ThirdPartyRow } from '../stats/history';
import { Timeline } from '../stats/timeline';
import { dailyTotals, sumTotals, totalSpeed } from '../stats/totals';
import type { PlanningParts } from './parts';

export interface Change<Value> {
  before: Value;
  after: Value;
}

export interface Effect {
  characters: Change<number>;
  charactersPerHour: Change<number | null>;
  affectedDays: number;
  affectedDaysPerHour: Change<number | null>;
}

/** What a game has less of after an edit. */
export interface Loss {
  lines: number;
  characters: number;
}

/** A line's text, or its characters where they are already counted. */
type Content = string | number;

const GONE = -1;

/** One day's lines as an edit would leave them. */
class EditedDay {
  /** The number of each present line's game, or GONE. */
  private readonly games: Int16Array;
  /** Flat triples of time, characters and game number, since an import can add a million. */
  private readonly added: number[] = [];

  constructor(
    private readonly day: Day,
    private readonly present: DayLines | undefined,
    numberOf: (game: string) => number,
  ) {
    this.games = new Int16Array(present?.time.length ?? 0);
    for (const [game, lines] of present?.byGame ?? []) {
      const number = numberOf(game);
      for (const line of lines) this.games[line] = number;
    }
  }

  spans(time: number): boolean {
    return this.present !== undefined && time >= this.present.time[0]! && time <= this.present.time.at(-1)!;
  }

  /** Takes out a line and returns its characters, which are counted afresh only if its time does not single it out. */
  remove(time: number, game: number, countCharacters: () => number): number | null {
    if (!this.present) return null;
    const { time: times, characters } = this.present;
    let line = firstAtOrAfter(times, time);
    const wanted = times[line + 1] === time ? countCharacters() : characters[line];
    while (times[line] === time && (this.games[line] !== game || characters[line] !== wanted)) line++;
    if (times[line] !== time) return null;
    this.games[line] = GONE;
    return characters[line]!;
  }

  add(time: number, characters: number, game: number): void {
    this.added.push(time, characters, game);
  }

  lines(games: readonly string[]): DayLines {
    const { present, added, day } = this;
    const staying = this.games.reduce((count, game) => count + Number(game !== GONE), 0);
    const lines = PackedLines.allocate(staying + added.length / 3);
    const piece: Piece = { day, lines, games: games.map((id) => [id, id]), audioFiles: [] };
    const audioSeconds = new Map<string, number>();
    let to = 0;
    this.games.forEach((game, line) => {
      if (game === GONE) return;
      lines.time[to] = present!.time[line]!;
      lines.characters[to] = present!.characters[line]!;
      lines.flags[to] = present!.flags[line]!;
      lines.game[to] = game;
      if (present!.voiceSeconds.has(line)) {
        piece.audioFiles.push([to, String(to)]);
        audioSeconds.set(String(to), present!.voiceSeconds.get(line)!);
      }
      to++;
    });
    for (let at = 0; at < added.length; at += 3, to++) {
      lines.time[to] = added[at]!;
      lines.characters[to] = added[at + 1]!;
      lines.game[to] = added[at + 2]!;
    }
    return assembleDay(day, [piece], { gameOf: ([id]) => id, audioSeconds });
  }
}

function firstAtOrAfter(times: Float64Array, time: number): number {
  let low = 0;
  for (let high = times.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (times[middle]! < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Leaves out one row with the same figures for each that is gone. */
function without(rows: readonly ThirdPartyRow[], gone: readonly ThirdPartyRow[]): ThirdPartyRow[] {
  const figuresOf = ({ day, characters, seconds }: ThirdPartyRow): string => `${day} ${characters} ${seconds}`;
  const owed = new Map<string, number>();
  for (const figures of gone.map(figuresOf)) owed.set(figures, (owed.get(figures) ?? 0) + 1);
  return rows.filter((row) => {
    const count = owed.get(figuresOf(row)) ?? 0;
    if (count > 0) owed.set(figuresOf(row), count - 1);
    return count === 0;
  });
}

/** Works out what an edit would do to the figures by judging history as it would be, in memory. */
export class WhatIf {
  readonly losses = new Map<string, Loss>();
  private readonly present: Map<Day, DayLines>;
  private readonly edited = new Map<Day, EditedDay>();
  private readonly thirdParty: ThirdPartyRow[] = [];
  private readonly thirdPartyGone: ThirdPartyRow[] = [];
  private readonly gameNumbers = new Map<string, number>();
  private readonly clean: (text: string) => string;
  /** Lines come in time order, and working out a time's day is slow. */
  private lastDay: EditedDay | undefined;

  /** `days` describe the database as it is. */
  constructor(
    private readonly parts: Pick<PlanningParts, 'rollup' | 'histories' | 'settings'>,
    days: readonly DayLines[],
  ) {
    this.clean = textCleaner(parts.rollup.config.counting);
    this.present = new Map(days.map((lines) => [lines.day, lines]));
  }

  /** `content` is asked for only where lines share a time. Returns the line's characters. */
  removeLine(time: number, game: string, content: () => Content): number {
    if (Number.isNaN(time)) return 0;
    const characters = this.dayAt(time).remove(time, this.numberOf(game), () => this.count(content()));
    if (characters !== null) this.tally(game, 1, characters);
    return characters ?? 0;
  }

  addLine(time: number, game: string, content: Content): void {
    if (Number.isNaN(time)) return;
    const characters = this.count(content);
    this.dayAt(time).add(time, characters, this.numberOf(game));
    this.tally(game, -1, -characters);
  }

  /** A line that only changes its game is no loss. */
  moveLine(time: number, from: string, to: string, content: () => Content): void {
    if (Number.isNaN(time)) return;
    const day = this.dayAt(time);
    const characters = day.remove(time, this.numberOf(from), () => this.count(content()));
    if (characters !== null) day.add(time, characters, this.numberOf(to));
  }

  /** `replaced` has the figures of that day's row whose place it takes. */
  thirdPartyRow(row: ThirdPartyRow, replaced?: Pick<ThirdPartyRow, 'characters' | 'seconds'>): void {
    this.thirdParty.push(row);
    if (replaced) this.removeThirdPartyRow({ ...replaced, day: row.day });
  }

  removeThirdPartyRow(row: ThirdPartyRow): void {
    this.thirdPartyGone.push(row);
  }

  effect(before: History): Effect {
    const { rollup, histories, settings } = this.parts;
    const { pauses } = rollup.state().catalog;
    const games = [...this.gameNumbers.keys()];
    const byDay = new Map(this.present);
    for (const [day, edited] of this.edited) byDay.set(day, withPauses(edited.lines(games), pauses));
    const days = [...byDay.values()].filter(({ time }) => time.length > 0).sort((a, b) => a.day - b.day);
    const timeline = new Timeline(STRATEGIES[settings.afk], histories.afkOptions());
    const summaries = this.edited.size > 0 ? timeline.summarize(days) : before.days;
    const after = {
      ...before,
      days: summaries,
      thirdParty: [...without(before.thirdParty, this.thirdPartyGone), ...this.thirdParty],
    };
    const affected = new Set([
      ...this.edited.keys(),
      ...[...this.thirdParty, ...this.thirdPartyGone].map(({ day }) => day),
    ]);
    const compare = <Value>(figure: (history: History) => Value): Change<Value> => ({
      before: figure(before),
      after: figure(after),
    });
    return {
      characters: compare((history) => sumTotals(dailyTotals(history)).characters),
      charactersPerHour: compare((history) => totalSpeed(sumTotals(dailyTotals(history)))),
      affectedDays: affected.size,
      affectedDaysPerHour: compare((history) =>
        totalSpeed(sumTotals(dailyTotals(history).filter(({ day }) => affected.has(day)))),
      ),
    };
  }

  private count(content: Content): number {
    return typeof content === 'number' ? content : codePointCount(this.clean(content));
  }

  private tally(game: string, lines: number, characters: number): void {
    if (!this.losses.has(game)) this.losses.set(game, { lines: 0, characters: 0 });
    const loss = this.losses.get(game)!;
    loss.lines += lines;
    loss.characters += characters;
  }

  private numberOf(game: string): number {
    if (!this.gameNumbers.has(game)) this.gameNumbers.set(game, this.gameNumbers.size);
    return this.gameNumbers.get(game)!;
  }

  private dayAt(time: number): EditedDay {
    if (this.lastDay?.spans(time)) return this.lastDay;
    const day = dayOf(time, this.parts.settings.rollover);
    if (!this.edited.has(day))
      this.edited.set(day, new EditedDay(day, this.present.get(day), (game) => this.numberOf(game)));
    this.lastDay = this.edited.get(day)!;
    return this.lastDay;
  }
}
