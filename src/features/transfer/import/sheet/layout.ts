import { UsageError } from '../../../../core/errors';
import { foldTitle } from '../../../../core/fold-title';
import { typedDuration } from '../../../../text/typed-duration';
import { isWeekday, looksLikeDate } from '../cells/dates';
import { parseCount, parseNumber } from '../cells/numbers';
import { AmbiguousFileError, flagOf, type Answer, type ImportOptions } from '../options';
import type { TableRow } from '../file/table';
import { ROLES, type Role } from '../formats/format';
import { countsOtherThings, saysTotal, unitIn, type ColumnKind } from './headings';
import { givesSpeed, holdsStepsOf, sumAmong } from './related-columns';
import { isRunningTotal } from './running-total';
import { activityColumn, amountIn, mostly, nameOf, withoutSideTables, type SheetColumn } from './sheet-column';

/** Which columns of a sheet hold what. */
export interface Layout {
  /** The date's one column, or those of the year, the month and the day. */
  date: SheetColumn[];
  title?: SheetColumn;
  characters?: SheetColumn;
  /** The count at which reading began, in a sheet whose `characters` is the count at which it ended. */
  charactersBefore?: SheetColumn;
  /** Columns that add up, such as hours and minutes. */
  time: SheetColumn[];
  /** Times of day, in a sheet that has no length of time. */
  clock?: { start: SheetColumn; end: SheetColumn };
  speed?: SheetColumn;
  activity?: SheetColumn;
}

/** A column with no more cells than this, beside a full one, holds a summary. */
const SUMMARY_CELLS = 3;

const isAmount = (cell: string): boolean => !Number.isNaN(amountIn(cell));
const isClock = (cell: string): boolean => /\d[:：]\d\d/.test(cell);
const isUsed = ({ filled }: SheetColumn): boolean => filled.length > 0;
const isText = (cell: string): boolean => !isAmount(cell) && !looksLikeDate(cell) && !cell.includes('%');

/** The column that an option names by its heading or number. */
function namedColumn(columns: SheetColumn[], name: string): SheetColumn | undefined {
  return columns.find(({ heading }) => foldTitle(heading) === foldTitle(name)) ?? columns[Number(name) - 1];
}

function columnAnswers(role: Role, columns: SheetColumn[]): Answer[] {
  const answer = (label: string, name: string): Answer => ({ label, options: { [`${role}Column`]: name } });
  const named = columns.map((column) => answer(`Take the ${role} from ${nameOf(column)}`, String(column.number)));
  return role === 'date' ? named : [...named, answer(`Import no ${role}`, 'none')];
}

/** Chooses columns by their headings, checked against their cells. It stops, rather than guess, between equals. */
class LayoutFinder {
  private readonly stated = new Map<Role, SheetColumn[]>();
  private readonly ofLog: SheetColumn[];

  constructor(
    private readonly fileName: string,
    private readonly columns: SheetColumn[],
    private readonly sample: TableRow[],
    options: ImportOptions,
  ) {
    this.ofLog = withoutSideTables(columns);
    for (const role of ROLES) {
      const name = options[`${role}Column`];
      if (name !== undefined) this.stated.set(role, this.statedColumns(role, name));
    }
  }

  find(): Layout {
    const date = this.stated.get('date') ?? this.dateColumns();
    const [title] = this.stated.get('title') ?? this.titleColumn();
    const [characters, charactersBefore] = this.stated.get('characters') ?? this.charactersColumns(title);
    const time = this.stated.get('time') ?? this.timeColumns(title);
    if (date.length === 0) throw this.lacks('date');
    const [speed] = this.ofKind('speed', isAmount);
    const texts = this.ofLog.filter(
      (column) => isUsed(column) && column.match?.kind !== 'other' && mostly(column, isText),
    );
    const activity = activityColumn(texts, title);
    const clock = time.length > 0 || this.stated.has('time') ? undefined : this.clockColumns();
    if (!characters && time.length === 0 && !clock) throw this.lacks('characters');
    return { date, title, characters, charactersBefore, time, clock, speed, activity };
  }

  private statedColumns(role: Role, name: string): SheetColumn[] {
    const column = namedColumn(this.columns, name);
    if (column) return [column];
    if (name.toLowerCase() === 'none') return [];
    const all = this.columns.map(nameOf).join(', ');
    throw new UsageError(`${this.fileName} has no column "${name}"; give ${flagOf(`${role}Column`)} one of ${all}.`);
  }

