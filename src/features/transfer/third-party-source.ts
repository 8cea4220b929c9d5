import { digest } from '../../data/digest';

/**
 * The `source` of a third-party row, written `program[:device][#titleKey]`. The table has no other column in which
 * a row can keep what tells it from its neighbours when a title is renamed.
 */
export interface RowSource {
  program: string;
  device: string;
  titleKey: string;
}

export const formatSource = ({ program, device, titleKey }: RowSource): string =>
  `${program}${device && `:${device}`}${titleKey && `#${titleKey}`}`;

export function parseSource(source: string): RowSource {
  const [, program = '', device = '', titleKey = ''] = /^([^:#]*)(?::([^#]*))?(?:#(.*))?$/s.exec(source) ?? [];
  return { program: program.toLowerCase(), device, titleKey };
}

/** A short key for a program's own id of a title; empty for none. */
export const titleKeyOf = (id: string): string => id && digest(id).slice(0, 8);

/** GSM's label for a third-party row without a title. */
export const UNTITLED_ENTRY = 'Manual entry';
