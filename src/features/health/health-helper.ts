// The entry point of a helper thread: examines the periods that it is given.
import { parentPort, workerData } from 'node:worker_threads';
import { examineInTurn, type ExamineRequest } from './examine-periods';

parentPort!.postMessage(await examineInTurn(workerData as ExamineRequest));
