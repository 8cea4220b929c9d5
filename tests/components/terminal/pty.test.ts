import { readdirSync } from 'node:fs';
import { beforeEach, describe, expect, it } from 'vitest';
import { JOBS } from '../../../src/worker/jobs';
import { Scheduler } from '../../../src/cron/scheduler';
import { environmentOf, PROGRAM } from '../../support/cli';
import { FakeGsm } from '../../support/fake-gsm';
import { moveToMidday } from '../../support/midday';
import { deck, MockJiten } from '../../support/mock-jiten';
import { PtySession } from '../../support/pty-session';
import { later, scratch } from '../../support/scratch';

// Windows' ConPTY rewrites what a program sends, so what it sent cannot be checked there.
const posix = process.platform !== 'win32';

beforeEach(moveToMidday);

function reader() {
  const kanji = (line) => String.fromCodePoint(0x4e00 + line, 0x4e00 + (line >> 3));
  const gsm = new FakeGsm()
    .game('g1', '星の本')
    .read(Date.now() / 1000 - 3000, 2000, { gap: 1, game_id: 'g1', text: (line) => `日本語${kanji(line)}` });
  // These would draw their progress, and counting words would take longer than the test.
  const scheduler = new Scheduler(gsm.library(), JOBS);
  for (const job of ['word_index', 'anki_sync']) scheduler.setEnabled(job, false);
  return gsm;
}

function start(gsm, { args = ['--offline'], env, command = [process.execPath, PROGRAM], ...options } = {}) {
  const session = new PtySession(command[0], [...command.slice(1), ...args], {
    ...options,
    env: environmentOf(gsm, { TERM: 'xterm-256color', ...env }),
  });
  later(async () => {
    session.kill();
    await session.exited;
  });
  return session;
}

async function started(gsm, options) {
  const session = start(gsm, options);
  await session.until('updated');
  return session;
}

function expectRestored({ terminal, output }) {
  expect([terminal.buffer.active.type, terminal.modes.wraparoundMode, terminal.modes.bracketedPasteMode]).toEqual([
    'normal',
    true,
    false,
  ]);
  expect(output.lastIndexOf('\x1b[?25h')).toBeGreaterThan(output.lastIndexOf('\x1b[?25l'));
}

it('takes every key of one chunk, shows a new line by itself, and quits', async () => {
  const gsm = reader();
  const session = await started(gsm, { env: { CI: 'true' } });
  session.type('A/日本語\rjjj');
  await session.until(() => session.text.includes('2,000 lines') && session.text.includes('All time'));
  gsm.line(Date.now() / 1000, '日本語');
  await session.until('2,001 lines');
  session.type('q');
  expect((await session.exited).exitCode).toBe(0);
});

