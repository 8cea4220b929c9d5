import { STRATEGIES } from '../afk/strategies';
import { assembleDay } from '../data/cache/assemble-day';
import { PackedLines, type Piece } from '../data/cache/piece';
import type { GameRef } from '../data/gsm/line-fields';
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

/** Flat triples of time, characters and game number, since an import can add a million. */
interface DayChanges {
  removed: number[];
  added: number[];
}

/** Works out what an edit would do to the figures by judging history as it would be, in memory. */
export class WhatIf {
  private readonly days = new Map<Day, DayChanges>();
  private readonly thirdParty: ThirdPartyRow[] = [];
  private readonly games: string[] = [];
  private readonly clean: (text: string) => string;
  private readonly gameOf: (ref: GameRef) => string;

  constructor(private readonly parts: PlanningParts) {
    this.clean = textCleaner(parts.rollup.config.counting);
    this.gameOf = parts.rollup.state().lookups.gameOf;
  }

  line(change: keyof DayChanges, time: number, text: string, ref: GameRef): void {
    if (Number.isNaN(time)) return;
    const day = dayOf(time, this.parts.settings.rollover);
    if (!this.days.has(day)) this.days.set(day, { removed: [], added: [] });
    this.days.get(day)![change].push(time, codePointCount(this.clean(text)), this.gameNumber(this.gameOf(ref)));
  }

  thirdPartyRow(row: ThirdPartyRow): void {
    this.thirdParty.push(row);
  }

  /** `before` and `lines` describe the database as it is. */
  effect(before: History, lines: readonly DayLines[]): Effect {
    const byDay = new Map(lines.map((day) => [day.day, day]));
    for (const [day, changes] of this.days) byDay.set(day, this.changedDay(day, byDay.get(day), changes));
    const days = [...byDay.values()].filter(({ time }) => time.length > 0).sort((a, b) => a.day - b.day);
    const timeline = new Timeline(STRATEGIES[this.parts.settings.afk], this.parts.histories.afkOptions());
    const after = { ...before, days: timeline.summarize(days), thirdParty: [...before.thirdParty, ...this.thirdParty] };
    const affected = new Set([...this.days.keys(), ...this.thirdParty.map(({ day }) => day)]);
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

  private gameNumber(game: string): number {
    return this.games.includes(game) ? this.games.indexOf(game) : this.games.push(game) - 1;
  }

  private changedDay(day: Day, current: DayLines | undefined, { removed, added }: DayChanges): DayLines {
    const leaving = new Map<string, number>();
    for (let at = 0; at < removed.length; at += 3) {
      const key = removed.slice(at, at + 3).join();
      leaving.set(key, (leaving.get(key) ?? 0) + 1);
    }
    const staying: { line: number; game: number }[] = [];
    for (const [id, lines] of current?.byGame ?? []) {
      const game = this.gameNumber(id);
      for (const line of lines) {
        const key = [current!.time[line], current!.characters[line], game].join();
        if (leaving.get(key)) leaving.set(key, leaving.get(key)! - 1);
        else staying.push({ line, game });
      }
    }
    const lines = PackedLines.allocate(staying.length + added.length / 3);
    const piece: Piece = { day, lines, games: this.games.map((id) => [id, id]), audioFiles: [] };
    const audioSeconds = new Map<string, number>();
    staying.forEach(({ line, game }, to) => {
      [lines.time[to], lines.characters[to], lines.game[to]] = [current!.time[line]!, current!.characters[line]!, game];
      lines.flags[to] = current!.flags[line]!;
      if (!current!.voiceSeconds.has(line)) return;
      piece.audioFiles.push([to, String(to)]);
      audioSeconds.set(String(to), current!.voiceSeconds.get(line)!);
    });
    for (let at = 0, to = staying.length; at < added.length; at += 3, to++) {
      [lines.time[to], lines.characters[to], lines.game[to]] = [added[at]!, added[at + 1]!, added[at + 2]!];
    }
    return assembleDay(day, [piece], { gameOf: ([id]) => id, audioSeconds });
  }
}
