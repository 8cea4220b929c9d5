// The entry point of a process that does one chore for the dashboard, and stops early if that closes.
import { keepHeapSmall } from '../command/heap';
import { Library } from '../data/library';
import { doChore, type ChoreReply, type ChoreRequest } from './background';

const stopping = new AbortController();
process.on('disconnect', () => stopping.abort());

const reply = (message: ChoreReply): Promise<unknown> => new Promise((sent) => process.send!(message, sent));

async function answer(request: ChoreRequest): Promise<void> {
  const library = new Library(request.source, request.settings);
  const task = { signal: stopping.signal, onProgress: (fraction: number) => void reply({ fraction }) };
  const output = await doChore(library, request, task).finally(() => library.close());
  await reply({ output });
}

keepHeapSmall();
process.once('message', (request: ChoreRequest) => void answer(request).finally(() => process.exit()));