  /** The columns not named by an option whose heading is of this kind, and whose cells fit. */
  private ofKind(kind: ColumnKind | undefined, fits: (cell: string) => boolean): SheetColumn[] {
    const taken = [...this.stated.values()].flat();
    return this.ofLog.filter(
      (column) => column.match?.kind === kind && !taken.includes(column) && mostly(column, fits),
    );
  }

  /** The columns whose heading says nothing, and whose cells fit. */
  private unnamed(fits: (cell: string) => boolean): SheetColumn[] {
    return this.ofKind(undefined, fits).filter(isUsed);
  }

  /** The best-named columns, leaving out any that is nearly empty beside the others. */
  private leading(candidates: SheetColumn[]): SheetColumn[] {
    const fullest = Math.max(...candidates.map(({ filled }) => filled.length));
    const used = candidates.filter(({ filled }) => filled.length >= fullest / 2);
    const best = Math.min(...used.map(({ match }) => match?.rank ?? 0));
    return used.filter(({ match }) => (match?.rank ?? 0) === best);
  }

  /** Of columns of amounts, the one that adds the others up, or else the best-named. Few cells may still be reading. */
  private leadingAmounts(candidates: SheetColumn[]): SheetColumn[] {
    const withTotal = this.ofKind('running total', isAmount).map((total) => [...candidates, total]);
    const sum = [candidates, ...withTotal].map((columns) => sumAmong(columns, this.sample)).find(Boolean);
    if (sum) return [sum];
    const leading = this.leading(candidates);
    const rank = leading[0]?.match?.rank;
    const isRival = ({ match, filled }: SheetColumn): boolean => match?.rank === rank && filled.length > SUMMARY_CELLS;
    return candidates.filter((column) => leading.includes(column) || isRival(column));
  }

  private atMostOne(role: Role, columns: SheetColumn[]): SheetColumn[] {
    if (columns.length <= 1) return columns;
    const cause = `In ${this.fileName}, the ${role} could be in ${columns.map(nameOf).join(' or ')}`;
    throw new AmbiguousFileError(cause, `name one with ${flagOf(`${role}Column`)}`, columnAnswers(role, columns));
  }

  private lacks(role: Role): AmbiguousFileError {
    const advice = `give ${flagOf(`${role}Column`)} one of ${this.columns.map(nameOf).join(', ')}`;
    return new AmbiguousFileError(
      `No column of ${this.fileName} is known to hold the ${role}`,
      advice,
      columnAnswers(role, this.columns),
    );
  }

  private dateColumns(): SheetColumn[] {
    const whole = this.leading(this.ofKind('date', looksLikeDate));
    // A sitting with a time of day belongs to the date on which it began.
    if (/^start/i.test(whole[0]?.heading ?? '') && this.clockColumns()) return whole.slice(0, 1);
    if (whole.length > 0) return this.atMostOne('date', whole);
    const parts = (['year', 'month', 'date'] as const).flatMap((part) => this.ofKind(part, () => true).slice(0, 1));
    if (parts.length === 3) return parts;
    // A bare number under an unknown heading may be a count as well as a spreadsheet's day number.
    const isWrittenDate = (cell: string): boolean => looksLikeDate(cell) && !isAmount(cell);
    return this.atMostOne('date', [
      ...this.unnamed(isWrittenDate),
      ...this.ofKind('start', isWrittenDate).filter(isUsed),
      ...this.ofKind('other', isWrittenDate).filter(isUsed),
    ]);
  }

  private titleColumn(): SheetColumn[] {
    // A title can be a number, such as 1984, but a column of nothing else is a count.
    const named = this.ofKind('title', () => true).filter(({ filled }) => filled.length < 5 || filled.some(isText));
    if (named.some(isUsed)) return this.leading(named).slice(0, 1);
    return this.atMostOne('title', this.leading(this.unnamed((cell) => isText(cell) && !isWeekday(cell))));
  }

