import { statSync } from 'node:fs';
import { version } from '../../../package.json';
import { JOBS } from '../../worker/jobs';
import { Scheduler } from '../../cron/scheduler';
import { withDatabase, type GsmDatabase } from '../../data/gsm/database';
import { liveDatabase, otherCopies } from '../../data/gsm/copies';
import { locateGsm, samePath, thisMachine, type GsmFiles } from '../../data/gsm/locate';
import { findHome } from '../../data/home';
import { Library } from '../../data/library';
import { releaseByResults } from '../../data/rollup/agreement';
import { DEFAULT_SETTINGS } from '../../data/settings/definitions';
import { timeZoneName } from '../../data/time-zone';
import { backupFolder } from '../../edit/kept/backup-files';
import { ankiFindings, diagnoseAnki } from '../../features/anki/diagnosis';
import { UsageError, UserError } from '../../core/errors';
import { archivedLinesIn } from '../../core/history';
import { count, dateTime, dotted, NONE, plural } from '../../text/format';
import { colourDepth } from '../../text/terminal-features';
import { environmentFor, type Environment, type Invocation } from '../../command/invocation';
import { jobTable } from '../../command/job-report';
import { print, table } from '../../command/output';
import { findSource } from '../../command/source';
import { agreementRows, agreementWithGsm, releaseRows } from './doctor-gsm';

/** The newest column of each of GSM's schemas, newest first. */
const SCHEMAS = Object.entries({
  created_at: '2026-07',
  tokenized: '2026-03',
  language: '2026-02',
  note_ids: '2026-01',
  game_id: '2025-10',
  line_text: '2025-08',
});

function describeDatabase(gsm: GsmDatabase) {
  const time = gsm.column('game_lines', 'timestamp');
  const newest = `SELECT max(CAST(${time} AS REAL)) FROM game_lines WHERE CAST(${time} AS REAL) BETWEEN 1e8 AND 1e11`;
  return gsm.read(() => ({
    path: gsm.path,
    bytes: statSync(gsm.path).size,
    schema: SCHEMAS.find(([column]) => gsm.has('game_lines', column))![1],
    journalMode: gsm.sqlite.pragma('journal_mode', { simple: true }) as string,
    sqlite: gsm.prepare('SELECT sqlite_version()').pluck().get() as string,
    lines: gsm.prepare('SELECT count(*) FROM game_lines').pluck().get() as number,
    newestLine: gsm.prepare(newest).pluck().get() as number | null,
  }));
}

async function describeCopies(files: GsmFiles, database: string, ourNewest: number) {
  const copies = [];
  for (const path of otherCopies(database, files)) {
    const newestLine = (await withDatabase(path, describeDatabase).catch(() => null))?.newestLine ?? null;
    copies.push({ path, newestLine, stale: (newestLine ?? 0) <= ourNewest });
  }
  return copies;
}

/** Why this is the database in use. */
function foundBy(database: string, files: GsmFiles): string {
  if (!files.brokenPointer && samePath(database, files.database)) return files.evidence;
  const live = liveDatabase(files);
  return live && samePath(database, live)
    ? 'GSM does not use the one in GSM_DATA_DIR'
    : 'named by you, or made by an import';
}

