/**
 * Lists of text by slot name, each running from common to rare. An entry may hold `{slot}`s, which are filled from
 * the lists of that name. Every line of a game starts as `{line}`.
 */
export type Phrasebook = Record<string, readonly string[]>;

/** Splits at spaces and line breaks, but not at the full-width space that follows ！ or ？ within a line. */
export const entries = (list: string): string[] => list.trim().split(/[ \n]+/);

export function phrasebook(lists: Record<string, string>): Phrasebook {
  return Object.fromEntries(Object.entries(lists).map(([slot, list]) => [slot, entries(list)]));
}
