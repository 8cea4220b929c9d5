import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { environmentOf, PROGRAM } from '../../support/cli';
import { FakeGsm } from '../../support/fake-gsm';
import { moveToMidday } from '../../support/midday';
import { PtySession } from '../../support/pty-session';
import { later } from '../../support/scratch';

const DASHBOARD = `"${process.execPath}" "${PROGRAM}" --offline`;
/** Leaves the dashboard's process id in a file. */
const WITH_PID = `sh -c 'echo $$ > pid; exec ${DASHBOARD}'`;
const EVENTUALLY = { timeout: 60_000 };

beforeEach(moveToMidday);

function inShell(args, options) {
  const gsm = new FakeGsm().game('g1', 'Stars').read(Date.now() / 1000 - 3000, 20, { game_id: 'g1', text: '待った' });
  const env = environmentOf(gsm, { TERM: 'xterm-256color', PS1: 'ready> ' });
  const session = new PtySession('bash', ['--norc', '--noprofile', ...args], { ...options, env, cwd: gsm.home });
  later(async () => {
    session.kill('SIGHUP');
    await session.exited;
  });
  const written = (name) => existsSync(join(gsm.home, name)) && readFileSync(join(gsm.home, name), 'utf8');
  return { session, gsm, written, signal: (name) => process.kill(Number(written('pid')), name) };
}

describe.runIf(process.platform !== 'win32')('at the edge of a real terminal', () => {
  it('exits with 129, and says nothing, when the link drops', async () => {
    const { session, written } = inShell(['-c', `trap : HUP; ${DASHBOARD} 2> errors; echo $? > code`]);
    await session.until('updated');
    session.hangUp();
    await expect.poll(() => written('code'), EVENTUALLY).toBe('129\n');
    expect(written('errors')).toBe('');
  });

  it('obeys SIGTERM while its output is not being read', async () => {
    const size = { columns: 200, rows: 60 };
    const { session, gsm, written, signal } = inShell(['-c', `${WITH_PID}; echo $? > code`], size);
    await session.until('updated');
    session.stall();
    // More repainting than a terminal's buffer holds, and then a picture, to show that the keys have been taken.
    session.type(`${'\x0c'.repeat(100)}S`);
    await expect.poll(() => readdirSync(gsm.home).join(), EVENTUALLY).toContain('gsm-tui-overview');
    signal('SIGTERM');
    await expect.poll(() => written('code'), EVENTUALLY).toBe('143\n');
  });

  it('gives the shell its terminal on Ctrl-Z or a stop, and takes it back on fg', async () => {
    const { session, signal } = inShell(['-i'], { answers: true });
    const stops = () => session.output.split('Stopped').length - 1;
    session.type(`${WITH_PID}\r`);
    await session.until('updated');
    const ways = [() => session.type('\x1a'), () => signal('SIGTSTP'), () => signal('SIGSTOP')];
    for (const [index, stop] of ways.entries()) {
      stop();
      await session.until(() => stops() > index && session.output.endsWith('ready> '));
      if (index < 2) await session.until(() => session.terminal.buffer.active.type === 'normal');
      const sent = session.output.length;
      session.type('fg\r');
      await session.until(() => session.output.includes('quit', sent));
      session.type(index % 2 ? '1' : '2');
      await session.until(() => /ongest ever/.test(session.text) === (index % 2 === 0));
    }
    session.type('q');
    await session.until(() => session.output.endsWith('ready> '));
    session.type('echo "code $?"\r');
    await session.until('code 0');
  });

  it('leaves the mouse to the terminal until the setting is turned on, and gives it back', async () => {
    const { session, gsm } = inShell(['-c', `exec ${DASHBOARD}`], { answers: true });
    await session.until('updated');
    expect([session.terminal.modes.mouseTrackingMode, session.output.includes('\x1b[?1007h')]).toEqual(['none', true]);
    execFileSync(process.execPath, [PROGRAM, 'config', 'set', 'mouse', 'true'], { env: environmentOf(gsm) });
    await session.until(() => session.terminal.modes.mouseTrackingMode === 'vt200');
    session.type(`\x1b[<0;${session.rows[0].indexOf('Heatmap') + 1};1M`);
    await session.until(/ongest ever/);
    session.type('q');
    await session.exited;
    expect(session.terminal.modes.mouseTrackingMode).toBe('none');
  });

  it('draws before the terminal answers, and follows late answers without taking them for keys', async () => {
    const { session } = inShell(['-c', `exec ${DASHBOARD}`]);
    await session.until('updated');
    session.type('２');
    await session.until(/ongest ever/);
    expect(session.text).toContain('■');
    expect(session.output).toMatch(/\x1b\]11;\?\x07.*\x1b\[6n[^]*38;5;245m/);
    const asked = session.output.length;
    session.type('\x1b]11;rgb:ffff/ffff/dddd\x1b\\\x1b[1;3R');
    await session.until(/^\p{ASCII}*ongest ever\p{ASCII}*$/u);
    expect(session.output.slice(asked)).toContain('38;5;242m');
    session.type('й');
    await session.until('Latin letters');
    session.type('ｑ');
    expect((await session.exited).exitCode).toBe(0);
  });
});