/** Gathers all that it can: a known failure becomes a finding, and the rest goes on. */
async function examine({ options }: Invocation) {
  const problems: string[] = [];
  const attempt = async <T>(step: () => T | Promise<T>): Promise<T | null> => {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof UsageError) throw error;
      problems.push(error.message);
      return null;
    }
  };
  const fallback: Environment = { home: findHome(), settings: DEFAULT_SETTINGS, network: { offline: true } };
  const environment = (await attempt(() => environmentFor(options))) ?? fallback;
  const source = await attempt(() => findSource(options, environment));
  const database = source && (await attempt(() => withDatabase(source.database, describeDatabase)));
  const library = source && database && new Library(source, environment.settings);
  const history = library && (await attempt(() => library.histories.fresh()));
  const gsmRelease = history && releaseByResults(library.rollup, library.rollup.state());
  const files = locateGsm(thisMachine(), environment.settings['gsm.profile']);
  const copies = source?.demo ? [] : await describeCopies(files, source?.database ?? '', database?.newestLine ?? 0);
  const { env, stdout, stdin } = process;
  const findings = {
    version,
    node: process.version,
    platform: `${process.platform} ${process.arch}`,
    settingsFile: environment.home.settingsFile,
    readerFolder: source?.readerFolder ?? null,
    store: source?.folder ?? null,
    backups: source && backupFolder(source.folder),
    gsmConfig: library?.rollup.setup.installation().configPath ?? null,
    gsmRule: history?.gsmRule ?? null,
    gsmRelease,
    gsmAgreement: gsmRelease && agreementWithGsm(library.rollup, gsmRelease),
    database: database && {
      ...database,
      foundBy: source.demo ? 'the demo' : foundBy(database.path, files),
      undatedLines: history?.undatedLines ?? null,
      archivedLines: history && archivedLinesIn(history.games, null, null),
    },
    otherCopies: copies,
    timeZone: timeZoneName(),
    rollover: environment.settings.rollover,
    afk: environment.settings.afk,
    terminal: {
      interactive: Boolean(stdin.isTTY && stdout.isTTY),
      term: env.TERM ?? null,
      columns: stdout.columns ?? null,
      rows: stdout.rows ?? null,
      colours: colourDepth(env, process.platform),
      ssh: Boolean(env.SSH_CONNECTION),
    },
    anki: library && diagnoseAnki(library, environment.network),
    jobs: library ? new Scheduler(library, JOBS).list() : [],
    notices: library?.notices ?? [],
    problems,
  };
  library?.close();
  return findings;
}

export async function run(invocation: Invocation): Promise<void> {
  const found = await examine(invocation);
  const { database, terminal } = found;
  const rows = [
    ['gsm-tui', dotted(found.version, `Node ${found.node}`, found.platform, database && `SQLite ${database.sqlite}`)],
    ['Database', database?.path ?? NONE],
    ...(database
      ? [
          ['Found by', database.foundBy],
          [
            'Schema',
            dotted(
              `game_lines as in ${database.schema}`,
              database.journalMode,
              `${(database.bytes / 1e6).toFixed(1)} MB`,
            ),
          ],
          [
            'Lines',
            dotted(
              count(database.lines),
              Boolean(database.archivedLines) && `${count(database.archivedLines!)} more archived`,
              Boolean(database.undatedLines) && `${plural(database.undatedLines!, 'line')} without a usable timestamp`,
            ),
          ],
          ['Newest line', dateTime(database.newestLine)],
        ]
      : []),
    ...found.otherCopies.map(({ path, newestLine, stale }) => [
      stale ? 'Stale copy' : 'Newer copy',
      `${path} (newest line ${dateTime(newestLine)})`,
    ]),
    ...(found.gsmRelease ? releaseRows(found.gsmRelease) : []),
    ...(found.gsmAgreement ? agreementRows(found.gsmAgreement) : []),
    ['GSM config', found.gsmConfig ?? "none found, so GSM's defaults apply"],
    ...(found.anki ? ankiFindings(found.anki) : []),
    ['Settings', found.settingsFile],
    ['Reader', found.readerFolder ?? NONE],
    ['Store', found.store ?? NONE],
    ['Backups', found.backups ?? NONE],
    ['Days', dotted(found.timeZone, `start at ${found.rollover}:00`, `AFK ${found.afk}`)],
    [
      'Terminal',
      dotted(
        terminal.term,
        terminal.interactive ? `${terminal.columns}x${terminal.rows}` : 'not interactive',
        `colours: ${terminal.colours}`,
        terminal.ssh && 'SSH',
      ),
    ],
    ...found.notices.map((notice) => ['Note', notice]),
    ...found.problems.map((problem) => ['Problem', problem]),
  ];
  if (found.problems.length > 0) process.exitCode = 1;
  await print(invocation.options, {
    json: () => found,
    csv: () => ({ columns: ['check', 'result'], rows: rows.map(([check, result]) => ({ check, result })) }),
    text: () => [...table('ll', rows), ...(found.jobs.length > 0 ? ['', ...jobTable(found.jobs)] : [])],
  });
}
