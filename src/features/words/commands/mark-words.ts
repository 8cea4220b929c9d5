import { saveMarks } from '../knowledge';
import { wordIndexOf, type WordIndex } from '../word-index';
import { UsageError } from '../../../core/errors';
import { plural } from '../../../text/format';
import type { WordMark } from '../rules/word-list';
import { withLibrary } from '../../../command/context';
import type { Invocation } from '../../../command/invocation';
import { print, refuseCsv, warn } from '../../../command/output';

const MARKS: Record<string, WordMark | null> = { known: 'known', ignore: 'ignored', unmark: null };

/** Nothing is known to be unread before the first count. */
async function unreadWords(index: WordIndex, words: string[]): Promise<string[]> {
  const read = await index.use((file) => new Set(file.lexicon().map(({ word }) => word)));
  return read.size > 0 ? words.filter((word) => !read.has(word)) : [];
}

export function run({ name, args, options }: Invocation): Promise<void> {
  refuseCsv(options);
  const mark = MARKS[name] ?? null;
  // A Japanese keyboard puts a wide space or 、 between words, which the shell does not split at.
  const words = [...new Set(args.flatMap((arg) => arg.normalize('NFKC').split(/[\s、,]+/)).filter(Boolean))];
  if (words.length === 0) throw new UsageError('No word was given; name one in its dictionary form, such as 食べる.');
  return withLibrary(options, async ({ library }) => {
    saveMarks(library.store, words, mark, library.now());
    const unread = mark ? await unreadWords(wordIndexOf(library), words) : [];
    if (unread.length > 0)
      warn(`Not among the words you have read: ${unread.join(', ')}; marks go by dictionary form.`);
    return print(options, {
      json: () => ({ words, mark }),
      text: () => [`${plural(words.length, 'word')} ${mark ? `marked ${mark}` : 'unmarked'}.`],
    });
  });
}
