import { markWords } from '../knowledge';
import type { WordFrequencies } from '../rules/frequencies';
import { readFrequencies } from '../vocabulary';
import { UsageError } from '../../../core/errors';
import { plural } from '../../../text/format';
import type { WordMark } from '../rules/word-list';
import { withLibrary } from '../../../command/context';
import type { Invocation } from '../../../command/invocation';
import { print, refuseCsv, warn } from '../../../command/output';

const MARKS: Record<string, WordMark | null> = { known: 'known', ignore: 'ignored', unmark: null };

/** Nothing is known to be unread before the first count. */
const unreadWords = ({ words: read, find }: WordFrequencies, words: string[]): string[] =>
  read.size > 0 ? words.filter((word) => !find(word).some((id) => read.has(id))) : [];

export function run({ name, args, options }: Invocation): Promise<void> {
  refuseCsv(options);
  const mark = MARKS[name] ?? null;
  // A Japanese keyboard puts a wide space or 、 between words, which the shell does not split at.
  const words = [...new Set(args.flatMap((arg) => arg.normalize('NFKC').split(/[\s、,]+/)).filter(Boolean))];
  if (words.length === 0) throw new UsageError('No word was given; name one in its dictionary form, such as 食べる.');
  return withLibrary(options, async ({ library }) => {
    const { frequencies } = await readFrequencies(library, { span: null, game: null, everything: true });
    markWords(library.store, frequencies, words, mark, library.now());
    const unread = mark ? unreadWords(frequencies, words) : [];
    if (unread.length > 0)
      warn(`Not among the words you have read: ${unread.join(', ')}; marks go by dictionary form.`);
    return print(options, {
      json: () => ({ words, mark }),
      text: () => [`${plural(words.length, 'word')} ${mark ? `marked ${mark}` : 'unmarked'}.`],
    });
  });
}
