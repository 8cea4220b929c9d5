import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { DEMO_GAMES } from '../src/demo/games';
import { Random } from '../src/demo/random';
import { removeDatabase, removeTree } from '../src/data/remove';
import type { LoggedReview } from '../src/features/anki/rules/review-log';
import { writeCollection } from '../tests/support/anki-collection';
import { serveAnki, type AnkiServer, type MockNote } from '../tests/support/anki-server';
import { PtySession } from '../tests/support/pty-session';
import {
  environment,
  ms,
  peakMegabytes,
  PROGRAM,
  quantile,
  SCREEN,
  timeKeys,
  type Results,
  type Subject,
} from './harness';

interface Size {
  notes: number;
  reviews: number;
  glossary: string;
}

/** Mining note types carry whole dictionary entries. */
const SENSE = '<li><span class="sense">a definition, as a dictionary add-on writes it</span></li>';
const THROUGH_ADD_ON: Size = { notes: 30_000, reviews: 500_000, glossary: SENSE.repeat(25) };
const IN_FILE: Size = { notes: 20_000, reviews: 300_000, glossary: `${SENSE}<li>物事の意味を説く語。</li>`.repeat(80) };
const REVIEWED_TODAY = 200;
const DAY_MS = 86_400_000;
const DAYS = 1500;
/** These would use the real network, or the core that the keys are measured on. */
const OTHER_JOBS = ['jiten_sync', 'word_index'];

function review(random: Random, time: number, step: number): LoggedReview {
  const ease = random.chance(0.88) ? 3 : 1;
  return {
    id: Math.floor(time),
    ease,
    ivl: ease === 1 ? 1 : step * 4,
    lastIvl: step,
    time: 6000,
    type: step === 0 ? 0 : 1,
  };
}

function collection(random: Random, now: number, size: Size): MockNote[] {
  const kanji = (): string => String.fromCodePoint(0x4e00 + Math.floor(random.next() * 3000));
  const reviewsBefore = (note: number): number => Math.floor((note * size.reviews) / size.notes);
  return Array.from({ length: size.notes }, (_, index) => {
    const id = Math.floor(now - DAY_MS * (1 + DAYS * (1 - index / size.notes)));
    const length = reviewsBefore(index + 1) - reviewsBefore(index);
    // A review's time is its key, so no two notes may share one.
    const ownTime = (time: number): number => time - (time % size.notes) + index;
    const reviews = Array.from({ length }, (_, step) =>
      review(random, ownTime(Math.floor(id + (now - DAY_MS - id) * (step / length) ** 2)), step),
    );
    const word = `<b>${kanji()}${kanji()}</b>`;
    const tags = [`Game::${random.pick(DEMO_GAMES).title.replaceAll(' ', '')}`];
    return {
      id,
      tags,
      fields: {
        Expression: word,
        ExpressionReading: 'よみかた',
        Sentence: `その${word}は静かだ。`,
        Glossary: size.glossary,
      },
      cards: [{ reviews }],
    };
  });
}

/** Not `timeNode`, which would keep this process from answering as Anki. */
async function timeCommand(env: NodeJS.ProcessEnv, ...args: string[]): Promise<number> {
  const started = performance.now();
  await promisify(execFile)(process.execPath, [PROGRAM, ...args], { env });
  return performance.now() - started;
}

/** The stand-in answers from this process, so its pauses are counted against the keys too. */
async function keysDuringSync(env: NodeJS.ProcessEnv, anki: AnkiServer): Promise<number[]> {
  const session = new PtySession(process.execPath, [PROGRAM], { ...SCREEN, env });
  const times: number[] = [];
  try {
    await session.until(() => anki.calls.length > 0, 120_000);
    while (anki.idsAsked('getReviewsOfCards').length < THROUGH_ADD_ON.notes) {
      const before = session.output.length;
      times.push(await timeKeys(session, times.length % 2 ? '1' : '2', () => session.output.length > before));
      await sleep(60);
    }
    await sleep(2000);
    return times;
  } finally {
    session.type('\x03');
    await session.exited;
  }
}

function forgetAnki({ home }: Subject): void {
  removeDatabase(join(home, 'reader', 'anki.db'));
}

/** Of the processes that this one has waited for. */
function cpuOfChildrenMs(): number {
  const fields = readFileSync('/proc/self/stat', 'utf8').split(') ')[1]!.split(' ');
  return (Number(fields[13]) + Number(fields[14])) * 10;
}

function benchFile(subject: Subject, results: Results): void {
  const base = environment(subject).ANKI_BASE!;
  writeCollection(join(base, 'User 1', 'collection.anki2'), collection(new Random(1), Date.now(), IN_FILE));
  try {
    for (const row of ["Sync from Anki's file: 20,000 notes, 300,000 reviews", 'The same, unchanged']) {
      const before = cpuOfChildrenMs();
      const { megabytes } = peakMegabytes(subject, ['--offline', 'cron', 'run', 'anki_sync']);
      results.set(row, `${ms(cpuOfChildrenMs() - before)} of CPU, ${megabytes} MB`);
    }
  } finally {
    removeTree(base);
    forgetAnki(subject);
  }
}

export async function benchAnki(subject: Subject, results: Results): Promise<void> {
  const random = new Random(1);
  const notes = collection(random, Date.now(), THROUGH_ADD_ON);
  const anki = await serveAnki(notes);
  const env = { ...environment(subject), GSM_TUI_ANKI_URL: anki.url };
  const setOtherJobs = async (action: string): Promise<void> => {
    for (const job of OTHER_JOBS) await timeCommand(env, 'cron', action, job);
  };
  const sync = async (): Promise<string> => ms(await timeCommand(env, 'cron', 'run', 'anki_sync'));
  await timeCommand(env, 'stats');
  await setOtherJobs('disable');
  try {
    const keys = await keysDuringSync(env, anki);
    results.set(`Key to frame during a first Anki sync, p95 of ${keys.length}`, ms(quantile(keys, 0.95)));
    forgetAnki(subject);
    results.set('First Anki sync: 30,000 notes, 500,000 reviews', await sync());
    for (const note of notes.slice(0, REVIEWED_TODAY)) note.cards![0]!.reviews.push(review(random, Date.now(), 20));
    results.set(`Anki sync after ${REVIEWED_TODAY} reviews`, await sync());
    results.set('`anki --json`', ms(await timeCommand(env, 'anki', '--json')));
    if (anki.forbidden.length > 0) throw new Error(`Actions that are not read-only: ${anki.forbidden.join(', ')}`);
  } finally {
    await setOtherJobs('enable');
    await anki.stop();
    forgetAnki(subject);
  }
  // Last, since after a sync the dashboard would find none due.
  benchFile(subject, results);
}
