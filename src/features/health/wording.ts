import { dotted, plural, spanLabel } from '../../text/format';
import { timesLabel } from '../../text/left-out';
import type { Finding } from './findings';

export const ALL_SOUND = 'No faults found: the lines look as they were read.';

export const oneRow = (text: string): string => text.replace(/\r?\n/g, '\\n');

/** Several stored lines on one row. */
export const storedText = (lines: readonly string[]): string => lines.map(oneRow).join(' | ');

export const findingSize = ({ lines, extraCharacters }: { lines: number; extraCharacters: number }): string =>
  dotted(plural(lines, 'line'), extraCharacters > 0 && `${plural(extraCharacters, 'character')} too many`);

export const findingTime = ({ remedy, span }: Finding): string =>
  remedy.kind === 'exclude' ? timesLabel(remedy) : spanLabel(span);

export const unexamined = (archivedLines: number): string[] =>
  archivedLines > 0 ? [`Not looked at: ${plural(archivedLines, 'archived line')}, whose text is gone.`] : [];
