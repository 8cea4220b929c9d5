import { countBelow } from '../afk/timed-lines';
import { assembleDay } from '../data/rollup/assemble-day';
import { PackedLines, type Piece } from '../data/rollup/piece';
import type { Day } from '../core/calendar';
import type { DayLines } from '../core/day-summary';

const GONE = -1;

/** One day's lines as an edit would leave them. */
export class EditedDay {
  /** For each line that the day has now, the number of its game, or GONE if the edit removes it. */
  private readonly games: Int16Array;
  /** The lines that the edit adds. They are packed, since an import can add a million. */
  private added = PackedLines.allocate(0);
  private addedCount = 0;
  /** Each line's characters after the edit. Unset until the edit changes a line's text. */
  private characters: Uint32Array | undefined;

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

  /**
   * The index of a line that the day has now, or null.
   * Characters are counted only if its time does not single it out.
   */
  find(time: number, game: number, countCharacters: () => number): number | null {
    if (!this.present) return null;
    const times = this.present.time;
    let line = countBelow(times, time);
    const wanted = times[line + 1] === time ? countCharacters() : this.charactersOf(line);
    while (times[line] === time && (this.games[line] !== game || this.charactersOf(line) !== wanted)) line++;
    return times[line] === time ? line : null;
  }

  charactersOf(line: number): number {
    return (this.characters ?? this.present!.characters)[line]!;
  }

  remove(line: number): void {
    this.games[line] = GONE;
  }

  move(line: number, game: number): void {
    this.games[line] = game;
  }

  recount(line: number, characters: number): void {
    this.characters ??= this.present!.characters.slice();
    this.characters[line] = characters;
  }

  add(time: number, characters: number, game: number): void {
    if (this.addedCount === this.added.count) this.added = this.addedWithRoom(Math.ceil(this.addedCount / 2) + 64);
    const line = this.addedCount++;
    this.added.time[line] = time;
    this.added.characters[line] = characters;
    this.added.game[line] = game;
  }

  lines(games: readonly string[]): DayLines {
    const { present, day } = this;
    const staying = this.games.reduce((count, game) => count + Number(game !== GONE), 0);
    const lines = this.addedWithRoom(staying);
    const piece: Piece = { day, lines, games: games.map((id) => [id, id]), audioFiles: [] };
    const audioSeconds = new Map<string, number>();
    let to = this.addedCount;
    this.games.forEach((game, line) => {
      if (game === GONE) return;
      lines.time[to] = present!.time[line]!;
      lines.characters[to] = this.charactersOf(line);
      lines.flags[to] = present!.flags[line]!;
      lines.game[to] = game;
      if (present!.voiceSeconds.has(line)) {
        piece.audioFiles.push([to, String(to)]);
        audioSeconds.set(String(to), present!.voiceSeconds.get(line)!);
      }
      to++;
    });
    return assembleDay(day, [piece], { gameOf: ([id]) => id, audioSeconds });
  }

  private addedWithRoom(room: number): PackedLines {
    const lines = PackedLines.allocate(this.addedCount + room);
    for (const field of ['time', 'characters', 'game'] as const)
      lines[field].set(this.added[field].subarray(0, this.addedCount));
    return lines;
  }
}