  /** The candidates that are not running totals. If there are only such, the user must say what is meant. */
  private dailyAmounts(role: 'characters' | 'time', title: SheetColumn | undefined): SheetColumn[] {
    const candidates = this.ofKind(role, isAmount);
    const daily = candidates.filter(
      ({ cellOf, heading }) =>
        !isRunningTotal(this.sample, (row) => amountIn(cellOf(row)), title?.cellOf ?? (() => ''), saysTotal(heading)),
    );
    if (daily.length > 0 || candidates.length === 0) return daily;
    const steps = this.unnamed(isAmount).find((column) => holdsStepsOf(candidates[0]!, column, this.sample));
    if (steps) return [steps];
    throw new AmbiguousFileError(
      `In ${this.fileName}, ${nameOf(candidates[0]!)} only ever grows, like a running total`,
      `give ${flagOf(`${role}Column`)} a column of each day's own ${role}, or none`,
      columnAnswers(role, this.columns),
    );
  }

  /** One column, or the counts at which reading ended and began. */
  private charactersColumns(title: SheetColumn | undefined): SheetColumn[] {
    const found = this.atMostOne('characters', this.leadingAmounts(this.dailyAmounts('characters', title)));
    if (found.length > 0) return found;
    const [first] = this.ofKind('first character', isAmount);
    const [last] = this.ofKind('last character', isAmount);
    if (first && last) return [last, first];
    const counts = this.unnamed((cell) => parseCount(cell) >= 0 && !typedDuration(cell));
    const confirmed = counts.filter((column) => this.isConfirmedBySpeed(column));
    if (confirmed.length === 1) return confirmed;
    // A sheet may log time alone, but not if its characters are in a column that was passed over.
    const passedOver = [
      ...counts,
      ...this.ofKind('running total', isAmount),
      ...this.ofKind('characters', () => true),
      ...this.ofKind('other', isAmount).filter(({ heading }) => /char|字/i.test(heading)),
    ];
    if (first || last || passedOver.some(isUsed)) throw this.lacks('characters');
    return [];
  }

  private isConfirmedBySpeed(characters: SheetColumn): boolean {
    const speeds = this.ofKind('speed', isAmount).filter(({ heading }) => !countsOtherThings(heading));
    return this.ofKind('time', isAmount).some((time) =>
      speeds.some((speed) => givesSpeed(characters, time, speed, this.sample)),
    );
  }

  private timeColumns(title: SheetColumn | undefined): SheetColumn[] {
    const candidates = this.dailyAmounts('time', title);
    if (candidates.length === 0) {
      const spelledOut = this.unnamed((cell) => typedDuration(cell) > 0);
      const hasHeader = this.columns.some(({ heading }) => heading !== '');
      if (!hasHeader && spelledOut.length === 0 && this.unnamed(isAmount).length > 0) throw this.lacks('time');
      return this.atMostOne('time', spelledOut);
    }
    const parts = this.partsOfOneTime(candidates);
    if (parts) return parts;
    const leading = this.leadingAmounts(candidates);
    const units = leading.map(({ heading }) => unitIn(heading));
    if (units.includes(undefined) || new Set(units).size < units.length) return this.atMostOne('time', leading);
    // The same time in several units. The smallest has been rounded least.
    const smallest = (['seconds', 'minutes', 'hours'] as const).find((unit) => units.includes(unit));
    return leading.filter(({ heading }) => unitIn(heading) === smallest);
  }

  /** Whole hours beside minutes that are not those hours again. */
  private partsOfOneTime(candidates: SheetColumn[]): SheetColumn[] | null {
    const [hours, minutes, seconds] = ['hours', 'minutes', 'seconds'].map((unit) =>
      candidates.find(
        ({ heading }) => !saysTotal(heading) && (heading === '時間' ? 'hours' : unitIn(heading)) === unit,
      ),
    );
    if (!hours || !minutes) return null;
    const isWhole = hours.filled.every((cell) => Number.isInteger(parseNumber(cell)));
    const isRemainder = minutes.filled.filter((cell) => parseNumber(cell) < 60).length >= 0.9 * minutes.filled.length;
    return isWhole && isRemainder ? [hours, minutes, ...(seconds ? [seconds] : [])] : null;
  }

  private clockColumns(): Layout['clock'] {
    const [start] = this.ofKind('start', isClock);
    const [end] = this.ofKind('end', isClock);
    return start && end && { start, end };
  }
}

export const findLayout = (
  fileName: string,
  columns: SheetColumn[],
  sample: TableRow[],
  options: ImportOptions,
): Layout => new LayoutFinder(fileName, columns, sample, options).find();
