// A dashboard left open while GSM records.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { count } from '../src/text/format';
import type { PtySession } from '../tests/support/pty-session';
import {
  cpuMs,
  median,
  ms,
  peakIn,
  SMALL_LIBRARY,
  smallLibrary,
  timeKeys,
  timeNode,
  untilIdle,
  withDashboard,
} from './harness';
import type { Results, Subject } from './harness';
import { recording, type Recorder } from './recorder';

const IDLE_MS = 5000;
/** Half of those between two settlings. The first few on a tab also pay for V8 compiling its code. */
const LINES_PER_TAB = 27;
/** Longer than the dashboard's poll, so that each line is found alone. */
const LINE_GAP_MS = 450;
/** At a line every five seconds, one settling is shared among this many. */
const LINES_PER_SETTLING = 54;
/** GSM's WAL is checkpointed at 1,000 pages, and a line writes about seven. */
const LINES_PER_CHECKPOINT = 143;
const EVENING = { lines: 3000, atOnce: 6, startUpMs: 4000 };
const TEXTS = ['新しい行が届いた。', '彼女は背表紙を指でなぞった。', '先生の手紙を読み返す。', '雨の匂いがした。'];

async function cpuOf(session: PtySession, work: () => Promise<unknown>): Promise<number> {
  const before = cpuMs(session.pid);
  await work();
  return cpuMs(session.pid) - before;
}

/** From recording lines until the Overview's row for today has changed. */
function timeLines(session: PtySession, recorder: Recorder, lines = 1): Promise<number> {
  const today = (): string | undefined => session.rows.find((row) => row.startsWith(' Today'));
  const before = today();
  for (let line = 0; line < lines; line++) recorder.record();
  return timeKeys(session, '', () => today() !== before);
}

async function settle(session: PtySession, recorder: Recorder): Promise<void> {
  recorder.recordLate();
  await sleep(LINE_GAP_MS);
  await untilIdle(session, 300);
}

/** For each tab, the CPU for a line alone, and with its share of the settlings and of the checks after a checkpoint. */
async function costOnEachTab(session: PtySession, recorder: Recorder): Promise<Map<string, [number, number]>> {
  const costs = new Map<string, [alone: number, withChecks: number]>();
  // So that a checkpoint is shared among the tabs, and does not fall on one by chance.
  recorder.sqlite.pragma('wal_autocheckpoint = 0');
  const checkpointAndSettle = (): Promise<void> => {
    recorder.sqlite.pragma('wal_checkpoint(RESTART)');
    return sleep(300).then(() => settle(session, recorder));
  };
  const ofCheckpoint =
    (await cpuOf(session, checkpointAndSettle)) - (await cpuOf(session, () => settle(session, recorder)));
  for (const [, key, name] of session.rows[0]!.matchAll(/(\d) (\w+)/g)) {
    session.type(name === 'Search' ? `${key}先生\r` : key!);
    await untilIdle(session, 300);
    const ofLines = await cpuOf(session, async () => {
      for (let line = 0; line < LINES_PER_TAB; line++) {
        recorder.record(Date.now() / 1000, TEXTS[line % TEXTS.length]);
        await sleep(LINE_GAP_MS);
      }
    });
    const ofSettling = await cpuOf(session, () => settle(session, recorder));
    const alone = ofLines / LINES_PER_TAB;
    costs.set(name!, [
      alone,
      alone + ofSettling / LINES_PER_SETTLING + Math.max(0, ofCheckpoint) / LINES_PER_CHECKPOINT,
    ]);
  }
  return costs;
}

async function timeOldEdit(session: PtySession, recorder: Recorder): Promise<number> {
  const total = (): string | undefined => /Characters.*\n\s*([\d,]+)/.exec(session.text)?.[1];
  const before = total();
  recorder.sqlite.exec(
    "UPDATE game_lines SET line_text = line_text || 'あ' WHERE rowid = (SELECT min(rowid) FROM game_lines)",
  );
  return timeKeys(session, '', () => total() !== before);
}

export async function benchLive(subject: Subject, results: Results): Promise<void> {
  const bare = median(Array.from({ length: 11 }, () => timeNode(subject, ['-e', '0'])));
  const costs: Map<string, [number, number]>[] = [];
  for (const library of [smallLibrary(subject, 'reading'), subject]) {
    await recording(library, (recorder) =>
      withDashboard(library, ['--range', 'all'], async (session) => {
        if (library === subject) {
          const bytes = session.output.length;
          const share = ((await cpuOf(session, () => sleep(IDLE_MS))) / IDLE_MS) * 100;
          results.set(
            'Idle for 5 s: bytes, share of a core',
            `${session.output.length - bytes} B, ${share.toFixed(1)}%`,
          );
          results.set('An old line edited while nobody reads', ms(await timeOldEdit(session, recorder)));
          await untilIdle(session);
        }
        const delays: number[] = [];
        for (let line = 0; line < 8; line++)
          delays.push(await sleep(line * 29).then(() => timeLines(session, recorder)));
        if (library === subject) results.set('A new line: slowest to show', ms(Math.max(...delays)));
        costs.push(await costOnEachTab(session, recorder));
      }),
    );
  }
  results.set('Baseline: `node -e 0`', ms(bare));
  for (const tab of costs[0]!.keys()) {
    const [small, whole] = costs.map((ofTabs) => {
      const [alone, withChecks] = ofTabs.get(tab)!;
      return `${ms(withChecks)} (${Math.round(alone)} alone)`;
    });
    results.set(
      `CPU a line with its share of checks, ${tab}: ${count(SMALL_LIBRARY)} lines; all`,
      `${small}; ${whole}`,
    );
  }
}

export async function benchEvening(subject: Subject, results: Results): Promise<void> {
  const variables = { NODE_OPTIONS: `--require ${JSON.stringify(resolve('bench/fast-poll.cjs'))}` };
  const read = async (session: PtySession, recorder: Recorder): Promise<void> => {
    for (let lines = EVENING.atOnce; lines <= EVENING.lines; lines += EVENING.atOnce) {
      if (lines % LINES_PER_SETTLING < EVENING.atOnce) recorder.recordLate();
      await timeLines(session, recorder, EVENING.atOnce);
    }
    const peak = peakIn(readFileSync(`/proc/${session.pid}/status`, 'utf8'));
    results.set(`Peak memory, an evening of ${count(EVENING.lines)} lines on the Overview`, `${peak} MB`);
  };
  // Polling so often, the dashboard never looks idle.
  const untilReady = (): Promise<void> => sleep(EVENING.startUpMs);
  await recording(subject, (recorder) =>
    withDashboard({ ...subject, variables }, [], (session) => read(session, recorder), untilReady),
  );
}
