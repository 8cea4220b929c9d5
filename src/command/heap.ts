import { setFlagsFromString } from 'node:v8';

/**
 * A scan makes garbage of every line, and V8 would let the heap grow to four times what is in use. Call this after
 * loading the bundles, since V8 rejects bytecode that was saved under other flags.
 */
export const keepHeapSmall = (): void => setFlagsFromString('--heap-growing-percent=30');
