import { UsageError } from '../../../core/errors';
import { foldTitle } from '../../../core/fold-title';
import { totalOf, type Figures } from './entry';
import { groupBy } from './days/stored-rows';
import type { FileEntries, FileEntry } from './formats/format';

const READING =
  /\b(read(ing|er|s)?|vns?|lns?|(web|light|visual)?novels?|e?-?books?|manga|comics?|kindle|kobo|ttu|mokuro|articles?|eroge)\b|読書|多読|精読|読む|リーディング|小説|ノベル|ラノベ|漫画|マンガ|まんが|書籍|エロゲ|^本$/i;
const OTHER =
  /\b(watch|listen|anime|audio|podcast|movie|film|drama|youtube|netflix|livestream|tv\b|video(?! ?game)|subs\b|subtitle|anki|srs|flashcard|grammar|text ?book|work ?book|output|speak|writing|shadowing)|視聴|リスニング|アニメ|動画|映画|ドラマ|ラジオ|文法|会話/i;

const UNNAMED = '(blank)';
const WITH_CHARACTERS = ' (with characters)';

/** One kind of thing that a log records, and whether the import takes it. */
export interface Activity extends Figures {
  name: string;
  taken: boolean;
}

/** What an activity is known to be. "Audio book" and "Listening while reading" are not reading. */
export function kindOfActivity(name: string): 'reading' | 'other' | null {
  const words = name.normalize('NFKC').replaceAll('_', ' ');
  return OTHER.test(words) ? 'other' : READING.test(words) ? 'reading' : null;
}

/** Whether a name that the user gave stands for a listed activity. A whole activity includes its rows with characters. */
const standsFor = (given: string, listed: string): boolean =>
  [given, given + WITH_CHARACTERS].map(foldTitle).includes(foldTitle(listed));

export const isChosen = (listed: string, chosen: readonly string[]): boolean =>
  chosen.some((given) => standsFor(given, listed));

interface Listed {
  name: string;
  entries: FileEntry[];
  isReading: boolean;
}

/** A row with characters is reading whatever it is called, so an activity that has both kinds of row is listed as two. */
function listActivities({ entries, alsoReading }: FileEntries): Listed[] {
  const named = entries.filter(({ activity }) => activity !== undefined);
  return [...groupBy(named, ({ activity }) => foldTitle(activity!)).values()].flatMap((all) => {
    const name = all[0]!.activity || UNNAMED;
    const counted = all.filter(({ characters }) => characters > 0);
    const isReading = kindOfActivity(name) === 'reading' || name === alsoReading || counted.length === all.length;
    if (isReading || counted.length === 0) return [{ name, entries: all, isReading }];
    return [
      { name: name + WITH_CHARACTERS, entries: counted, isReading: true },
      { name, entries: all.filter(({ characters }) => characters === 0), isReading: false },
    ];
  });
}

/** Keeps the entries of the `chosen` activities, or with no choice, those known to be reading. */
export function chooseActivities(
  content: FileEntries,
  chosen: readonly string[] | undefined,
): { entries: FileEntry[]; activities: Activity[] } {
  const listed = listActivities(content);
  const missing = chosen?.find((given) => !listed.some(({ name }) => standsFor(given, name)));
  if (missing !== undefined) {
    const names = listed.map(({ name }) => `"${name}"`).join(', ');
    throw new UsageError(
      `The file has no activity "${missing}"; ${names ? `give --activity one of ${names}` : 'it has none, so leave --activity out'}.`,
    );
  }
  const isTaken = ({ name, isReading }: Listed): boolean => (chosen ? isChosen(name, chosen) : isReading);
  const leftOut = new Set(listed.flatMap((activity) => (isTaken(activity) ? [] : activity.entries)));
  return {
    entries: content.entries.filter((entry) => !leftOut.has(entry)),
    activities: listed
      .map((activity) => ({ name: activity.name, ...totalOf(activity.entries), taken: isTaken(activity) }))
      .sort((a, b) => Number(b.taken) - Number(a.taken) || b.seconds - a.seconds),
  };
}
