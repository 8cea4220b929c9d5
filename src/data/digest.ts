import { createHash } from 'node:crypto';

/** A short name for some content. It detects change; it is not a defence against forgery. */
export function digest(...parts: string[]): string {
  const hash = createHash('sha1');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex').slice(0, 24);
}
