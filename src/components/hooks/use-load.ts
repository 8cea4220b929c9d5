import { useEffect, useRef, useState, type DependencyList } from 'react';
import { messageOf } from '../../core/errors';
import { useRenderer } from './contexts';
import { useLatest } from './use-latest';

export interface Loaded<Value> {
  /** The last one loaded, which stays up while the next one loads. */
  value?: Value;
  error?: string;
  /** Whether `value` and `error` belong to earlier dependencies, or to none. */
  loading: boolean;
}

const sameItems = (a: DependencyList, b?: DependencyList): boolean =>
  a.length === b?.length && a.every((item, index) => Object.is(item, b[index]));

/** A value from the backend, loaded again when `deps` change. One request runs at a time; with null, none starts. */
export function useLoad<Value>(load: (() => Promise<Value>) | null, deps: DependencyList): Loaded<Value> {
  const renderer = useRenderer();
  const [reply, setReply] = useState<{ deps?: DependencyList; value?: Value; error?: string }>({});
  const loading = !sameItems(deps, reply.deps);
  const wanted = useLatest({ load, deps });
  const busy = useRef(false);

  async function request(): Promise<void> {
    busy.current = true;
    // The rest of a burst of keys goes first, so that only what it leaves is asked for.
    await Promise.resolve();
    const { load, deps } = wanted.current;
    try {
      if (load) setReply({ deps, value: await load() });
    } catch (error) {
      setReply({ deps, error: messageOf(error) });
    }
    busy.current = false;
  }

  useEffect(() => {
    if (load && loading && !busy.current) renderer.waitFor(request());
  });
  return { value: reply.value, error: reply.error, loading };
}

/** How many rows to ask for: `first`, four times as many after each `more()`, and `first` again when `deps` change. */
export function usePaging(first: number, deps: DependencyList): { limit: number; more(): void } {
  const [grown, setGrown] = useState({ deps, limit: first });
  const limit = sameItems(deps, grown.deps) ? grown.limit : first;
  return { limit, more: () => setGrown({ deps, limit: limit * 4 }) };
}
