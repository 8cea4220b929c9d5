import { numberOrNull, textOrNull } from '../../data/json';
import { UserError } from '../../errors';
import { isoDate, type Day } from '../../stats/calendar';
import type { CsvRow } from './csv-file';
import type { Importing } from './importing';
import { decimalMarkOf, isAmbiguous, parseCount, parseNumber, type DecimalMark } from './numbers';
import { OVERLONG, shown } from './outcome';

const SOURCE = 'exstatic';
/** Nobody reads this many characters a second; times that imply it are in hours. */
const IMPOSSIBLE_PACE = 100;

interface Figures {
  label: string;
  source: string;
  characters: number;
  seconds: number;
}

interface FileRow extends Figures {
  number: number;
  day: Day;
}

interface StoredRow extends Figures {
  id: unknown;
}

/** Returns a reader for `time_read` that takes the decimal mark from the file's unambiguous numbers. */
function durationReader({ file }: Importing, rows: readonly CsvRow[]): (row: CsvRow) => number {
  const marks = new Set<DecimalMark | null>();
  for (const row of rows) {
    for (const column of ['time_read', 'read_speed']) marks.add(decimalMarkOf(row.cell(column)));
    if (isAmbiguous(row.cell('chars_read'))) marks.add(row.cell('chars_read').includes(',') ? '.' : ',');
  }
  marks.delete(null);
  return (row) => {
    const written = row.cell('time_read').trim();
    const clock = /^(\d+):(\d\d):(\d\d)$/.exec(written);
    if (clock) return Number(clock[1]) * 3600 + Number(clock[2]) * 60 + Number(clock[3]);
    const asExported = marks.size === 0 && file.delimiter === ',' && written.includes('.');
    if (isAmbiguous(written) && marks.size !== 1 && !asExported) {
      throw new UserError(
        `In row ${row.number} of ${file.path}, the mark in ${shown(written)} could be a decimal point or group thousands; save the file without thousands separators.`,
      );
    }
    return written === '' ? 0 : parseNumber(written, [...marks][0] ?? '.');
  };
}

function readFigures(importing: Importing, rows: readonly CsvRow[]): FileRow[] {
  const { dates, skips, plan } = importing;
  for (const row of rows) dates.learnFrom(row.cell('date'));
  const durationOf = durationReader(importing, rows);
  const seen = new Set<string>();
  const isRepeat = (row: CsvRow, values: unknown[]): boolean =>
    seen.size === seen.add(JSON.stringify([row.cell('client'), row.cell('uuid') || row.cell('name'), values])).size;
  const figures = rows.flatMap((row): FileRow[] => {
    const day = dates.day(row.cell('date'), row.number);
    const characters = row.cell('chars_read').trim() === '' ? 0 : parseCount(row.cell('chars_read'));
    const seconds = durationOf(row);
    const problem =
      (row.overlong && OVERLONG) ||
      (day === null && `${shown(row.cell('date'))} is not a date`) ||
      (!Number.isSafeInteger(characters) && `${shown(row.cell('chars_read'))} is not a number of characters`) ||
      (!Number.isFinite(seconds) && `${shown(row.cell('time_read'))} is not a number of seconds`) ||
      ((characters < 0 || seconds < 0) && 'a figure is negative') ||
      (characters + seconds === 0 && 'it has neither characters nor time') ||
      (isRepeat(row, [day, characters, seconds]) && 'it repeats an earlier row');
    if (problem) skips.add(row.number, problem);
    // Two devices can each have a row for one title and day.
    const source = [SOURCE, row.cell('client').trim().slice(0, 8)].filter(Boolean).join(':');
    const label = row.cell('name').trim() || row.cell('given_identifier').trim() || 'exSTATic';
    return problem ? [] : [{ number: row.number, day: day!, label, source, characters, seconds }];
  });
  const timed = figures.filter(({ characters, seconds }) => characters > 0 && seconds > 0);
  const inHours =
    timed.filter(({ characters, seconds }) => characters / seconds > IMPOSSIBLE_PACE).length > timed.length / 2;
  if (!inHours || timed.some(({ seconds }) => seconds > 24)) return figures;
  plan.notes.push('Its times are read as hours, as exSTATic wrote them before August 2022.');
  return figures.map((row) => ({ ...row, seconds: row.seconds * 3600 }));
}

