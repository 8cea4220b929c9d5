import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { STRATEGY_NAMES } from '../src/afk/strategies';
import { PtySession } from '../tests/support/pty-session';
import {
  cpuMs,
  emptyStore,
  environment,
  median,
  ms,
  openDashboard,
  peakIn,
  PROGRAM,
  quantile,
  SCREEN,
  timeKeys,
  timeNode,
  times,
  untilQuiet,
  withDashboard,
} from './harness';
import type { Results, Subject } from './harness';
import { Recorder } from './recorder';

const [UP, DOWN, RIGHT, LEFT] = ['\x1b[A', '\x1b[B', '\x1b[C', '\x1b[D'];
const [CTRL_R, CTRL_U] = ['\x12', '\x15'];
const REAL_NUMBERS = /Characters.*\n.*\d,\d{3}/;
const IDLE_MS = 20_000;

async function timeLaunch(start: () => PtySession, shown: string | RegExp): Promise<number> {
  const started = performance.now();
  const session = start();
  await session.until(shown);
  const elapsed = session.lastOutputAt - started;
  session.kill();
  await session.exited;
  return elapsed;
}

export async function benchLaunch(subject: Subject, oneBox: string, results: Results): Promise<void> {
  const recorder = new Recorder(subject.database);
  const samples: [number[], number[], number[]] = [[], [], []];
  for (let round = 0; round < 11; round++) {
    await sleep(300);
    timeNode(subject, [PROGRAM, 'stats']);
    samples[0].push(
      await timeLaunch(
        () => new PtySession(process.execPath, [oneBox], { ...SCREEN, env: environment(subject) }),
        'ready',
      ),
    );
    samples[1].push(await timeLaunch(() => openDashboard(subject), REAL_NUMBERS));
    recorder.record();
    samples[2].push(await timeLaunch(() => openDashboard(subject), REAL_NUMBERS));
  }
  recorder.sqlite.close();
  const [box, warm, grown] = samples.map(median) as [number, number, number];
  results.set('Baseline: bundled one-box Ink program', ms(box));
  results.set('Launch to real numbers', times(warm, box));
  results.set('The same after a new line', times(grown, box));
}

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

