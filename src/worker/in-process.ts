import { messageOf } from '../core/errors';
import { createBackend, type Backend, type BackendApi, type Connect } from './backend';
import type { Launch } from './protocol';

/** The backend's functions made async, and throwing only what survives being sent between threads. */
export function methodsOf(backend: Backend): BackendApi {
  const sendable =
    (method: (...args: never[]) => unknown) =>
    async (...args: never[]): Promise<unknown> => {
      try {
        return await method(...args);
      } catch (error) {
        throw new Error(messageOf(error), { cause: error instanceof Error ? error.stack : undefined });
      }
    };
  return Object.fromEntries(Object.entries(backend).map(([name, method]) => [name, sendable(method)])) as BackendApi;
}

/** For a screenshot, which has no keys to keep up with. */
export function connectInProcess(launch: Launch, now?: () => number): Connect {
  return (events) => methodsOf(createBackend(launch, events, now));
}
