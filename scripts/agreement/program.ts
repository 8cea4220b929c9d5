import { execFileSync } from 'node:child_process';

/** What the built program prints for a command, out of reach of any real GSM, Anki or settings. */
export function ask<Output>(command: string, database: string, scratch: string, timeZone: string): Output {
  const env = { ...process.env, TZ: timeZone, GSM_TUI_HOME: scratch, GSM_PROFILE_DIR: scratch, ANKI_BASE: scratch };
  const args = ['dist/gsm-tui.js', command, '--json', '--offline', '--db', database];
  return JSON.parse(execFileSync(process.execPath, args, { env, maxBuffer: 2 ** 30 }).toString()) as Output;
}
