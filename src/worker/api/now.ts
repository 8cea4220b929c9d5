import { oneAtATime } from '../../data/progress';
import { judgedLines } from '../../data/rollup/day-lines';
import { NewWords, type NewWord } from '../../features/now/new-words';
import { sessionProgress, type SessionProgress } from '../../features/now/progress';
import { isComplete } from '../../features/words/rules/counted-lines';
import { readFrequencies } from '../../features/words/vocabulary';
import { wordIndexOf } from '../../features/words/word-index';
import type { ApiContext } from './context';

export interface ShownLine {
  text: string;
  words: NewWord[];
}

export interface NowReport extends SessionProgress {
  /** The session's last lines, oldest first. */
  lines: ShownLine[];
}

/** The running session, and the words that it brings. */
export function nowApi({ library, publisher, signal }: ApiContext) {
  const inTurn = oneAtATime();
  let following: { words: NewWords; release(): void } | undefined;

  function stopFollowing(): void {
    following?.release();
    following = undefined;
  }
  signal.addEventListener('abort', stopFollowing);

  async function startFollowing(): Promise<boolean> {
    const index = wordIndexOf(library);
    if (!isComplete(await index.catchUp(signal))) return false;
    const { today } = library;
    const knownUpTo = await index.use((_, { chunks }) =>
      Math.max(0, ...Array.from(chunks.values(), (it) => it.newest)),
    );
    const { frequencies } = await readFrequencies(library, { span: { from: today, to: today }, game: null });
    void index.withTokenizer({ signal }, (tokenize) => {
      const words = new NewWords(frequencies, Math.min(knownUpTo, library.now()), tokenize);
      return new Promise<void>((release) => (following = { words, release }));
    });
    return true;
  }

  return {
    /** Holds the analyser in memory until `leaveWords`. False, and nothing is held, while history's words are not counted. */
    followWords: (): Promise<boolean> => inTurn(async () => following !== undefined || startFollowing()),

    leaveWords: (): Promise<void> => inTurn(async () => stopFollowing()),

    /** Null if nothing has ever been read. The lines have their new words only after `followWords`. */
    now: (lineCount: number): Promise<NowReport | null> =>
      // In turn, so that the analyser is not let go while it has lines to read.
      inTurn(async () => {
        await publisher.shownHistory();
        const progress = await library.rollup.use(() => sessionProgress(library, publisher.tail));
        if (!progress) return null;
        const wanted = { count: Math.min(lineCount, progress.session.lines), after: following?.words.knownUpTo };
        const judged = await library.rollup.use(() => judgedLines(library, progress.day, publisher.tail, wanted));
        const read = judged.filter(({ leftOut, archived }) => !leftOut && !archived);
        const words = await following?.words.of(read);
        const lines = read.map(({ text }, index) => ({ text, words: words?.[index] ?? [] }));
        return { ...progress, lines: lines.slice(-wanted.count) };
      }),
  };
}