function storedRows({ gsm }: Importing): { byDate: Map<string | null, StoredRow[]>; highestId: number } {
  const byDate = new Map<string | null, StoredRow[]>();
  const rows = gsm.rows('third_party_stats', ['id', 'date', 'label', 'source', 'characters_read', 'time_read_seconds']);
  for (const row of rows) {
    const [date, label, source] = [textOrNull(row.date), textOrNull(row.label) ?? '', textOrNull(row.source) ?? ''];
    if (!source.toLowerCase().startsWith(SOURCE)) continue;
    const figures = {
      characters: numberOrNull(row.characters_read) ?? 0,
      seconds: numberOrNull(row.time_read_seconds) ?? 0,
    };
    byDate.set(date, [...(byDate.get(date) ?? []), { id: row.id, label, source, ...figures }]);
  }
  return { byDate, highestId: Number(rows.at(-1)?.id ?? 0) };
}

export async function stageStats(importing: Importing): Promise<void> {
  const { plan, gsm, skips, library, history } = importing;
  if (!gsm.has('third_party_stats')) {
    throw new UserError(
      `${gsm.path} is too old to hold daily statistics; open it once in GSM 2026.3 or later, or import into a new database with --db.`,
    );
  }
  plan.noun = 'row';
  const rows: CsvRow[] = [];
  for await (const row of importing.rows()) rows.push(row);
  const { byDate, highestId } = storedRows(importing);
  /** Takes out the first stored row that fits, so that each answers for one row of the file. */
  const claim = (row: FileRow, fits: (stored: StoredRow) => boolean): StoredRow | undefined => {
    const candidates = byDate.get(isoDate(row.day)) ?? [];
    return candidates.some(fits) ? candidates.splice(candidates.findIndex(fits), 1)[0] : undefined;
  };
  const unmatched = readFigures(importing, rows).filter((row) => {
    // Not by title, which exSTATic lets the reader change.
    const same = claim(
      row,
      (stored) => stored.characters === row.characters && Math.abs(stored.seconds - row.seconds) < 1,
    );
    if (same) skips.addKnown();
    return !same;
  });

  const daysWithLines = new Set(history.days.map(({ day }) => day));
  let overlapping = 0;
  for (const row of unmatched) {
    // A day that was still going at an earlier export has grown since. An older export must not shrink it again.
    const earlier = claim(row, (stored) => stored.source === row.source && stored.label === row.label);
    if (earlier && (earlier.characters > row.characters || earlier.seconds > row.seconds + 1)) {
      skips.add(row.number, 'the database has larger figures for that title and day');
      continue;
    }
    const figures = {
      characters_read: String(row.characters),
      time_read_seconds: String(Math.round(row.seconds * 1000) / 1000),
    };
    const identity = {
      date: isoDate(row.day),
      source: row.source,
      label: row.label,
      created_at: String(library.now()),
    };
    if (earlier) plan.changeRow('third_party_stats', 'update', earlier.id, figures);
    else plan.addThirdPartyRow(`row ${row.number}`, highestId, { ...figures, ...identity });
    const [characters, seconds] = [row.characters - (earlier?.characters ?? 0), row.seconds - (earlier?.seconds ?? 0)];
    plan.whatIf.thirdPartyRow({ day: row.day, characters, seconds });
    const text = `${identity.date}: ${row.characters} characters in ${Math.round(row.seconds / 60)} min`;
    plan.count({
      id: `row ${row.number}`,
      time: null,
      game: row.label,
      text,
      note: earlier ? `was ${earlier.characters}` : '',
    });
    if (daysWithLines.has(row.day)) overlapping++;
  }
  if (overlapping > 0)
    plan.notes.push(
      `${overlapping} of these fall on days that have lines; if that is the same reading, it will count twice.`,
    );
}
