import { readFileSync } from 'node:fs';

/** The encoding that a byte-order mark declares or, for UTF-16 without one, that its zero bytes give away. */
export function markedEncoding(head: Buffer): string | null {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return 'utf-8';
  if ((head[0] === 0xff && head[1] === 0xfe) || (head[0] !== 0 && head[1] === 0 && head[3] === 0)) return 'utf-16le';
  if ((head[0] === 0xfe && head[1] === 0xff) || (head[0] === 0 && head[1] !== 0 && head[2] === 0)) return 'utf-16be';
  return null;
}

/** Reads a small text file as Notepad or PowerShell may have saved it. */
export function readTextFile(path: string): string {
  const bytes = readFileSync(path);
  return new TextDecoder(markedEncoding(bytes) ?? 'utf-8').decode(bytes);
}