describe.runIf(posix)('in a real terminal', () => {
  it('follows resizing on every tab and overlay, and never touches the last row or the scrollback', async () => {
    const session = await started(reader());
    const screens = {
      1: 'Streak',
      2: 'ongest',
      3: 'by frequency',
      4: 'Chars',
      '4\r': 'Lifetime',
      5: 'Search every',
      6: 'Duplicates',
      7: 'No goals',
      '1\r': 'Session',
      '1a': 'Discarded',
      '1?': 'chart characters',
      '1u': 'nothing to undo',
    };
    for (const [keys, shown] of Object.entries(screens)) {
      session.type(keys);
      for (const [columns, rows] of [
        [200, 60],
        [60, 16],
        [80, 24],
      ]) {
        session.resize(columns, rows);
        await session.until(
          () =>
            session.text.includes(shown) &&
            session.rows[rows - 2].length === columns - 1 &&
            session.rows[rows - 2].endsWith('q quit'),
        );
        expect([session.rows[rows - 1], session.text.match(/q quit/g).length]).toEqual(['', 1]);
      }
    }
    session.resize(40, 10);
    await session.until('Too small');
    expect(session.output).not.toContain('\x1b[3J');
  });

  it('writes nothing when idle, little for a cursor move, and everything on Ctrl-L', async () => {
    const gsm = reader();
    // A job draws whenever it ends, which may be late.
    const scheduler = new Scheduler(gsm.library(), JOBS);
    for (const { name } of JOBS) scheduler.setEnabled(name, false);
    const session = await started(gsm, { columns: 140, rows: 40, env: { COLORTERM: 'truecolor' } });
    session.type('3');
    await session.until('#1 ');
    await expect.poll(() => performance.now() - session.lastOutputAt).toBeGreaterThan(2700);
    const before = session.output.length;
    session.type('j');
    await session.until('#47 ');
    expect(Buffer.byteLength(session.output.slice(before))).toBeLessThan(2000);
    // Far enough to scroll.
    for (let row = 2; row < 35; row++) {
      const sent = session.output.length;
      session.type('j');
      await session.until(`#${(46 * row + 1).toLocaleString('en')} `);
      expect(Buffer.byteLength(session.output.slice(sent))).toBeLessThan(2000);
    }
    await session.until('words not yet counted');
    const intact = session.text;
    await new Promise((resolve) => session.terminal.write('\x1b[2Jjunk', resolve));
    session.type('\x0c');
    await session.until(() => session.text === intact);
  });

  it('puts the real cursor in the field, copies, saves a picture, marks each frame, and ends on Ctrl-C', async () => {
    const cwd = scratch();
    const session = await started(reader(), { cwd });
    session.type('/日本');
    await session.until('2,000 lines');
    expect([session.terminal.buffer.active.cursorX, session.terminal.buffer.active.cursorY]).toEqual([7, 3]);
    session.type('\rc');
    await session.until('Copied');
    expect(Buffer.from(/\x1b\]52;c;(.*?)\x07/.exec(session.output)[1], 'base64').toString()).toMatch(/^日本語..$/);
    session.type('S');
    await session.until('Saved');
    expect(readdirSync(cwd)).toEqual([expect.stringMatching(/^gsm-tui-search-.*\.png$/)]);
    session.type('/a\x03');
    expect((await session.exited).exitCode).toBe(0);
    expectRestored(session);
    // A slow link shows no frame half drawn.
    const betweenFrames = session.output
      .slice(session.output.indexOf('\x1b[?1007h'))
      .replaceAll(/\x1b\[\?2026h[^]*?\x1b\[\?2026l|\x1b\]52;.*?\x07/g, '');
    expect(betweenFrames).toMatch(/^(\x1b\[(\?\d+[hl]|0m))+$/);
  });

  // Two things are checked in each launch, since launches are what these tests cost.
  it.each([
    [{ NO_COLOR: '1' }, 'q', /\x1b\[[\d;]*?\b[349]\d\b[\d;]*m/, (session) => session.type('q'), 0],
    [{ TERM: 'xterm' }, 'SIGTERM', /38;[25];/, (session) => session.kill('SIGTERM'), 143],
    [{}, 'SIGHUP', /38;2;/, (session) => session.kill('SIGHUP'), 129],
  ])('keeps to the colours of %j, and restores the terminal on %s', async (env, _, forbidden, end, exitCode) => {
    const session = await started(reader(), { env });
    session.type('2');
    await session.until('Longest ever');
    expect(session.output).not.toMatch(forbidden);
    end(session);
    expect((await session.exited).exitCode).toBe(exitCode);
    expectRestored(session);
  });

  it('restores the terminal on a crash, and only then reports it', async () => {
    const bomb = "data:text/javascript,process.on('SIGUSR2',()=>{throw new Error('boom')})";
    const session = await started(reader(), { command: [process.execPath, '--import', bomb, PROGRAM] });
    session.kill('SIGUSR2');
    expect((await session.exited).exitCode).toBe(1);
    expectRestored(session);
    expect(session.text).toMatch(/This is a bug[^]*Error: boom/);
  });

  it('quits while Jiten is stalling', async () => {
    const server = await new MockJiten([deck(1, 'A')]).start();
    later(() => server.stop());
    server.faults.push(['', 'stall']);
    const gsm = reader().run("UPDATE games SET deck_id = '1'");
    const session = start(gsm, { args: [], env: { GSM_TUI_JITEN_URL: server.url, GSM_TUI_ANKI_URL: server.url } });
    await expect.poll(() => server.requests).not.toEqual([]);
    session.type('q');
    expect((await session.exited).exitCode).toBe(0);
    // Had it waited for the request to time out, the job would have recorded a failure.
    expect(gsm.library().jobRuns.of('jiten_sync')?.lastRun).toBeNull();
  });

  it('quits cleanly, with nothing changed, while an edit waits for the lock', async () => {
    const gsm = reader();
    const session = await started(gsm);
    session.type('4\rx');
    await session.until('Make this change?');
    gsm.run('BEGIN IMMEDIATE');
    session.type('y');
    await session.until('writing…');
    session.type('q');
    expect([await session.exited, gsm.run('COMMIT').texts().length]).toEqual([{ exitCode: 0, signal: 0 }, 2000]);
  });

  it('without a database says where it looked, and opens the demo on a key', async () => {
    const session = start({ home: scratch(), path: '' }, { columns: 120 });
    await session.until(/found no GameSentenceMiner database at:\n.*GameSentenceMiner.gsm\.db[^]*--db PATH/);
    session.type('d');
    await session.until(/DEMO[^]*Streak/);
    session.type('q');
    expect((await session.exited).exitCode).toBe(0);
  });

  it('refuses a missing database before taking the screen over', async () => {
    const session = start({ home: scratch(), path: `${scratch()}/gone.db` });
    expect([(await session.exited).exitCode, session.output.includes('\x1b[?1049h')]).toEqual([1, false]);
  });
});
