import { randomUUID } from 'node:crypto';
import { digest } from '../../data/digest';

/** Where a third-party row came from. The device and the key tell it from its neighbours when a title is renamed. */
export interface RowSource {
  program: string;
  device: string;
  titleKey: string;
}

/**
 * A source as it is stored: `program[:device][#titleKey]`. GSM shows each distinct `source` as a program, so all but
 * that goes into `source_id` where there is one, followed by `@` and a UUID, since GSM keeps that column unique.
 */
export function sourceColumns(
  { program, device, titleKey }: RowSource,
  hasSourceId: boolean,
): { source: string; source_id?: string } {
  const details = `${device && `:${device}`}${titleKey && `#${titleKey}`}`;
  return hasSourceId && details
    ? { source: program, source_id: `${details}@${randomUUID()}` }
    : { source: program + details };
}

/** The whole of a stored source, whichever columns hold it. */
export const joinSource = (source: string, sourceId: string): string =>
  source + (/^([:#].*)@[\da-f-]{36}$/s.exec(sourceId)?.[1] ?? '');

export function parseSource(source: string): RowSource {
  const [, program = '', device = '', titleKey = ''] = /^([^:#]*)(?::([^#]*))?(?:#(.*))?$/s.exec(source) ?? [];
  return { program: program.toLowerCase(), device, titleKey };
}

/** A short key for a program's own id of a title; empty for none. */
export const titleKeyOf = (id: string): string => id && digest(id).slice(0, 8);

/** The source that GSM gives an entry made by hand. */
export const BY_HAND = 'manual';

/** GSM's label for a third-party row without a title. */
export const UNTITLED_ENTRY = 'Manual entry';
