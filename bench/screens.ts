import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { STRATEGY_NAMES, type StrategyName } from '../src/afk/strategies';
import { PtySession } from '../tests/support/pty-session';
import {
  closeDashboard,
  emptyStore,
  environment,
  median,
  ms,
  openDashboard,
  peakIn,
  PROGRAM,
  SCREEN,
  SEARCHES,
  timeKeys,
  timeNode,
  times,
  untilIdle,
  withDashboard,
} from './harness';
import type { Results, Subject } from './harness';
import { Recorder, recording } from './recorder';

const CTRL_R = '\x12';
const CTRL_U = '\x15';
const REAL_NUMBERS = /Characters.*\n.*\d,\d{3}/;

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
  const openOneBox = (): PtySession =>
    new PtySession(process.execPath, [oneBox], { ...SCREEN, env: environment(subject) });
  const box: number[] = [];
  const warm: number[] = [];
  const grown: number[] = [];
  for (let round = 0; round < 5; round++) {
    await sleep(300);
    timeNode(subject, [PROGRAM, 'stats']);
    box.push(await timeLaunch(openOneBox, 'ready'));
    warm.push(await timeLaunch(() => openDashboard(subject), REAL_NUMBERS));
    recorder.record();
    grown.push(await timeLaunch(() => openDashboard(subject), REAL_NUMBERS));
  }
  recorder.sqlite.close();
  results.set('Baseline: bundled one-box Ink program', ms(median(box)));
  results.set('Launch to real numbers', times(median(warm), median(box)));
  results.set('The same after a new line', times(median(grown), median(box)));
}

const keysToPick = (name: StrategyName): string =>
  `a${'k'.repeat(STRATEGY_NAMES.length)}${'j'.repeat(STRATEGY_NAMES.indexOf(name))}`;

/** The keys come in one chunk, so this includes opening the picker, which has no time to work anything out. */
const switchStrategy = (session: PtySession, name: StrategyName): Promise<number> =>
  timeKeys(session, `${keysToPick(name)}\r`, `AFK ${name}`);

async function chooseStrategy(session: PtySession, name: StrategyName): Promise<number> {
  session.type(keysToPick(name));
  await untilIdle(session, 300);
  return timeKeys(session, '\r', `AFK ${name}`);
}

async function timeEachStrategy(session: PtySession, timeOne: typeof switchStrategy): Promise<string> {
  const figures: string[] = [];
  for (const name of STRATEGY_NAMES) {
    figures.push(`${name} ${Math.round(await timeOne(session, name))}`);
    await untilIdle(session);
  }
  return figures.join(', ');
}

async function switchAtLaunch(subject: Subject, args: string[]): Promise<string> {
  const session = openDashboard(subject, ...args);
  await session.until('updated');
  const elapsed = await switchStrategy(session, 'gsm');
  await closeDashboard(session);
  return ms(elapsed);
}

export const benchAfkSwitch = (subject: Subject, results: Results): Promise<void> =>
  recording(subject, () => timeSwitches(subject, results));

async function timeSwitches(subject: Subject, results: Results): Promise<void> {
  const args = ['--range', 'all', '--afk', 'pace'];
  await withDashboard(subject, args, async (session) =>
    results.set(
      'AFK switch, all time, from Enter in the picker, in ms',
      await timeEachStrategy(session, chooseStrategy),
    ),
  );
  await withDashboard(subject, args, async (session) => {
    results.set('The same with opening the picker, in ms', await timeEachStrategy(session, switchStrategy));

    await timeKeys(session, `a${'k'.repeat(STRATEGY_NAMES.length)}jjje`, 'ema cuts at');
    await untilIdle(session);
    const started = performance.now();
    const value = await timeKeys(session, 'l', '3.25×');
    await session.until('(was ');
    results.set(
      'Moving an AFK parameter: its value, and the speed',
      `${ms(value)}, ${ms(session.lastOutputAt - started)}`,
    );
  });

  results.set('The same to `gsm`, in the moment after launch', await switchAtLaunch(subject, args));
  timeNode(subject, [PROGRAM, 'config', 'set', 'afk.skipRatio', '0.301']);
  timeNode(subject, [PROGRAM, 'stats', '--afk', 'pace']);
  results.set('The same under a parameter never used before', await switchAtLaunch(subject, args));
  for (const key of ['afk', 'afk.skipRatio']) timeNode(subject, [PROGRAM, 'config', 'reset', key]);
}

export async function benchSearch(subject: Subject, results: Results): Promise<void> {
  timeNode(subject, [PROGRAM, '--offline', 'cron', 'run', 'daily_rollup']);
  await withDashboard(subject, [], async (session) => {
    await timeKeys(session, '/', 'Search every line');
    for (const { kind, text, regex } of SEARCHES) {
      if (regex && !session.text.includes('regex ›')) await timeKeys(session, CTRL_R, 'regex ›');
      const started = performance.now();
      const page = await timeKeys(session, text, /\d\+? lines?|No line matches/);
      await session.until(/\d lines?|No line matches/);
      results.set(`Search tab, first page and total: ${kind}`, `${ms(page)}, ${ms(session.lastOutputAt - started)}`);
      await timeKeys(session, CTRL_U, 'Search every line');
    }
  });
}

export async function benchMemory(subject: Subject, results: Results): Promise<void> {
  emptyStore(subject);
  await withDashboard(subject, ['--range', 'all'], async (session) => {
    for (const keys of ['2', '3', 'v', '4', '\r', '6', '/の', '\r', '\r', '1', 'a']) {
      session.type(keys);
      await untilIdle(session);
    }
    results.set(
      'Peak memory, dashboard: first rollup, tabs, health, search, all strategies',
      `${peakIn(readFileSync(`/proc/${session.pid}/status`, 'utf8'))} MB`,
    );
  });
}
