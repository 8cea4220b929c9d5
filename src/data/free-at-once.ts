import { MessageChannel, type MessagePort } from 'node:worker_threads';

let closedPort: MessagePort | undefined;

/** Gives back the memory of buffers now, and leaves them empty. What is transferred to a closed port is dropped. */
export function freeAtOnce(buffers: readonly Buffer[]): void {
  if (!closedPort) (closedPort = new MessageChannel().port1).close();
  const whole = buffers.filter(({ length, buffer }) => length > 0 && length === buffer.byteLength);
  closedPort.postMessage(
    null,
    whole.map(({ buffer }) => buffer as ArrayBuffer),
  );
}
