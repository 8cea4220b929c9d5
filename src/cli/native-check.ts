import { createRequire } from 'node:module';
import { messageOf, UserError } from '../errors';

const REINSTALL =
  'run `npm rebuild better-sqlite3` where it is installed, or clear the npx cache and start again with install scripts allowed';

/** An instruction, if the error says that SQLite's native module is missing or was built for another Node. */
export function sqliteProblem(error: unknown): string | null {
  const native = /better.sqlite3|bindings file|NODE_MODULE_VERSION/i.test(messageOf(error));
  return native ? `better-sqlite3 has no working binary for Node ${process.version}; ${REINSTALL}.` : null;
}

/** Version 13 on Node 20 crashes the process rather than throw, so it is refused before its first use. */
export function checkSqliteVersion(): void {
  if (parseInt(process.versions.node, 10) >= 22) return;
  const { version } = createRequire(import.meta.url)('better-sqlite3/package.json') as { version: string };
  if (parseInt(version, 10) >= 13) {
    throw new UserError(
      `better-sqlite3 ${version} needs Node 22 or later; update Node, or install gsm-tui again under this one.`,
    );
  }
}
