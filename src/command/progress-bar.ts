import type { Task } from '../data/progress';

const QUIET_MS = 400;
const WIDTH = 30;

/** Shows a bar on standard error once a task has taken long, if that is a terminal. */
export async function withProgress<T>(label: string, work: (task: Task) => Promise<T>): Promise<T> {
  if (!process.stderr.isTTY) return work({});
  const started = Date.now();
  let drawn = '';
  const onProgress = (fraction: number): void => {
    const bar = `${label} [${'#'.repeat(Math.round(fraction * WIDTH)).padEnd(WIDTH, '.')}] ${Math.floor(fraction * 100)}%`;
    if (bar !== drawn && Date.now() - started > QUIET_MS) process.stderr.write(`\r${(drawn = bar)}\x1b[K`);
  };
  try {
    return await work({ onProgress });
  } finally {
    if (drawn) process.stderr.write('\r\x1b[K');
  }
}
