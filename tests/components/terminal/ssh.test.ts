import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { PROGRAM, spawned } from '../../support/cli';
import { FakeGsm } from '../../support/fake-gsm';
import { moveToMidday } from '../../support/midday';
import { PtySession } from '../../support/pty-session';
import { later, scratch } from '../../support/scratch';

const SSHD = '/usr/sbin/sshd';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts an sshd on loopback that knows one throwaway key, and returns the arguments for reaching it. */
async function startSshd() {
  const [folder, port] = [scratch(), await freePort()];
  for (const key of ['host', 'user'])
    execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', join(folder, key)]);
  const settings = [
    `ListenAddress 127.0.0.1:${port}`,
    `HostKey ${folder}/host`,
    `AuthorizedKeysFile ${folder}/user.pub`,
    'PidFile none',
    'StrictModes no',
    'PasswordAuthentication no',
    'KbdInteractiveAuthentication no',
  ];
  writeFileSync(join(folder, 'sshd_config'), settings.join('\n'));
  writeFileSync(join(folder, 'known_hosts'), `[127.0.0.1]:${port} ${readFileSync(join(folder, 'host.pub'))}`);
  // Run as root, sshd insists on the empty folder that its service would have made.
  if (process.getuid() === 0) mkdirSync('/run/sshd', { recursive: true });
  const sshd = spawned([SSHD, '-D', '-e', '-f', join(folder, 'sshd_config')]);
  later(() => sshd.child.kill() && sshd);
  await once(sshd.child.stderr, 'data');
  return [
    '-F',
    'none',
    '-p',
    String(port),
    '-i',
    join(folder, 'user'),
    '-o',
    `UserKnownHostsFile=${folder}/known_hosts`,
    '-o',
    'BatchMode=yes',
    '-o',
    'IdentitiesOnly=yes',
    '127.0.0.1',
  ];
}

function isRunning(pid) {
  try {
    return !readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z ');
  } catch {
    return false;
  }
}

it.runIf(process.platform === 'linux' && existsSync(SSHD))(
  'works through SSH, and leaves no process when the connection drops',
  async () => {
    moveToMidday();
    const gsm = new FakeGsm().game('g1', '星の本').read(Date.now() / 1000 - 600, 20, { game_id: 'g1', text: '猫と犬' });
    const pidFile = join(gsm.home, 'pid');
    const remote = `echo $$ > ${pidFile}; exec env TZ=${process.env.TZ} HOME=${gsm.home} GSM_TUI_HOME=${gsm.home} ${process.execPath} ${PROGRAM} --offline --db ${gsm.path}`;
    const target = await startSshd();

    const plain = await spawned(['ssh', ...target, remote]);
    expect([plain.code, /Characters +60/.test(plain.stdout), plain.stderr.includes('ssh -t')]).toEqual([0, true, true]);

    const session = new PtySession('ssh', ['-t', ...target, remote], {
      env: { ...process.env, TERM: 'xterm-256color' },
    });
    later(() => session.kill());
    await session.until(/updated[^]*星の本/);
    session.type('/猫\r');
    await session.until('20 lines');
    session.resize(120, 40);
    await session.until(() => session.rows[38].endsWith('q quit'));
    const pid = Number(readFileSync(pidFile, 'utf8'));
    expect(isRunning(pid)).toBe(true);
    session.kill();
    await expect.poll(() => isRunning(pid)).toBe(false);
  },
);
