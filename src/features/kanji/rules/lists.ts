import { officialForm, type KanjiCount } from '../../../core/kanji';

/** A grade or level of 0 means none. Grade 8 is the rest of the jōyō list, and 9 the kanji for names. */
type KanjiFacts = [grade: number, jlpt: number, readings: string, meanings: string];
export type KanjiDictionary = Record<string, KanjiFacts>;

export const GROUPINGS = ['frequency', 'JLPT', 'grade', 'jōyō'] as const;
export type Grouping = (typeof GROUPINGS)[number];

/** `seen` is absent for a kanji of the list that has not been read. */
export interface ListedKanji {
  kanji: string;
  seen?: KanjiCount;
}

export interface KanjiGroup {
  name: string;
  /** Most read first, then the unseen. */
  members: ListedKanji[];
  seen: number;
  /** Null for the group of everything on no list. */
  total: number | null;
  /** Set where `seen` counts only some of the kanji read, to say which. */
  filter?: string;
}

const LISTS: Record<Exclude<Grouping, 'frequency'>, [name: string, has: (facts: KanjiFacts) => boolean][]> = {
  JLPT: [5, 4, 3, 2, 1].map((level) => [`N${level}`, ([, jlpt]) => jlpt === level]),
  grade: [1, 2, 3, 4, 5, 6, 8, 9].map((level) => [
    { 8: 'Secondary school', 9: 'Names' }[level] ?? `Grade ${level}`,
    ([grade]) => grade === level,
  ]),
  jōyō: [['Jōyō', ([grade]) => grade >= 1 && grade <= 8]],
};

const combined = (a: KanjiCount, b: KanjiCount): KanjiCount => ({
  kanji: a.kanji,
  count: a.count + b.count,
  lifetime: a.lifetime + b.lifetime,
  firstSeen: Math.min(a.firstSeen, b.firstSeen),
  lastSeen: Math.max(a.lastSeen, b.lastSeen),
});

/** A list's kanji counts as seen when either of its forms was read. */
function withVariantsJoined(counts: readonly KanjiCount[]): Map<string, KanjiCount> {
  const joined = new Map<string, KanjiCount>();
  for (const entry of counts) {
    const other = joined.get(officialForm(entry.kanji));
    joined.set(officialForm(entry.kanji), other ? combined(other, entry) : entry);
  }
  return joined;
}

/** By lifetime, as the grid is coloured, so that each colour forms one band. */
const mostSeenFirst = ({ seen: a }: { seen?: KanjiCount }, { seen: b }: { seen?: KanjiCount }): number =>
  (b?.lifetime ?? 0) - (a?.lifetime ?? 0) || (b?.count ?? 0) - (a?.count ?? 0);

export function groupKanji(
  counts: readonly KanjiCount[],
  grouping: Exclude<Grouping, 'frequency'>,
  dictionary: KanjiDictionary,
): KanjiGroup[] {
  const unlisted = withVariantsJoined(counts);
  const entries = Object.entries(dictionary).filter(([kanji]) => officialForm(kanji) === kanji);
  const groups = LISTS[grouping].map(([name, has]): KanjiGroup => {
    const members = entries
      .filter(([, facts]) => has(facts))
      .map(([kanji]) => ({ kanji: unlisted.get(kanji)?.kanji ?? kanji, seen: unlisted.get(kanji) }));
    for (const { kanji } of members) unlisted.delete(officialForm(kanji));
    members.sort(mostSeenFirst);
    return { name, members, seen: members.filter(({ seen }) => seen).length, total: members.length };
  });
  const others = [...unlisted.values()].map((seen) => ({ kanji: seen.kanji, seen })).sort(mostSeenFirst);
  return [...groups, { name: 'Other', members: others, seen: others.length, total: null }];
}
