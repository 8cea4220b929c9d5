import { setFlagsFromString } from 'node:v8';

/** A scan makes garbage of every line, and V8 would let the heap grow to four times what is in use. */
export const keepHeapSmall = (): void => setFlagsFromString('--heap-growing-percent=30');
