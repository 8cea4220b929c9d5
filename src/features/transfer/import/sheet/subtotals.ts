import type { CellReader, TableRow } from '../file/table';

interface Cells {
  dateOf: CellReader;
  titleOf: CellReader;
  amountOf(row: TableRow): number;
}

/** The undated rows that add up those before them: all of them, those since the last break, or, at the end, a title's. */
function sumsOfEarlierRows(rows: TableRow[], { dateOf, titleOf, amountOf }: Cells): TableRow[] {
  const sums: TableRow[] = [];
  const ofTitle = new Map<string, number>();
  const sumsAtBreaks = new Set([0]);
  const lastDated = rows.findLastIndex((row) => dateOf(row).trim() !== '');
  let sum = 0;
  let lastAmount = NaN;
  for (const [index, row] of rows.entries()) {
    const amount = amountOf(row);
    if (!(amount > 0)) continue;
    const title = titleOf(row).trim();
    const followsGap = index > 0 && Math.abs(row.number - rows[index - 1]!.number) > 1;
    if (followsGap) sumsAtBreaks.add(sum);
    const addsUp = sumsAtBreaks.has(sum - amount) || (index > lastDated && ofTitle.get(title) === amount);
    // Two sittings can be of one length, so a sum of a single row counts only in a sheet that has other sums.
    if (dateOf(row).trim() === '' && addsUp && (amount !== lastAmount || sums.length > 0)) {
      sums.push(row);
      sumsAtBreaks.add(sum);
    } else {
      sum += amount;
      lastAmount = amount;
      ofTitle.set(title, (ofTitle.get(title) ?? 0) + amount);
    }
  }
  return sums;
}

/** The numbers of the rows that are totals with no label, below or above what they add up. Their blank dates are not merged cells. */
export function bareSubtotals(rows: TableRow[], cells: Cells): Set<number> {
  const below = sumsOfEarlierRows(rows, cells);
  const above = sumsOfEarlierRows(rows.toReversed(), cells);
  // Totals above come one to a month or week, so a single one is chance.
  const areAbove = above.length > Math.max(1, below.length);
  return new Set((areAbove ? above : below).map(({ number }) => number));
}
