// exSTATic's lines file, as we write it and recognise it.
import { unguardFormula } from '../../data/csv-records';

export const LINES_HEADER = ['uuid', 'given_identifier', 'name', 'line', 'time'];

/** The `given_identifier` of our own export, whose text is read back exactly instead of trimmed. */
export const OWN_IDENTIFIER = 'gsm-tui';

/** exSTATic puts a line break on either side of a line. */
export const wrap = (text: string): string => `\n${text}\n`;

const unwrap = (cell: string): string => /^(\r?\n)(.*)\1$/s.exec(cell)?.[2] ?? cell;

interface LineCells {
  uuid: string;
  identifier: string;
  name: string;
  line: string;
}

/** What a row of either of our exports of lines stands for; null for anyone else's row. */
export function readOwnCells({
  uuid,
  identifier,
  name,
  line,
}: LineCells): { game: string; title: string; text: string } | null {
  if (identifier === OWN_IDENTIFIER)
    return { game: unguardFormula(uuid), title: unguardFormula(name), text: unguardFormula(unwrap(line)) };
  if (identifier.startsWith(`${OWN_IDENTIFIER}:`))
    return { game: unwrap(uuid), title: unwrap(name), text: unwrap(line) };
  return null;
}
