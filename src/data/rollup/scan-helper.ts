// The entry point of a helper thread: scans chunks until none is left to claim.
import { parentPort, workerData } from 'node:worker_threads';
import { openReadOnly } from '../gsm/database';
import { scanChunk } from './scan-chunk';
import { claimNextChunk, type HelperRequest } from './scan-chunks';
import { TextCounter } from './text-counter';

const { database, chunks, hashes, rules, claimed } = workerData as HelperRequest;
const gsm = openReadOnly(database);
const counter = new TextCounter(rules);
for (let position = claimNextChunk(claimed); position < chunks.length; position = claimNextChunk(claimed)) {
  parentPort!.postMessage([position, scanChunk(gsm, chunks[position]!, hashes[position], counter, rules.rollover)]);
}
gsm.close();
