// The entry point of the thread that holds the dictionary: answers each batch of texts with their words.
import { constants, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { segment } from '../../words/segment';
import { loadAnalyser } from './analyser';
import { packBatch } from './batch';

// Elsewhere a priority belongs to the whole process, and so to the thread that draws as well.
if (workerData === 'background' && process.platform === 'linux') setPriority(constants.priority.PRIORITY_BELOW_NORMAL);

const analyse = loadAnalyser();
parentPort!.on('message', (texts: string[]) => {
  parentPort!.postMessage(packBatch(texts.map((text) => segment(text, analyse))));
});
