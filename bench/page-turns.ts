import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import type { DayLines } from '../src/core/day-summary';
import { dayOfLines } from './readers';

/** The files do not say how long a page is. */
const PAGE_CHARACTERS = 300;

interface PageTurn {
  shown_at: number;
  seconds_on_screen: number;
  book: number;
}

export interface RealReader {
  name: string;
  days: DayLines[];
  /** A reference and not the truth: it stops when the device sleeps, but counts an idle page for up to two minutes. */
  speedOnScreen: number;
}

function dayOfTurns(day: number, turns: PageTurn[]): DayLines {
  const times = turns.map((turn) => turn.shown_at);
  const linesOf = (book: number): Uint32Array =>
    Uint32Array.from(turns.keys()).filter((line) => turns[line]!.book === book);
  const books = [...new Set(turns.map(({ book }) => book))];
  return {
    ...dayOfLines(day, '', times, Array<number>(turns.length).fill(PAGE_CHARACTERS)),
    byGame: new Map(books.map((book) => [String(book), linesOf(book)])),
  };
}

function readReader(folder: string, name: string): RealReader {
  const turns = parse<PageTurn>(readFileSync(join(folder, name)), { columns: true, cast: true });
  const dayOf = (turn: PageTurn): number => Math.floor(turn.shown_at / 86_400);
  const turnsOn = (day: number): PageTurn[] => turns.filter((turn) => dayOf(turn) === day);
  const days = [...new Set(turns.map(dayOf))];
  // No strategy times a day's last page.
  const timed = days.flatMap((day) => turnsOn(day).slice(0, -1));
  const seconds = timed.reduce((sum, turn) => sum + turn.seconds_on_screen, 0);
  return {
    name,
    days: days.map((day) => dayOfTurns(day, turnsOn(day))),
    speedOnScreen: ((timed.length * PAGE_CHARACTERS) / seconds) * 3600,
  };
}

/** The readers in a folder's `page-turns-*.csv`: KOReader's record of when each page appeared. None without the folder. */
export function realReaders(folder: string): RealReader[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => /^page-turns-.+\.csv$/.test(name)) : [];
  return names.sort().map((name) => readReader(folder, name));
}
