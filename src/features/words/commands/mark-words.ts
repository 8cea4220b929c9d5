import { EVERYTHING } from '../../../core/scope';
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { withLibrary } from '../../../command/context';
import type { Invocation } from '../../../command/invocation';
import { print, refuseCsv, warn } from '../../../command/output';
import { withProgress } from '../../../command/progress-bar';
import { UsageError } from '../../../core/errors';
import type { Library } from '../../../data/library';
import { count, plural } from '../../../text/format';
import { wholeNumber } from '../../../text/typed-numbers';
import { markWords } from '../knowledge';
import { readListFile } from '../list-file';
import { markBatch, type BatchOutcome, type WordToMark } from '../mark-batches';
import { usageIn, type WordFrequencies } from '../rules/frequencies';
import type { WordMark } from '../rules/word-list';
import { readFrequencies } from '../vocabulary';
import { wordIndexOf } from '../word-index';
import { takeBack } from './batches';

interface Options {
  file?: string;
  seen?: string;
  batch?: string;
}

const MARKS: Record<string, WordMark | null> = { known: 'known', ignore: 'ignored', unmark: null };

/** Nothing is known to be unread before the first count. */
const unreadWords = ({ words: read, find }: WordFrequencies, words: string[]): string[] =>
  read.size > 0 ? words.filter((word) => !find(word).some((id) => read.has(id))) : [];

const isPath = (arg: string): boolean =>
  /\.(txt|[ct]sv|json|xlsx?)$/i.test(arg) ||
  (/^[ -~]{1,255}$/.test(arg) && (/[/\\]/.test(arg) || Boolean(statSync(arg, { throwIfNoEntry: false })?.isFile())));

function typedWords({ name, args }: Invocation): string[] {
  const path = name !== 'unmark' && args.find(isPath);
  if (path) throw new UsageError(`${path} looks like a file; \`gsm-tui words known --file ${path}\` marks its words.`);
  // A Japanese keyboard puts a wide space or 、 between words, which the shell does not split at.
  return [...new Set(args.flatMap((arg) => arg.normalize('NFKC').split(/[\s、,]+/)).filter(Boolean))];
}

const wordsSeen = (frequencies: WordFrequencies, fewestLines: number): WordToMark[] =>
  usageIn(frequencies, null)
    .filter(({ lines }) => lines >= fewestLines)
    .map(({ word }) => ({ word: word.id }));

/** With `--seen`, as `words` counts them, and only once every line is counted. */
async function frequenciesFor(library: Library, isSeenAsked: boolean): Promise<WordFrequencies> {
  const read = async (): Promise<WordFrequencies> =>
    (await readFrequencies(library, { ...EVERYTHING, everything: !isSeenAsked })).frequencies;
  return isSeenAsked ? withProgress('Counting words', (task) => wordIndexOf(library).countAndRead(task, read)) : read();
}

const batchLines = ({ batch, alreadyMarked }: BatchOutcome, skippedRows: number): string[] =>
  [
    alreadyMarked > 0 && `${count(alreadyMarked)} had a mark already, and kept it.`,
    skippedRows > 0 && `${plural(skippedRows, 'row')} held no Japanese word, or a whole sentence.`,
    batch !== null && `\`gsm-tui words unmark --batch ${batch}\` takes this batch back.`,
  ].filter((line) => line !== false);

export function run(invocation: Invocation<Options>): Promise<void> {
  const { name, options } = invocation;
  refuseCsv(options);
  const mark = MARKS[name] ?? null;
  const typed = typedWords(invocation);
  if (options.batch !== undefined) {
    if (typed.length > 0) throw new UsageError('Give either words or --batch.');
    return takeBack(options.batch, options);
  }
  const seen = options.seen === undefined ? null : wholeNumber(options.seen, '--seen', 1);
  const file = options.file === undefined ? null : readListFile(options.file);
  if (typed.length === 0 && !file && !seen)
    throw new UsageError('No word was given; name one in its dictionary form, such as 食べる.');
  return withLibrary(options, async ({ library }) => {
    const { store } = library;
    const frequencies = await frequenciesFor(library, seen !== null);
    if (typed.length > 0) markWords(store, frequencies, typed, mark, library.now());
    const unread = mark ? unreadWords(frequencies, typed) : [];
    if (unread.length > 0)
      warn(`Not among the words you have read: ${unread.join(', ')}; marks go by dictionary form.`);
    const listed = [...(file?.words ?? []), ...(seen ? wordsSeen(frequencies, seen) : [])];
    const sources = [options.file && basename(options.file), seen && `seen in ${plural(seen, 'line')}`];
    const outcome = markBatch(store, frequencies, listed, sources.filter(Boolean).join(', '), library.now());
    const words = [...typed, ...outcome.words];
    const skippedRows = file?.skippedRows ?? 0;
    return print(options, {
      json: () => ({ ...outcome, words, mark, marked: mark ? words.length : 0, skippedRows }),
      text: () => [
        `${plural(words.length, 'word')} ${mark ? `marked ${mark}` : 'unmarked'}.`,
        ...batchLines(outcome, skippedRows),
      ],
    });
  });
}
