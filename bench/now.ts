// The running session: the line for a status bar, and the view beside the game.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { cpuMs, median, ms, peakIn, PROGRAM, timeNode, times, untilIdle, withDashboard } from './harness';
import type { Results, Subject } from './harness';
import { Recorder } from './recorder';

const ROUNDS = 11;
const LINES = 10;
/** Longer than the dashboard's poll, so that each line is found alone. */
const LINE_GAP_MS = 450;

export function benchNowCommand(subject: Subject, results: Results): void {
  const recorder = new Recorder(subject.database);
  const afterCheckpoint = (): void => {
    recorder.sqlite.pragma('wal_checkpoint(RESTART)');
    recorder.record();
  };
  const scenes: [string, () => void, ...string[]][] = [
    ['nothing new', () => undefined],
    ['after a new line', () => recorder.record()],
    ['after a checkpoint and a new line', afterCheckpoint],
    ['the same, under `pace`', afterCheckpoint, '--afk', 'pace'],
  ];
  for (const [scene, before, ...options] of scenes) {
    timeNode(subject, [PROGRAM, 'stats', ...options]);
    const bare: number[] = [];
    const runs = Array.from({ length: ROUNDS }, () => {
      bare.push(timeNode(subject, ['-e', '0']));
      before();
      return timeNode(subject, [PROGRAM, 'now', ...options]);
    });
    results.set(`\`now\` against \`node -e 0\`: ${scene}`, times(median(runs), median(bare)));
  }
  recorder.sqlite.close();
}

export async function benchNowView(subject: Subject, results: Results): Promise<void> {
  const recorder = new Recorder(subject.database);
  recorder.record();
  timeNode(subject, [PROGRAM, '--offline', 'words']);
  await withDashboard(subject, [], async (session) => {
    for (const [words, key] of Object.entries({ on: '0', off: 'w' })) {
      session.type(key);
      await untilIdle(session);
      const before = cpuMs(session.pid);
      for (let line = 0; line < LINES; line++) {
        recorder.record(Date.now() / 1000, `彼女は${line}冊目の背表紙を指でなぞった。`);
        await sleep(LINE_GAP_MS);
      }
      results.set(`CPU a line on Now, words ${words}`, ms((cpuMs(session.pid) - before) / LINES));
    }
    results.set('Peak memory on Now', `${peakIn(readFileSync(`/proc/${session.pid}/status`, 'utf8'))} MB`);
  });
  recorder.sqlite.close();
}
