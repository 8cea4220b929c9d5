/** exSTATic's lines file, as we write it and recognise it. */
export const LINES_HEADER = ['uuid', 'given_identifier', 'name', 'line', 'time'];

/** The `given_identifier` of our own export, whose text is read back exactly instead of trimmed. */
export const OWN_IDENTIFIER = 'gsm-tui';

const FORMULA = /^'*\s*[=+\-@＝＋－＠]|^'*[\t\r]/;

/** Keeps a spreadsheet from running text as a formula. Text that already starts so gets one more, so it reverses. */
export const guardFormula = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

export const unguardFormula = (text: string): string =>
  text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;

/** exSTATic puts a line break on either side of a line. */
export const wrapLine = (text: string): string => `\n${guardFormula(text)}\n`;

export function unwrapLine(cell: string): string {
  const wrapped = /^(\r?\n)(.*)\1$/s.exec(cell);
  return unguardFormula(wrapped ? wrapped[2]! : cell);
}
