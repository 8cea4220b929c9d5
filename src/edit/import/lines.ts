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

/** Smaller numbers are not seconds since 1970: perhaps a spreadsheet's day number, or a duration. */
const EARLIEST_TIME = 1e8;

/** Seconds, whether written so or in milli-, micro- or nanoseconds, and how precisely. */
function timeOf({ dates }: Importing, row: CsvRow): { time: number; resolution: number } {
  const written = row.cell('time');
  const number = parseNumber(written, '.');
  if (Number.isNaN(number))
    return { time: lineTime(dates.instant(written, row.number)), resolution: /:\d\d:/.test(written) ? 1 : 60 };
  const scale = [1, 1e3, 1e6, 1e9].find((unit) => number / unit < 1e11) ?? 1;
  return { time: lineTime(number / scale), resolution: resolutionOf(written) / scale };
}

/** Returns the rule for a name's game: GSM's own, so that an import here and one there agree. */
function gameFinder({ plan, gsm, refs }: Importing): (name: string) => GameRef {
  const rows = readCatalog(gsm).games;
  const resolve = gameResolver(rows);
  const found = new Map<string, GameRef>();
  return (name) => {
    if (found.has(name)) return found.get(name)!;
    let id =
      rows.find((row) => row.id === resolve(['', name]))?.id ?? refs.find((ref) => ref[0] && ref[1] === name)?.[0];
    if (!id && gsm.has('games') && gsm.has('game_lines', 'game_id')) {
      id = randomUUID();
      const lists = { links: '[]', manual_overrides: '[]', genres: '[]', tags: '[]' };
      plan.changeRow('games', 'insert', id, {
        title_original: name,
        obs_scene_name: name,
        character_count: '0',
        completed: '0',
        ...lists,
      });
    }
    return found.set(name, [id ?? '', name]).get(name)!;
  };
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

  for await (const row of importing.rows()) {
    const ours = row.cell('given_identifier').trim() === OWN_IDENTIFIER;
    const text = ours ? unwrapLine(row.cell('line')) : row.cell('line').trim().replaceAll('\r\n', '\n');
    const name = ours
      ? unguardFormula(row.cell('name'))
      : row.cell('name').trim() || row.cell('given_identifier').trim();
    const { time, resolution } = timeOf(importing, row);
    const problem =
      (row.overlong && OVERLONG) ||
      (row.cell('time').trim() === '' && 'it has no time') ||
      (!(time >= (ours ? 0 : EARLIEST_TIME)) && `${shown(row.cell('time'))} is not a time`) ||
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
    else if (!plan.addLine(id, time, text, gameNamed(name), otherColumns))
      skips.add(row.number, 'it repeats an earlier row');
  }
  // A round time can be exact by chance, but not in most rows.
  if (rounded > timed / 2) {
    throw new UserError(
      `The times in ${file.path} have lost their seconds (${example}); export it from exSTATic again without saving it in a spreadsheet.`,
    );
  }
}
