// The entry point of the thread that holds the dictionary: answers each batch of texts with their words.
import { parentPort } from 'node:worker_threads';
import { Segmenter } from './rules/segment';
import { loadAnalyser } from './analyser';
import { packBatch } from './batch';
import { openDictionary } from './dictionary';

const segmenter = new Segmenter({ analyse: loadAnalyser(), dictionary: openDictionary() });
parentPort!.on('message', (texts: string[]) => {
  parentPort!.postMessage(packBatch(texts.map((text) => segmenter.segment(text))));
});
