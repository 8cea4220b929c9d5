import { withPauses } from '../afk/timed-lines';
import { STRATEGIES } from '../afk/strategies';
import { dayOf, type Day } from '../core/calendar';
import { codePointCount, textCleaner } from '../core/characters';
import type { DayLines } from '../core/day-summary';
import type { History, ThirdPartyRow } from '../core/history';
import { Timeline } from '../core/timeline';
import { dailyTotals, sumTotals, totalSpeed } from '../core/totals';
import { EditedDay } from './edited-day';
import type { PlanningParts } from './plan';
import type { Change, Effect } from './preview';

/** What a game has less of after an edit. */
export interface Loss {
  lines: number;
  characters: number;
}

/** A line's text, or its characters where they are already counted. */
type Content = string | number;

/** A line of the database as it is. Its `content` is asked for only where lines share a time. */
export interface PresentLine {
  time: number;
  game: string;
  content(): Content;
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
  /** The day last looked up. Lines come in time order, and working out a time's day is slow. */
  private lastDay: EditedDay | undefined;

  /** `days` describe the database as it is. */
  constructor(
    private readonly parts: Pick<PlanningParts, 'rollup' | 'histories' | 'settings'>,
    days: readonly DayLines[],
  ) {
    this.clean = textCleaner(parts.rollup.config.counting);
    this.present = new Map(days.map((lines) => [lines.day, lines]));
  }

  removeLine(line: PresentLine): void {
    this.change(line, (day, place) => {
      this.tally(line.game, 1, day.charactersOf(place));
      day.remove(place);
    });
  }

  rewriteLine(line: PresentLine, text: string): void {
    this.change(line, (day, place) => {
      const characters = this.count(text);
      this.tally(line.game, 0, day.charactersOf(place) - characters);
      day.recount(place, characters);
    });
  }

  /** Moves a line to another game, which does not count among the `losses`. */
  moveLine(line: PresentLine, to: string): void {
    this.change(line, (day, place) => day.move(place, this.numberOf(to)));
  }

  addLine(time: number, game: string, content: Content): void {
    if (Number.isNaN(time)) return;
    const characters = this.count(content);
    this.dayAt(time).add(time, characters, this.numberOf(game));
    this.tally(game, -1, -characters);
  }

  /** Adds a row of imported reading. `replaced` has the figures of that day's row whose place it takes. */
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

  private change({ time, game, content }: PresentLine, edit: (day: EditedDay, place: number) => void): void {
    if (Number.isNaN(time)) return;
    const day = this.dayAt(time);
    const place = day.find(time, this.numberOf(game), () => this.count(content()));
    if (place !== null) edit(day, place);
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
