import { randomUUID } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { OWN_IDENTIFIER, unguardFormula, unwrapLine } from '../../data/exstatic';
import { gameResolver } from '../../data/games';
import { readCatalog } from '../../data/gsm/catalog';
import { lineTime, type GameRef } from '../../data/gsm/line-fields';
import { UserError } from '../../errors';
import type { CsvRow } from './csv-file';
import type { Importing } from './importing';
import { knownLines } from './known-lines';
import { parseNumber, resolutionOf } from './numbers';
import { OVERLONG, shown } from './outcome';

/** From 1973 to 2100. Other numbers are something else: a spreadsheet's day number, or a date run together. */
const PLAUSIBLE = { from: 1e8, to: 4.1e9 };
/** The end of one row and the start of the next, inside a line's text. */
const SWALLOWED_ROW = /[,;\t]\d{10}[\d.,]*[\r\n]+[^\n]*[,;\t]/;

/** Seconds, whether written so or in milli-, micro- or nanoseconds, and how precisely. */
function timeOf({ dates }: Importing, row: CsvRow): { time: number; resolution: number } {
  const written = row.cell('time');
  const number = parseNumber(written, '.');
  if (Number.isNaN(number))
    return { time: lineTime(dates.instant(written, row.number)), resolution: /:\d\d:/.test(written) ? 1 : 60 };
  const scale = [1, 1e3, 1e6, 1e9].find((unit) => number / unit < 1e11) ?? 1;
  return { time: lineTime(number / scale), resolution: resolutionOf(written) / scale };
}

/**
 * Returns the rule for a row's game. Our own export carries the game's id. Otherwise it goes by name, as GSM's import
 * does, so that an import here and one there agree.
 */
function gameFinder({ plan, gsm, refs }: Importing): (name: string, exportedId: string) => GameRef {
  const rows = readCatalog(gsm).games;
  const resolve = gameResolver(rows);
  const found = new Map<string, GameRef>();
  const byName = (name: string): string | undefined =>
    rows.find((row) => row.id === resolve(['', name]))?.id ?? refs.find((ref) => ref[0] && ref[1] === name)?.[0];
  const create = (id: string, name: string): string => {
    if (!gsm.has('games') || !gsm.has('game_lines', 'game_id')) return '';
    const lists = { links: '[]', manual_overrides: '[]', genres: '[]', tags: '[]' };
    plan.changeRow('games', 'insert', id, {
      title_original: name,
      obs_scene_name: name,
      character_count: '0',
      completed: '0',
      ...lists,
    });
    return id;
  };
  const find = (name: string, exportedId: string): GameRef => {
    const row = rows.find(({ id }) => id === exportedId);
    const known = exportedId && refs.findLast((ref) => resolve(ref) === exportedId);
    if (row || known) return row ? [row.id, row.sceneName ?? row.original ?? name] : (known as GameRef);
    return [byName(name) ?? create(exportedId && exportedId !== name ? exportedId : randomUUID(), name), name];
  };
  return (name, exportedId) => {
    const key = `${exportedId}\n${name}`;
    return found.get(key) ?? found.set(key, find(name, exportedId)).get(key)!;
  };
}

/** Written-out times may settle the order of day and month only in a later row. */
async function learnDateOrder({ file, dates }: Importing): Promise<void> {
  let first = true;
  for await (const row of file.rows()) {
    // A file that starts with numbers is taken to go on with them, which spares reading it twice.
    if (first && !Number.isNaN(parseNumber(row.cell('time'), '.'))) return;
    first = false;
    dates.learnFrom(row.cell('time'));
  }
}

export async function stageLines(importing: Importing): Promise<void> {
  const { plan, gsm, file, skips, library } = importing;
  const isKnown = knownLines(gsm);
  const hasId = gsm.prepare('SELECT 1 FROM game_lines WHERE id = ?');
  const gameNamed = gameFinder(importing);
  const now = String(library.now());
  const media = {
    screenshot_in_anki: '',
    audio_in_anki: '',
    screenshot_path: '',
    audio_path: '',
    replay_path: '',
    translation: '',
  };
  const otherColumns = { ...media, language: library.config.language, last_modified: now, created_at: now };
  let [timed, rounded, example] = [0, 0, ''];

  await learnDateOrder(importing);

  for await (const row of importing.rows()) {
    const ours = row.cell('given_identifier').trim() === OWN_IDENTIFIER;
    const text = ours ? unwrapLine(row.cell('line')) : row.cell('line').trim().replaceAll('\r\n', '\n');
    const name = ours
      ? unguardFormula(row.cell('name'))
      : row.cell('name').trim() || row.cell('given_identifier').trim();
    const { time, resolution } = timeOf(importing, row);
    if (!ours && SWALLOWED_ROW.test(text)) {
      throw new UserError(
        `${file.path} has a quote that is never closed, in row ${row.number}; mend it, or export the file again.`,
      );
    }
    const problem =
      (row.overlong && OVERLONG) ||
      (row.cell('time').trim() === '' && 'it has no time') ||
      (!(ours ? time >= 0 : time >= PLAUSIBLE.from && time <= PLAUSIBLE.to) &&
        `${shown(row.cell('time'))} is not a time`) ||
      (text === '' && !ours && 'it has no text') ||
      (name === '' && 'it has no game name');
    if (problem) {
      skips.add(row.number, problem);
      continue;
    }
    timed++;
    if (resolution > 10 && rounded++ === 0) example = `${shown(row.cell('time'))} in row ${row.number}`;
    // The same in every import of this line, and in time order, which keeps the index's writes together.
    const id = `${row.cell('uuid').trim() || name}|${Math.round(time * 1e6)}-${crc32(text).toString(16)}`;
    if (isKnown(time, text) || gsm.read(() => hasId.get(id))) skips.addKnown();
    else if (!plan.addLine(id, time, text, gameNamed(name, ours ? unguardFormula(row.cell('uuid')) : ''), otherColumns))
      skips.add(row.number, 'it repeats an earlier row');
  }
  // A round time can be exact by chance, but not in most rows.
  if (rounded > timed / 2) {
    throw new UserError(
      `The times in ${file.path} have lost their seconds (${example}); export it from exSTATic again without saving it in a spreadsheet.`,
    );
  }
}
