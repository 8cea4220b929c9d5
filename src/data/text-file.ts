import { readFileSync } from 'node:fs';

/** The encoding that a byte-order mark declares or, for UTF-16 without one, that its zero bytes give away. */
export function markedEncoding(head: Buffer): string | null {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return 'utf-8';
  if ((head[0] === 0xff && head[1] === 0xfe) || (head[0] !== 0 && head[1] === 0 && head[3] === 0)) return 'utf-16le';
  if ((head[0] === 0xfe && head[1] === 0xff) || (head[0] === 0 && head[1] !== 0 && head[2] === 0)) return 'utf-16be';
  return null;
}

export function decodeStrictly(bytes: Buffer, encoding: string): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

export interface DecodedText {
  text: string;
  /** Set when the file is not Unicode: the code page that it was taken to be in. */
  guessedEncoding: 'Shift_JIS' | 'GBK' | 'Windows-1252' | null;
}

/** Nearly any Shift_JIS is valid GBK. GBK read as Shift_JIS is invalid, or half-width kana with no ordinary ones. */
function decodeCodePage(bytes: Buffer): DecodedText {
  const japanese = decodeStrictly(bytes, 'shift_jis');
  const chinese = decodeStrictly(bytes, 'gbk');
  const isGarbled = (text: string): boolean => /[\uff61-\uff9f\p{Co}]/u.test(text) && !/[ぁ-ヶ]/.test(text);
  if (japanese !== null && (chinese === null || !isGarbled(japanese)))
    return { text: japanese, guessedEncoding: 'Shift_JIS' };
  if (chinese !== null) return { text: chinese, guessedEncoding: 'GBK' };
  return { text: new TextDecoder('windows-1252').decode(bytes), guessedEncoding: 'Windows-1252' };
}

/** Reads a small text file as Notepad or PowerShell may have saved it. */
export function decodeTextFile(path: string): DecodedText {
  const bytes = readFileSync(path);
  const marked = markedEncoding(bytes);
  const text = marked ? new TextDecoder(marked).decode(bytes) : decodeStrictly(bytes, 'utf-8');
  return text === null ? decodeCodePage(bytes) : { text, guessedEncoding: null };
}

export const readTextFile = (path: string): string => decodeTextFile(path).text;
