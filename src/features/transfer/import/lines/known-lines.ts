import type { GameRef } from '../../../../data/gsm/line-fields';
import { codePointCount } from '../../../../core/characters';
import type { FileLine } from '../formats/format';
import { hasExactTime, SAME_INSTANT, type StoredLine } from './stored-lines';

/** Whether one text is what is left of the other after a strip or a repair. */
function isCutFrom(one: string, other: string): boolean {
  const shorter = one.length < other.length ? one : other;
  const longer = shorter === one ? other : one;
  let matched = 0;
  for (let at = 0; at < longer.length; at++) if (longer[at] === shorter[matched]) matched++;
  return shorter !== '' && matched === shorter.length;
}

/** Whether a stored line is a file's line, edited or archived since. Either can change its text, but not its time. */
function isEditedFrom(line: FileLine, stored: StoredLine, isInItsGame: boolean): boolean {
  const isArchived = stored.text === null;
  const isAlike = isArchived
    ? stored.length === codePointCount(line.text)
    : isCutFrom(stored.text!.trim(), line.text.trim());
  if (Math.abs(stored.time - line.time) > SAME_INSTANT) return isAlike && isInItsGame;
  if (hasExactTime(line)) return isAlike || isInItsGame || stored.wasMoved;
  return isAlike || (isArchived && isInItsGame);
}

/**
 * Those of a file's lines, all of one time, that the database lacks. `stored` are its lines at that time. Each answers
 * for one text of the file, and unchanged ones are paired first.
 */
export function newLines(
  lines: readonly FileLine[],
  stored: readonly StoredLine[],
  isGameOf: (line: FileLine, ref: GameRef) => boolean,
): readonly FileLine[] {
  if (stored.length === 0) return lines;
  const textsInFile = new Set(lines.map(({ text }) => text.trim()));
  const knownTexts = new Set(stored.map(({ text }) => text?.trim()));
  const unclaimed = stored.filter(({ text }) => text === null || !textsInFile.has(text.trim()));
  return lines.filter((line) => {
    if (knownTexts.has(line.text.trim())) return false;
    const edited = unclaimed.findIndex((other) => isEditedFrom(line, other, isGameOf(line, other.ref)));
    if (edited < 0) return true;
    unclaimed.splice(edited, 1);
    knownTexts.add(line.text.trim());
    return false;
  });
}
