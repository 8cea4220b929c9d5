import { join } from 'node:path';
import { isComplete, type WordProgress } from './rules/counted-lines';
import { Cache } from '../../data/rollup/cache';
import type { Source } from '../../data/home';
import type { Library } from '../../data/library';
import { oneAtATime, type Task } from '../../data/progress';
import type { CacheState, Rollup } from '../../data/rollup/rollup';
import { countChunks, progressOf, uncountedChunks, type CountTask } from './count-words';
import { analyseSpellings } from './card-spellings';
import { withTokenizerThread } from './tokenizer';
import { WordFile, WORDS_VERSION, type StoredChunk } from './word-file';

/** What `catchUp` will do: about a second's work. */
const LITTLE = { chunks: 4, lines: 1000 };
/** GSM may change a chunk between the rollup's look at it and ours. */
const ATTEMPTS = 3;

/** Work for the tokenizer that leaves its results in the file: the uncounted lines, or some spellings on cards. */
export type Analysis = Pick<CountTask, 'mostLines'> | { spellings: string[] };

function unwantedChunks(file: WordFile, { chunks }: CacheState): StoredChunk[] {
  const wanted = new Set([...chunks.values()].map(({ hash }) => hash));
  return [...file.chunks().values()].filter(({ hash }) => !wanted.has(hash));
}

/** Keeps the cache of words true to the rollup, and so to gsm.db. Nothing is opened until words are asked for. */
export class WordIndex {
  /** Has `analyseHere` done somewhere else, such as in a process of lower priority. */
  delegate?: (work: Analysis, task: Task) => Promise<void>;
  private readonly cache: Cache<WordFile>;
  /** One count at a time, so that there is never a second dictionary in memory. */
  private readonly inTurn = oneAtATime();
  private fullCounts = 0;
  /** What one catch-up has left uncounted, another would too. */
  private triedRevision?: string;
  private closed = false;

  constructor(
    private readonly source: Source,
    private readonly rollup: Rollup,
    readonly withTokenizer = withTokenizerThread,
  ) {
    const path = join(source.folder, 'cache', 'words', `words-v${WORDS_VERSION}.db`);
    this.cache = new Cache(path, (at) => new WordFile(at));
  }

  get notice(): string | null {
    return this.cache.notice;
  }

  /** Runs work on the file and the rollup's state. If the file fails, the work runs again on an empty one. */
  async use<T>(work: (file: WordFile, state: CacheState) => T | Promise<T>): Promise<T> {
    for (;;) {
      const state = await this.rollup.use(() => this.rollup.state());
      let file: WordFile | undefined;
      try {
        file = this.cache.file;
        return await work(file, state);
      } catch (error) {
        if (this.closed) throw error;
        // If it is closed, other work found the damage first and has replaced it.
        if (!file?.isClosed) this.cache.recover(error);
      }
    }
  }

  progress(): Promise<WordProgress> {
    return this.use((file, { chunks }) => progressOf(file, chunks));
  }

  /** Checks gsm.db, and counts every line that is not counted yet. */
  count(task: CountTask = {}): Promise<WordProgress> {
    return this.duringCount(this.inTurn(() => this.countAll(task)));
  }

  /** Keeps short work from loading a second dictionary until a count, here or in another process, has ended. */
  duringCount<T>(counting: Promise<T>): Promise<T> {
    this.fullCounts++;
    return counting.finally(() => this.fullCounts--);
  }

  /** Counts, and then reads. Reading may find the file damaged and leave it empty, so then both are done again. */
  async countAndRead<T>(task: CountTask, read: () => Promise<T>): Promise<T> {
    const { countedLines } = await this.count(task);
    const result = await read();
    if ((await this.progress()).countedLines >= countedLines) return result;
    await this.count(task);
    return read();
  }

  /** Counts what has changed since an earlier count, if that is little. It never waits for a long one. */
  async catchUp(signal?: AbortSignal): Promise<WordProgress> {
    await this.whenIdle(async (file, state) => {
      const { chunks, revision } = state;
      const uncounted = uncountedChunks(file, chunks);
      const { size } = uncounted;
      if (size === 0 || size > LITTLE.chunks || file.chunks().size === 0 || revision === this.triedRevision) return;
      const earlier = unwantedChunks(file, state).filter(({ chunk }) => uncounted.has(chunk));
      await this.analyse({ mostLines: LITTLE.lines }, { signal });
      if (isComplete(progressOf(file, chunks))) file.removeChunks(earlier);
      this.triedRevision = revision;
    });
    return this.progress();
  }

  /** Only for work that has its turn, so that there is one tokenizer at a time. */
  analyse(work: Analysis, task: Task): Promise<void> {
    return this.delegate?.(work, task) ?? this.analyseHere(work, task);
  }

  analyseHere(work: Analysis, task: Task): Promise<void> {
    return this.use((file, { chunks }) =>
      this.withTokenizer(task, (tokenize) =>
        'spellings' in work
          ? analyseSpellings(file, work.spellings, tokenize)
          : countChunks(this.source.database, file, chunks, tokenize, { ...task, ...work }),
      ),
    );
  }

  /** Runs a short piece of work that needs the tokenizer, unless a count that may be long has it. Says if it did. */
  async whenIdle(work: (file: WordFile, state: CacheState) => Promise<void>): Promise<boolean> {
    if (this.fullCounts > 0) return false;
    await this.inTurn(() => this.use(work));
    return true;
  }

  close(): void {
    this.closed = true;
    this.cache.close();
  }

  private async countAll(task: CountTask): Promise<WordProgress> {
    for (let attempt = 1; ; attempt++) {
      await this.rollup.verify({ signal: task.signal });
      const progress = await this.use(async (file, state) => {
        if (!isComplete(progressOf(file, state.chunks))) await this.analyse({ mostLines: task.mostLines }, task);
        const reached = progressOf(file, state.chunks);
        // Until then, they spare their lines from being tokenized again.
        if (isComplete(reached)) file.removeChunks(unwantedChunks(file, state));
        return reached;
      });
      if (isComplete(progress) || task.mostLines !== undefined || attempt === ATTEMPTS) return progress;
    }
  }
}

export const wordIndexOf = (library: Pick<Library, 'part' | 'source' | 'rollup'>): WordIndex =>
  library.part(WordIndex, () => new WordIndex(library.source, library.rollup));
