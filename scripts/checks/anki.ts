// Compares the built program with a real release of Anki's library, from the collection's file and through HTTP.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import Database from 'better-sqlite3';
import { GSM_TABLES } from '../../src/data/gsm/schema';
import { removeTree } from '../../src/data/remove';
import type { AnkiFigures } from '../../src/features/anki/rules/report';
import type { NoteTypeReport } from '../../src/features/anki/rules/word-fields';
import { moveToMidday } from '../../tests/support/midday';
import { Comparison } from './gsm/comparison';

/** To try a new release of Anki, change this. */
const RELEASE = '26.9.3';

const DIFFERENCES_SHOWN = 15;
/** The notes that hold a Japanese word. */
const JAPANESE = '-deck:Geography';
/** Anki's spans of true retention, as their first and last day before today. */
const SPANS = { today: [0, 0], yesterday: [1, 1], week: [6, 0], month: [29, 0] } as const;

interface AnkisFigures {
  notes: number;
  noteTypes: Record<string, number>;
  matureCards: number;
  trueRetention: Record<string, Record<`${'young' | 'mature'}_${'passed' | 'failed'}`, number>>;
  days: Record<string, { added: number; reviews: number; milliseconds: number }>;
}

interface Report extends AnkiFigures {
  noteTypes: NoteTypeReport[];
  games: (AnkiFigures & { game: string })[];
  periods: (AnkiFigures & { from: string; to: string })[];
}

const scratch = mkdtempSync(join(tmpdir(), 'gsm-tui-check-anki-'));
const profile = join(scratch, 'Anki2', '読者');
const database = join(scratch, 'gsm.db');
// So that no day ends during the check.
moveToMidday();

/** Anki with the collection open. */
class RealAnki {
  private readonly child;
  private readonly results;

  constructor(...options: string[]) {
    const args = ['-m', 'scripts.real_anki', ...options, RELEASE, join(profile, 'collection.anki2')];
    this.child = spawn('python3', args, { stdio: ['pipe', 'pipe', 'inherit'] });
    this.results = createInterface(this.child.stdout)[Symbol.asyncIterator]();
  }

  async step<Result>(step: string): Promise<Result> {
    this.child.stdin.write(`${step}\n`);
    const line = await this.results.next();
    assert.ok(!line.done, `Anki ended at the step "${step}".`);
    return JSON.parse(line.value) as Result;
  }

  async close(): Promise<void> {
    this.child.stdin.end();
    assert.deepEqual(await once(this.child, 'exit'), [0, null]);
  }

  kill(): void {
    this.child.kill();
  }
}

/** A user with nothing configured, who finds only the scratch collection, or only the add-on at `url`. */
function user(name: string, url?: string): (...args: string[]) => Promise<Report> {
  const home = join(scratch, name);
  const env = {
    TZ: process.env.TZ,
    HOME: home,
    GSM_TUI_HOME: home,
    ANKI_BASE: join(scratch, 'Anki2'),
    GSM_TUI_ANKI_URL: url,
  };
  const always = ['--json', '--rollover', '4', '--db', database, ...(url ? [] : ['--offline'])];
  return async (...args) => {
    const { stdout } = await promisify(execFile)(process.execPath, ['dist/gsm-tui.js', ...args, ...always], { env });
    return JSON.parse(stdout) as Report;
  };
}

function retentionIn({ trueRetention }: AnkisFigures, span: string): number | null {
  const counts = trueRetention[span]!;
  const passed = counts.young_passed + counts.mature_passed;
  const tested = passed + counts.young_failed + counts.mature_failed;
  return tested > 0 ? passed / tested : null;
}

function totalsOf({ days }: AnkisFigures, from = '0', to = '9'): Partial<AnkiFigures> {
  const within = Object.entries(days).filter(([day]) => day >= from && day <= to);
  const sum = (key: 'added' | 'reviews' | 'milliseconds'): number => within.reduce((all, [, day]) => all + day[key], 0);
  return { notes: sum('added'), reviews: sum('reviews'), reviewSeconds: sum('milliseconds') / 1000 };
}

