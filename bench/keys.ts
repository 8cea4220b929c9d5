import { setTimeout as sleep } from 'node:timers/promises';
import type { PtySession } from '../tests/support/pty-session';
import {
  closeDashboard,
  emptyStore,
  ms,
  openDashboard,
  PROGRAM,
  quantile,
  timeKeys,
  timeNode,
  untilQuiet,
  withDashboard,
} from './harness';
import type { Results, Subject } from './harness';
import { Recorder, recording } from './recorder';

const UP = '\x1b[A';
const DOWN = '\x1b[B';
const RIGHT = '\x1b[C';
const LEFT = '\x1b[D';
/** Keys of tabs, each with words that only that tab shows. */
const TAB_MARKS = [
  ['2', 'Longest ever'],
  ['4', 'Speed by game'],
  ['1', 'All-time bests'],
] as const;
const MOST_PRESSES = 120;

/** The time to the next frame, and the bytes of it, for each key. */
async function pressEach(
  session: PtySession,
  keys: string[],
  pauseMs = 60,
): Promise<{ times: number[]; bytes: number[] }> {
  const measured = { times: [] as number[], bytes: [] as number[] };
  for (const key of keys) {
    const before = session.output.length;
    measured.times.push(await timeKeys(session, key, () => session.output.length > before));
    await sleep(pauseMs);
    measured.bytes.push(Buffer.byteLength(session.output.slice(before)));
  }
  return measured;
}

const repeat = (keys: string[], rounds: number): string[] => Array.from({ length: rounds }, () => keys).flat();

async function benchQuietKeys(subject: Subject, results: Results): Promise<void> {
  await withDashboard(subject, ['--range', 'year'], async (session) => {
    const p95 = async (keys: string[]): Promise<string> => ms(quantile((await pressEach(session, keys)).times, 0.95));
    const tabs = [...'234567891'];
    const { times: visits } = await pressEach(session, repeat(tabs, 10));
    results.set('Key to frame, p95: tab', ms(quantile(visits, 0.95)));
    results.set('The same, leaving out the first visit to each', ms(quantile(visits.slice(tabs.length), 0.95)));
    await pressEach(session, ['m']);
    results.set('Key to frame, p95: range step', await p95(repeat([...'[[[[[]]]]]'], 6)));
    const cursors = {
      heatmap: ['2', LEFT, UP, DOWN, LEFT, RIGHT],
      'kanji grid': ['3', RIGHT, DOWN, DOWN, LEFT, UP, UP],
    };
    await pressEach(session, ['A']);
    for (const [name, [tab, ...moves]] of Object.entries(cursors)) {
      await pressEach(session, [tab!], 800);
      const { times, bytes } = await pressEach(session, repeat(moves, 10));
      results.set(`Cursor in the ${name}: p95, most bytes`, `${ms(quantile(times, 0.95))}, ${Math.max(...bytes)} B`);
    }
    for (let press = 0; press < 300; press++) {
      session.type(RIGHT);
      await sleep(4);
    }
    const released = performance.now();
    await untilQuiet(session, 300);
    results.set('Last frame after a key held at 250 a second', ms(Math.max(0, session.lastOutputAt - released)));
  });
}

/** Goes round three tabs for as long as the status line shows some work. */
async function switchTabsDuring(subject: Subject, activity: string): Promise<number[]> {
  const times: number[] = [];
  const session = openDashboard(subject);
  await session.until(activity, 60_000);
  while (session.text.includes(activity) && times.length < MOST_PRESSES) {
    const [key, mark] = TAB_MARKS[times.length % TAB_MARKS.length]!;
    times.push(await timeKeys(session, key, mark));
    await sleep(30);
  }
  await closeDashboard(session);
  return times;
}

export async function benchKeys(subject: Subject, results: Results): Promise<void> {
  await recording(subject, () => benchQuietKeys(subject, results));

  const duringRollup: number[] = [];
  const recorder = new Recorder(subject.database);
  for (let round = 0; round < 4; round++) {
    // One edit in every chunk, so that the whole history is counted again behind the saved figures.
    recorder.sqlite.exec("UPDATE game_lines SET line_text = line_text || '。' WHERE rowid % 2000 = 0");
    duringRollup.push(...(await switchTabsDuring(subject, 'checking')));
  }
  recorder.sqlite.close();
  results.set('Key to frame, p95: tab during a rollup', ms(quantile(duringRollup, 0.95)));

  emptyStore(subject);
  timeNode(subject, [PROGRAM, '--offline', 'cron', 'run', 'daily_rollup']);
  const duringCount = await switchTabsDuring(subject, 'counting words');
  results.set('Key to frame, p95: tab during a word count', ms(quantile(duringCount, 0.95)));
}
