import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { messageOf, UserError } from '../../core/errors';
import type { Task } from '../../data/progress';
import { unpackBatch, type Batch, type PackedBatch } from './batch';

/** The build writes it beside the bundle. Run from source, as the tests are, it is found in dist. */
const SCRIPT = import.meta.url.endsWith('.ts') ? '../../../dist/word-thread.js' : 'word-thread.js';

/** Finds the words of some texts. Wait for one call to end before the next. */
export type Tokenize = (texts: readonly string[]) => Promise<Batch>;

/** Lends a tokenizer to some work. Its thread starts on first use and ends with the work, giving its memory back. */
export async function withTokenizerThread<T>({ signal }: Task, work: (tokenize: Tokenize) => Promise<T>): Promise<T> {
  let thread: Worker | undefined;
  const tokenize: Tokenize = async (texts) => {
    thread ??= new Worker(new URL(SCRIPT, import.meta.url), {
      resourceLimits: { maxYoungGenerationSizeMb: 12 },
    });
    thread.postMessage(texts);
    try {
      const [batch] = await once(thread, 'message', { signal });
      return unpackBatch(batch as PackedBatch);
    } catch (error) {
      signal?.throwIfAborted();
      const cause = messageOf(error).split('\n')[0];
      throw new UserError(
        `The tokenizer failed (${cause}); check that 300 MB of memory are free, or reinstall gsm-tui.`,
      );
    }
  };
  try {
    return await work(tokenize);
  } finally {
    // It may still fail while it is being stopped, with nobody left to tell.
    await thread?.on('error', () => undefined).terminate();
  }
}
