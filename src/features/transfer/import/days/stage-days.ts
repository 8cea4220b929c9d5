import { foldTitle } from '../../../../core/fold-title';
import { contains } from '../../../../core/range';
import { count, plural } from '../../../../text/format';
import { kechimochiWarnings } from '../../../../edit/uploads';
import { sourceColumns } from '../../third-party-source';
import { DayHours, figuresText, speedWarnings, totalOf, type Figures } from '../entry';
import type { ImportPlanning, FileEntries } from '../formats/format';
import { quoteCell } from '../skips';
import { matchByDay, matchByTotal, type DayMatch } from './match-days';
import { rowWriter } from './row-writer';
import { groupBy, mergedNames, readStoredRows, THIRD_PARTY_TABLE, type StoredRow } from './stored-rows';
import { placeDays, type PlacedDay } from './titles';

const RETITLED_LISTED = 3;

type Written = Extract<DayMatch, { outcome: 'write' }>;

const gainOf = ({ figures, replaces }: Written): Figures => ({
  characters: figures.characters - (replaces?.characters ?? 0),
  seconds: figures.seconds - (replaces?.seconds ?? 0),
});

function summary(written: Written[]): string {
  const titles = new Set(written.map(({ logged }) => logged.game));
  return `It adds ${figuresText(totalOf(written.map(gainOf)))}, from ${plural(titles.size, 'title')}.`;
}

/** Warns of reading that may be here already with other figures, which nobody but the reader can tell. */
function overlapNotes(written: Written[], stored: StoredRow[], daysWithLines: ReadonlyMap<number, unknown>): string[] {
  const storedByDay = groupBy(stored, ({ day }) => day);
  const isLoggedElsewhere = ({ logged, replaces }: Written): boolean =>
    !replaces &&
    (storedByDay.get(logged.day) ?? []).some(
      ({ game, source }) => logged.games.has(game) && source.program !== logged.source.program,
    );
  const overlaps = [
    { what: 'lines', rows: written.filter(({ logged }) => daysWithLines.has(logged.day)) },
    { what: 'that title from another source', rows: written.filter(isLoggedElsewhere) },
  ];
  return overlaps
    .filter(({ rows }) => rows.length > 0)
    .map(
      ({ what, rows }) =>
        `${count(rows.length)} of these fall on days that have ${what}; if that is the same reading, it will count twice.`,
    );
}

/** Warns of titles that may be renamed ones: without an id or an unchanged day, they cannot be told from new ones. */
function renameNotes(written: Written[], stored: StoredRow[], placed: PlacedDay[]): string[] {
  const inFile = new Set<string>();
  for (const { games } of placed) games.forEach((game) => inFile.add(game));
  const absent = stored.filter(({ game }) => !inFile.has(game));
  const absentByDay = groupBy(absent, ({ day }) => day);
  const notes = written.flatMap(({ logged, replaces }) => {
    if (replaces || logged.source.titleKey) return [];
    const earlier = absentByDay.get(logged.day)?.find(({ source }) => source.program === logged.source.program);
    if (!earlier) return [];
    return `If ${quoteCell(logged.title)} is ${quoteCell(earlier.label)} renamed, it will count twice; give it its old title in the file.`;
  });
  return [...new Set(notes)].slice(0, RETITLED_LISTED);
}

/** Says what GSM will make of the new rows. */
function noteEffectsInGsm({ plan, gsm, config }: ImportPlanning, { source }: PlacedDay): void {
  plan.warnings.push(...kechimochiWarnings(config, 'rows', source.program === 'kechimochi'));
  if (sourceColumns(source, gsm.has(THIRD_PARTY_TABLE, 'source_id')).source_id)
    plan.notes.push('Each row counts as one session, here and in GSM.');
}

/** Stages a file's entries as third-party rows, but for what the database has already. */
export function stageDays(planning: ImportPlanning, { entries, otherTotals }: FileEntries): void {
  const { plan, gsm, gameOf, history, skips, span, now } = planning;
  const stored = readStoredRows(gsm, history.games);
  const recorded = new Map(history.days.map(({ day, games }) => [day, games]));
  const placed = placeDays(entries, stored, history, mergedNames(gsm, gameOf));
  const matches = otherTotals ? matchByTotal(placed, stored, otherTotals) : matchByDay(placed, stored, recorded);

  const labels = new Map(stored.map(({ game, label }) => [game, label]));
  const retitled = new Set<string>();
  /** A title stays one game under the name it has here, whichever side renamed it. */
  const labelOf = ({ title, game }: PlacedDay): string => {
    const label = history.games.get(game)?.title ?? labels.get(game) ?? title;
    if (foldTitle(label) !== foldTitle(title))
      retitled.add(`${quoteCell(title)} is ${quoteCell(label)} here, and stays so.`);
    return label;
  };

  const written: Written[] = [];
  const hours = new DayHours(history);
  let summaries = 0;
  for (const match of matches) {
    const { logged } = match;
    if (span && !contains(span, logged.day)) skips.tally('outOfRange');
    else if (match.outcome === 'outdated')
      skips.add(logged.row, 'the database has larger figures for that title and day');
    else if (match.outcome === 'write') {
      const overflow = hours.add(logged.day, gainOf(match).seconds);
      if (overflow) skips.add(logged.row, overflow);
      else written.push(match);
    } else {
      skips.tally('known');
      if (match.outcome === 'recorded') summaries++;
    }
  }
  const write = rowWriter(planning, now);
  for (const { logged, figures, replaces } of written) write({ ...logged, title: labelOf(logged) }, figures, replaces);
  if (written.length > 0) plan.notes.push(summary(written), ...speedWarnings(written.map(({ logged }) => logged)));
  plan.notes.push(...[...retitled].slice(0, RETITLED_LISTED), ...overlapNotes(written, stored, recorded));
  plan.notes.push(...renameNotes(written, stored, placed));
  if (written[0]) noteEffectsInGsm(planning, written[0].logged);
  if (summaries > 0)
    plan.notes.push(`GSM recorded the lines of ${plural(summaries, 'row')}, left out so as not to count twice.`);
}