export async function benchKeys(subject: Subject, results: Results): Promise<void> {
  await withDashboard(subject, ['--range', 'year'], async (session) => {
    const p95 = async (keys: string[]): Promise<string> => ms(quantile((await pressEach(session, keys)).times, 0.95));
    results.set('Key to frame, p95: tab', await p95(repeat([...'2345671'], 12)));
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

  // One edit in every chunk, so that the whole history is counted again behind the saved figures.
  const during: number[] = [];
  const recorder = new Recorder(subject.database);
  for (let round = 0; round < 4; round++) {
    recorder.sqlite.exec("UPDATE game_lines SET line_text = line_text || '。' WHERE rowid % 2000 = 0");
    const session = openDashboard(subject);
    await session.until(/checking \d|rolled up/);
    for (let press = 0; session.text.includes('checking'); press++) {
      const tab = ['Heatmap', 'Games', 'Overview'][press % 3]!;
      const mark = { Heatmap: 'Longest streak', Games: 'Played', Overview: 'Personal bests' }[tab]!;
      during.push(await timeKeys(session, '241'[press % 3]!, mark));
      await sleep(30);
    }
    session.type('q');
    await session.exited;
  }
  recorder.sqlite.close();
  results.set('Key to frame, p95: tab during a rollup', during.length > 0 ? ms(quantile(during, 0.95)) : 'too brief');
}

export async function benchAfkSwitch(subject: Subject, results: Results): Promise<void> {
  const figures: string[] = [];
  for (const [position, name] of STRATEGY_NAMES.entries()) {
    const from = name === 'gsm' ? 'fixed' : 'gsm';
    // The keys come in one chunk, so the picker has had no time to work anything out.
    const keys = `a${'k'.repeat(STRATEGY_NAMES.length)}${'j'.repeat(position)}\r`;
    const runs: number[] = [];
    for (let run = 0; run < 3; run++) {
      // A parameter never used before, so that nothing saved for this strategy applies.
      timeNode(subject, [PROGRAM, 'config', 'set', 'afk.skipRatio', `0.30${position}${run + 1}`]);
      timeNode(subject, [PROGRAM, 'stats', '--afk', from]);
      runs.push(
        await withDashboard(subject, ['--range', 'all', '--afk', from], (session) =>
          timeKeys(session, keys, `AFK ${name}`),
        ),
      );
    }
    figures.push(`${name} ${Math.round(median(runs))}`);
  }
  for (const key of ['afk', 'afk.skipRatio']) timeNode(subject, [PROGRAM, 'config', 'reset', key]);
  results.set('AFK switch, all time, in ms', figures.join(', '));
}

/** The slowest first page and the slowest total among the queries. */
async function timeQueries(session: PtySession, queries: string[]): Promise<string> {
  const [pages, totals]: [number[], number[]] = [[], []];
  for (const query of queries) {
    const started = performance.now();
    pages.push(await timeKeys(session, query, /\d\+? lines/));
    await session.until(/\d lines/);
    totals.push(session.lastOutputAt - started);
    await timeKeys(session, CTRL_U, () => !/\d lines/.test(session.text));
  }
  return `${ms(Math.max(...pages))}, ${ms(Math.max(...totals))}`;
}

/** With no hit to show early, the whole scan is the wait. */
async function timeMiss(session: PtySession): Promise<string> {
  const elapsed = await timeKeys(session, '鬱蒼たる竜宮', 'No line matches.');
  await timeKeys(session, CTRL_U, 'Search every line');
  return ms(elapsed);
}

export async function benchSearch(subject: Subject, results: Results): Promise<void> {
  await withDashboard(subject, [], async (session) => {
    await timeKeys(session, '/', 'Search every line');
    results.set(
      'Search, slowest of five queries: first page, total',
      await timeQueries(session, ['の', '私', 'った', '先生', '手紙']),
    );
    const plainMiss = await timeMiss(session);
    await timeKeys(session, CTRL_R, 'regex ›');
    results.set(
      'The same for three regular expressions',
      await timeQueries(session, ['先生|手紙', '^「.*」$', '[一-龠]{3}']),
    );
    results.set('A search with no match: plain, regex', `${plainMiss}, ${await timeMiss(session)}`);
  });
}

export async function benchLive(subject: Subject, results: Results): Promise<void> {
  const recorder = new Recorder(subject.database);
  await withDashboard(subject, [], async (session) => {
    // V8 shrinks its heap once, in the first half minute.
    await sleep(30_000);
    const [bytes, cpu] = [session.output.length, cpuMs(session.pid)];
    await sleep(IDLE_MS);
    results.set(
      'Idle for 20 s: bytes, share of a core',
      `${session.output.length - bytes} B, ${(((cpuMs(session.pid) - cpu) / IDLE_MS) * 100).toFixed(2)}%`,
    );

    const today = (): string | undefined => session.rows.find((row) => row.startsWith(' Today'));
    const [delays, busy] = [[] as number[], cpuMs(session.pid)];
    for (let line = 0; line < 20; line++) {
      const before = today();
      recorder.record();
      delays.push(await timeKeys(session, '', () => today() !== before));
      await sleep(700 + line * 17);
    }
    results.set(
      'A new line: slowest to show, CPU for each',
      `${ms(Math.max(...delays))}, ${ms((cpuMs(session.pid) - busy) / delays.length)}`,
    );
  });
  recorder.sqlite.close();
}

export async function benchMemory(subject: Subject, results: Results): Promise<void> {
  emptyStore(subject);
  await withDashboard(subject, ['--range', 'all'], async (session) => {
    for (const keys of ['2', '3', 'v', '4', '\r', '/の', '\r', '\r', '1', 'a']) {
      session.type(keys);
      await untilQuiet(session, 600);
    }
    results.set(
      'Peak memory, dashboard: first rollup, tabs, search, all strategies',
      `${peakIn(readFileSync(`/proc/${session.pid}/status`, 'utf8'))} MB`,
    );
  });
}
