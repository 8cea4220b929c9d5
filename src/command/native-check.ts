import { createRequire } from 'node:module';
import { messageOf, UserError } from '../core/errors';

const REINSTALL =
  'run `npm rebuild better-sqlite3` where it is installed, or install gsm-tui again under Node 22.14 or later, where nothing has to be built';

/** An instruction, if the error says that SQLite's native module is missing or was built for another Node. */
export function sqliteProblem(error: unknown): string | null {
  const native = /better.sqlite3|bindings file|NODE_MODULE_VERSION/i.test(messageOf(error));
  return native ? `better-sqlite3 has no working binary for Node ${process.version}; ${REINSTALL}.` : null;
}

/** Without Node-API 10, version 13 crashes the process rather than throw, so it is refused before its first use. */
export function checkSqliteVersion(): void {
  if (Number(process.versions.napi) >= 10) return;
  const { version } = createRequire(import.meta.url)('better-sqlite3/package.json') as { version: string };
  if (parseInt(version, 10) >= 13) {
    throw new UserError(
      `better-sqlite3 ${version} cannot run on Node ${process.version}; install Node 22.14 or a later 22, or Node 24, from nodejs.org.`,
    );
  }
}
