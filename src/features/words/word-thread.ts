// The entry point of the thread that holds the dictionary: answers each batch of texts with their words.
import { parentPort } from 'node:worker_threads';
import { segment } from './rules/segment';
import { loadAnalyser } from './analyser';
import { packBatch } from './batch';

const analyse = loadAnalyser();
parentPort!.on('message', (texts: string[]) => {
  parentPort!.postMessage(packBatch(texts.map((text) => segment(text, analyse))));
});