/** Anki's figures for the notes in scope, and for those of each game. */
async function askAnki(anki: RealAnki, search = JAPANESE): Promise<Map<string, AnkisFigures>> {
  const figures = new Map([['all', await anki.step<AnkisFigures>(`figures ${search}`)]]);
  for (const game of ['星屑の図書室', 'SummerPockets', '夜明けの港'])
    figures.set(game, await anki.step(`figures ${search} tag:Game::${game}`));
  return figures;
}

async function compare(moment: string, ask: ReturnType<typeof user>, ankis: Map<string, AnkisFigures>): Promise<void> {
  const comparison = new Comparison('Anki');
  const same = (where: string, ours: AnkiFigures | undefined, theirs: Partial<AnkiFigures>): void => {
    for (const [key, value] of Object.entries(theirs))
      comparison.pairs(where, { [key]: [ours?.[key as keyof AnkiFigures], value] });
  };
  const report = await ask('anki', '--sync');
  for (const [part, figures] of ankis) {
    const { notes, matureCards } = figures;
    const ours = part === 'all' ? report : report.games.find(({ game }) => game === part);
    same(part, ours, { ...totalsOf(figures), notes, matureCards, retention: retentionIn(figures, 'all_time') });
  }
  const all = ankis.get('all')!;
  const ourTypes = Object.fromEntries(report.noteTypes.map(({ name, notes }) => [name, notes]));
  comparison.amounts('Notes by type', ourTypes, all.noteTypes);
  const periods = [...report.periods];
  const daysAgo = Object.keys(all.days).reverse();
  for (const [span, [first, last]] of Object.entries(SPANS)) {
    const ours = await ask('anki', '--from', daysAgo[first]!, '--to', daysAgo[last]!);
    same(span, ours, { retention: retentionIn(all, span) });
    periods.push(...ours.periods);
  }
  for (const period of periods) same(`${period.from} to ${period.to}`, period, totalsOf(all, period.from, period.to));
  console.log(`${moment}: ${comparison.differences.length} of ${comparison.figures} figures differ`);
  for (const difference of comparison.differences.slice(0, DIFFERENCES_SHOWN)) console.log(`  ${difference}`);
  if (comparison.differences.length > 0) process.exitCode = 1;
}

const profileFiles = (): string[] =>
  readdirSync(profile, { withFileTypes: true }).map((entry) => {
    const bytes = entry.isFile() ? readFileSync(join(profile, entry.name)) : '';
    return `${entry.name} ${createHash('sha256').update(bytes).digest('hex')}`;
  });

async function compareClosed(moment: string, anki: RealAnki): Promise<void> {
  const figures = await askAnki(anki);
  await anki.close();
  const before = profileFiles();
  await compare(moment, user(moment), figures);
  assert.deepEqual(profileFiles(), before, "Anki's folder is as it was");
}

let anki = new RealAnki();
try {
  new Database(database).exec(GSM_TABLES).close();
  const users = { 'the file': user('file'), 'the add-on': user('add-on', await anki.step<string>('serve')) };
  const compareBoth = async (moment: string, search?: string): Promise<void> => {
    const figures = await askAnki(anki, search);
    for (const [source, ask] of Object.entries(users)) await compare(`${moment}, from ${source}`, ask, figures);
  };
  await compareBoth('Anki open');
  await anki.step('study');
  await compareBoth('After more study');
  for (const ask of Object.values(users)) await ask('config', 'set', 'anki.suspended', 'false');
  await compareBoth('Without suspended cards', `${JAPANESE} -is:suspended`);
  await compareClosed('Anki closed', anki);
  anki = new RealAnki('--legacy');
  await compareClosed('Anki closed, in schema 11', anki);
} finally {
  anki.kill();
  removeTree(scratch);
}
