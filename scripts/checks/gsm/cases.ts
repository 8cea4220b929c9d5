// Every kind of edit. Each is made while GSM runs, and all figures are compared after it and again after its undo.
import { addLines, dateAgo, GAMES, sentences, spaced, timeAgo } from './library';
import type { Trial } from './trial';

type Act = (trial: Trial) => Promise<unknown> | void;

export interface Case {
  name: string;
  /** Adds what the edit needs to the library. GSM then runs its nightly job. */
  prepare?: Act;
  /** The arguments of gsm-tui, or a function that makes the edit and throws if it finds anything amiss. */
  edit: string[] | Act;
  /** `gsm-tui undo`, unless given. */
  undo?: Act;
}

/** A day before the library's first, so that an edit can empty it. */
const LONE_DAY = 120;
const loneMorning = timeAgo(LONE_DAY, 9);
const onLoneDay =
  (gap: number, texts: string[]): Act =>
  (trial) =>
    addLines(trial, spaced(loneMorning, gap, texts));

const typedOut = (text: string): string[] => [4, 8, 12, text.length].map((length) => text.slice(0, length));
const csv = (...rows: (string | number)[][]): string => rows.map((row) => row.join()).join('\n');
const importOf =
  (content: string): Act =>
  (trial) =>
    trial.confirm('import', trial.file('import.csv', content));
const restoreBackup: Act = (trial) => trial.whileGsmIsClosed(() => trial.ours('backups', 'restore', '--yes'));

const EXSTATIC_LINES = csv(
  ['uuid', 'given_identifier', 'name', 'line', 'time'],
  ...spaced(loneMorning, 9, sentences(20)).map(({ text, time }) => ['u1', 'old.exe', '古い物語', text, time]),
);
const SPREADSHEET = csv(
  ['Date', 'Title', 'Characters', 'Minutes'],
  [dateAgo(LONE_DAY), '紙の本', 4000, 40],
  [dateAgo(2), GAMES.other, 2500, 30],
);

export const CASES: Case[] = [
  {
    name: 'duplicates',
    prepare: onLoneDay(
      2,
      sentences(8).flatMap((text) => [text, text]),
    ),
    edit: ['clean', 'duplicates'],
  },
  { name: 'regex', edit: ['clean', 'regex', '私'] },
  { name: 'strip', edit: ['clean', 'strip', '[私僕]は'] },
  { name: 'replace', edit: ['clean', 'replace', '私', 'わたくし'] },
  { name: 'suspects', prepare: onLoneDay(9, ['貼り付けた文章。'.repeat(300)]), edit: ['clean', 'suspects'] },
  { name: 'session', prepare: onLoneDay(9, sentences(20)), edit: ['clean', 'session', `${dateAgo(LONE_DAY)} 09:01`] },
  {
    name: 'lines',
    edit: (trial) => {
      const mined = trial.rows<{ id: string }>("SELECT id FROM game_lines WHERE audio_in_anki <> '' LIMIT 5");
      return trial.confirm('clean', 'lines', ...mined.map(({ id }) => id));
    },
  },
  { name: 'repair', prepare: onLoneDay(0.4, sentences(30).flatMap(typedOut)), edit: ['clean', 'repair', 'typewriter'] },
  { name: 'delete-game', edit: ['clean', 'game', GAMES.finished] },
  { name: 'delete-archived-game', edit: ['clean', 'game', GAMES.archived] },
  { name: 'merge', edit: ['clean', 'merge', GAMES.other, GAMES.current] },
  { name: 'merge-archived-game', edit: ['clean', 'merge', GAMES.archived, GAMES.finished] },
  { name: 'finish', edit: ['clean', 'finish', GAMES.current] },
  { name: 'status', edit: ['clean', 'status', GAMES.finished, 'on_hold'] },
  { name: 'rename', edit: ['clean', 'rename', GAMES.other, '新しい題名'] },
  { name: 'import-lines', edit: importOf(EXSTATIC_LINES) },
  { name: 'import-days', edit: importOf(SPREADSHEET) },
  { name: 'log', edit: ['log', '紙の本', '--characters', '3000', '--time', '25m'] },
  {
    name: 'entries',
    prepare: importOf(SPREADSHEET),
    edit: async (trial) => {
      const { entries } = await trial.ours<{ entries: { id: number }[] }>('entries');
      await trial.confirm('clean', 'entries', ...entries.map(({ id }) => String(id)));
    },
  },
  { name: 'add-goal', edit: ['goals', 'add', 'hours', '50', '--range', '30d'] },
  { name: 'change-goal', edit: ['goals', 'change', 'characters, all, running', '--target', '1M', '--type', 'manga'] },
  { name: 'remove-goal', edit: ['goals', 'remove', 'cards, game, timed'] },
  { name: 'restore-backup', edit: ['clean', 'regex', '私'], undo: restoreBackup },
];
