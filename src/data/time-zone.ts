import { existsSync, readlinkSync } from 'node:fs';

/** While a zone is pinned: its name, and what `TZ` was before. */
let pinned: { zone: string; before: string | undefined } | null = null;

/** Makes every local date in this process, its workers included, follow one zone; with no name, the system's. Call it before starting any. */
export function pinTimeZone(name: string): void {
  if (pinned && process.env.TZ === pinned.zone) {
    if (pinned.before === undefined) delete process.env.TZ;
    else process.env.TZ = pinned.before;
  }
  // Node takes the name only in its canonical spelling.
  const zone = name && new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone;
  pinned = zone ? { zone, before: process.env.TZ } : null;
  if (zone) process.env.TZ = zone;
}

/** The zone's name as the system has it. Asking `Intl` takes as long as loading the rest of the program. */
function systemZoneName(): string | undefined {
  const { TZ } = process.env;
  if (process.platform === 'win32') return undefined;
  if (TZ !== undefined) return /^[A-Z]\w+\/\w+$/.test(TZ) && existsSync(`/usr/share/zoneinfo/${TZ}`) ? TZ : undefined;
  try {
    return /zoneinfo\/([A-Z][\w/+-]+)$/.exec(readlinkSync('/etc/localtime'))?.[1]?.replace('Etc/UTC', 'UTC');
  } catch {
    return undefined;
  }
}

export function timeZoneName(): string {
  return systemZoneName() ?? (new Intl.DateTimeFormat().resolvedOptions().timeZone as string | undefined) ?? 'UTC';
}

/** Names the zone's rules by sampling its offsets, since a first use of `Intl` costs more than drawing a frame. */
export function timeZoneSignature(): string {
  const WEEK_MS = 7 * 86_400_000;
  const changes: string[] = [];
  let offset = new Date(0).getTimezoneOffset();
  for (let time = Date.UTC(2010, 0); time < Date.UTC(2040, 0); time += WEEK_MS) {
    if (new Date(time).getTimezoneOffset() === offset) continue;
    // Zones can differ only in the hour at which they change, so find it.
    let before = time - WEEK_MS;
    let after = time;
    while (after - before > 60_000) {
      const middle = (before + after) / 2;
      if (new Date(middle).getTimezoneOffset() === offset) before = middle;
      else after = middle;
    }
    offset = new Date(time).getTimezoneOffset();
    changes.push(`${Math.floor(after / 60_000)}=${offset}`);
  }
  return [new Date(0).getTimezoneOffset(), ...changes].join();
}
