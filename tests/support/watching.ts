import { expect, vi } from 'vitest';
import { Feed } from '../../src/components/shell/feed';
import { connectInProcess } from '../../src/worker/backend';
import { later } from './scratch';

/** A dashboard's backend and what its screen would have, on the fake library's clock. */
export async function watch(gsm, { settings, launch: extra, onMoved } = {}) {
  // Files then never seem just written, which would make every settling unsure.
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_600_000 });
  later(() => vi.useRealTimers());
  const launch = { ...gsm.launch(settings), ...extra };
  const connect = connectInProcess(launch, () => gsm.now);
  const feed = new Feed({ launch, connect, saved: null, onMoved }, (stack) => expect.fail(stack));
  later(() => feed.backend.stop());
  /** Looks once, some seconds on, and gives the history that the screen then has. */
  const poll = async (seconds = 0) => {
    gsm.now += seconds;
    await feed.backend.poll();
    return feed.snapshot().history;
  };
  await poll();
  return Object.assign(poll, { backend: feed.backend, status: () => feed.snapshot().status, launch });
}
