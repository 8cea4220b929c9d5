import { messageOf } from '../errors';
import { Backend } from './backend';
import type { BackendApi, Connect, Launch } from './protocol';

/** The backend's methods as plain async functions, which throw only what survives being sent between threads. */
export function methodsOf(backend: Backend): BackendApi {
  const names = Object.getOwnPropertyNames(Backend.prototype).filter(
    (name) => name !== 'constructor',
  ) as (keyof Backend)[];
  const call = async (name: keyof Backend, args: unknown[]): Promise<unknown> => {
    try {
      return await Reflect.apply(backend[name], backend, args);
    } catch (error) {
      throw new Error(messageOf(error), { cause: error instanceof Error ? error.stack : undefined });
    }
  };
  return Object.fromEntries(names.map((name) => [name, (...args: unknown[]) => call(name, args)])) as BackendApi;
}

/** For a screenshot, which has no keys to keep up with. */
export function connectInProcess(launch: Launch, now?: () => number): Connect {
  return (events) => methodsOf(new Backend(launch, events, now));
}
