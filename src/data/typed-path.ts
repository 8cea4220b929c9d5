import { homedir } from 'node:os';
import { resolve } from 'node:path';

/** What a path's shorthands stand for. */
interface PathVariables {
  home: string;
  env: NodeJS.ProcessEnv;
}

/**
 * Explorer's "Copy as path" adds quotes. In `"C:\My Games\"` Windows takes the backslash as escaping the closing
 * quote, so the program gets `C:\My Games"`.
 */
const unquoted = (given: string): string => given.replace(/^\s*"(.*)"\s*$/, '$1').replace(/"\s*$/, '/');

/** PowerShell leaves `%NAME%` as typed, and no shell has seen `$env:NAME` in the dashboard. Names ignore case. */
function withVariables(path: string, env: NodeJS.ProcessEnv): string {
  return path.replace(/%([\w()]+)%|^\$env:(\w+)/gi, (written, percent?: string, powershell?: string) => {
    const wanted = (percent ?? powershell)!.toUpperCase();
    const name = Object.keys(env).find((known) => known.toUpperCase() === wanted);
    return (name && env[name]) || written;
  });
}

/** Whether a path is written as a folder's. */
export const namesFolder = (given: string): boolean => /[\\/]$/.test(unquoted(given));

/** The absolute path that the user meant, whichever shell handed it over, or none. */
export function typedPath(given: string, { home, env }: PathVariables = { home: homedir(), env: process.env }): string {
  return resolve(withVariables(unquoted(given), env).replace(/^~(?=$|[\\/])/, () => home));
}
