import type { KanjiGroup, ListedKanji } from '../../stats/kanji-lists';
import { count, percent } from '../../text/format';
import { fit, line, muted, strong, type Line, type Size, type Span } from '../line';
import type { Direction } from '../shell/view';
import type { Theme } from '../theme';
import { progressBar } from '../widgets/charts';

/** A kanji and the cell after it. */
const CELL_WIDTH = 3;

type Row = { heading: KanjiGroup } | { members: ListedKanji[] };

function heading({ name, seen, total, filter }: KanjiGroup): Line {
  if (filter)
    return line(fit(strong(name), 18), count(seen), muted(`${total === null ? '' : ` of ${count(total)}`} ${filter}`));
  if (total === null) return line(fit(strong(name), 18), muted(`${count(seen)} on none of these lists`));
  return line(
    fit(strong(name), 18),
    progressBar(seen / total, 12, 'bar'),
    `  ${count(seen)}/${count(total)}`,
    muted(` seen · ${percent(seen / total)}`),
  );
}

/** A scrolling grid of kanji in groups. Only the visible rows are drawn. */
export class KanjiGrid {
  private rows: Row[] = [];
  private laidOut: { groups: readonly KanjiGroup[]; columns: number } | null = null;
  private position = { row: 0, column: 0 };
  private top = 0;
  private page = 1;
  /** Once the user has moved, the cursor stays on its kanji when the grid changes under it. */
  private following: string | null = null;

  get selected(): ListedKanji | undefined {
    return this.membersAt(this.position.row)?.[this.position.column];
  }

  /** A group without a name has no heading. */
  layOut(groups: readonly KanjiGroup[], width: number): void {
    const columns = Math.floor(width / CELL_WIDTH);
    if (this.laidOut?.groups === groups && this.laidOut.columns === columns) return;
    this.laidOut = { groups, columns };
    this.rows = groups.flatMap((group) => [
      ...(group.name && (group.total || group.members.length > 0) ? [{ heading: group }] : []),
      ...Array.from({ length: Math.ceil(group.members.length / columns) }, (_, row) => ({
        members: group.members.slice(row * columns, (row + 1) * columns),
      })),
    ]);
    const columnOf = (row: Row): number =>
      'members' in row ? row.members.findIndex(({ kanji }) => kanji === this.following) : -1;
    const row = this.rows.findIndex((candidate) => columnOf(candidate) >= 0);
    this.position = row >= 0 ? { row, column: columnOf(this.rows[row]!) } : { row: this.nearestRow(0, 1), column: 0 };
  }

  rewind(): void {
    this.following = null;
  }

  move(direction: Direction): void {
    const { row, column } = this.position;
    const length = this.membersAt(row)?.length ?? 0;
    const goTo = (target: number, step: 1 | -1, wanted: number): void => {
      const next = this.nearestRow(target, step);
      if (next !== row || Math.abs(target - row) !== 1)
        this.position = { row: next, column: Math.min(wanted, (this.membersAt(next)?.length ?? 1) - 1) };
    };
    if (direction === 'left' && column > 0) this.position.column--;
    else if (direction === 'right' && column < length - 1) this.position.column++;
    else if (direction === 'left' || direction === 'up') goTo(row - 1, -1, direction === 'up' ? column : Infinity);
    else if (direction === 'right' || direction === 'down') goTo(row + 1, 1, direction === 'down' ? column : 0);
    else if (direction === 'pageUp' || direction === 'first')
      goTo(direction === 'first' ? -2 : row - this.page, -1, direction === 'first' ? 0 : column);
    else goTo(direction === 'last' ? Infinity : row + this.page, 1, direction === 'last' ? Infinity : column);
    this.following = this.selected?.kanji ?? null;
  }

  draw({ height }: Size, theme: Theme): Line[] {
    const { row: cursorRow, column: cursorColumn } = this.position;
    this.page = Math.max(2, height);
    // Half a screen at a time: scrolling redraws every row, which over SSH should be rare.
    if (cursorRow < this.top || cursorRow >= this.top + height) this.top = cursorRow - (height >> 1);
    if (cursorRow === this.nearestRow(0, 1)) this.top = 0;
    this.top = Math.max(0, Math.min(this.top, this.rows.length - height));
    return this.rows.slice(this.top, this.top + height).map((row, offset) => {
      if ('heading' in row) return heading(row.heading);
      return row.members.flatMap(({ kanji, seen }, column): Span[] => {
        const role = seen ? theme.kanjiRole(seen.count) : 'muted';
        const mark = seen ? theme.kanjiMark(seen.count) : ' ';
        return [
          { text: kanji, role, inverse: this.top + offset === cursorRow && column === cursorColumn },
          { text: mark, role },
        ];
      });
    });
  }

  private membersAt(row: number): ListedKanji[] | undefined {
    const found = this.rows[row];
    return found && 'members' in found ? found.members : undefined;
  }

  /** The first row of kanji from `row` on in the given direction, or failing that in the other. */
  private nearestRow(row: number, step: 1 | -1): number {
    const start = Math.max(0, Math.min(this.rows.length - 1, row));
    for (const towards of [step, -step]) {
      for (let at = start; this.rows[at]; at += towards) if (this.membersAt(at)) return at;
    }
    return 0;
  }
}
