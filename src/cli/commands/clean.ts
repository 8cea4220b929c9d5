import { planCleanup, type Cleanup, type Suspect } from '../../edit/cleanup';
import { UsageError, UserError } from '../../errors';
import { toLocalDate } from '../../stats/calendar';
import { findGame } from '../../stats/games';
import type { History } from '../../stats/history';
import { parseTypedDate } from '../../stats/typed-date';
import { duplicateWindow, wholeNumber } from '../../text/typed-numbers';
import { confirmed, outcomeLines, previewReport, type EditOptions } from '../edit-report';
import type { Invocation } from '../invocation';
import { print } from '../output';
import { withProgress } from '../progress-bar';
import { withHistory } from '../context';

interface Options extends EditOptions {
  game?: string;
  window: string;
  length: string;
  caseSensitive?: boolean;
}

/** The session running at a typed minute or an epoch time. */
function sessionAt(typed: string, history: History): Cleanup {
  const clock = /(\d\d?):(\d\d)(?::\d\d)?$/.exec(typed.trim());
  if (!clock && !/^\d{9,}(\.\d+)?$/.test(typed))
    throw new UsageError(`"${typed}" is not a time; write it as "2026-10-17 21:30".`);
  const from = clock
    ? toLocalDate(parseTypedDate(typed, history.today), Number(clock[1])).getTime() / 1000 + Number(clock[2]) * 60
    : Number(typed);
  const until = from + (clock ? 60 : 1);
  const session = history.days.flatMap((day) => day.sessions).find(({ start, end }) => start < until && end >= from);
  if (!session)
    throw new UserError(`No session was running at ${typed}; a day in the dashboard's heatmap lists its sessions.`);
  return { kind: 'session', start: session.start, end: session.end };
}

function cleanupFor({ name, args, options }: Invocation<Options>, history: History): Cleanup {
  // A part of a title is not enough to delete or merge by.
  const game = (position: number): string => findGame(history.games, args[position]!, 'whole').id;
  if (name === 'duplicates') return { kind: name, windowSeconds: duplicateWindow(options.window) };
  if (name === 'regex' || name === 'strip')
    return { kind: name, pattern: args[0]!, caseSensitive: options.caseSensitive };
  if (name === 'game' || name === 'finish') return { kind: name, game: game(0) };
  if (name === 'merge') return { kind: name, game: game(0), into: game(1) };
  if (name === 'session') return sessionAt(args[0]!, history);
  if (name === 'lines') return { kind: name, ids: args };
  const suspects = (args.length > 0 ? [...new Set(args)] : ['giant', 'skipped', 'prefixes']) as Suspect[];
  return { kind: 'suspects', suspects, giantLength: wholeNumber(options.length, '--length', 1) };
}

export function run(invocation: Invocation<Options>): Promise<void> {
  const { name, options } = invocation;
  const limit = wholeNumber(options.limit, '--limit');
  return withHistory(options, async ({ library, history, range }) => {
    const scope = {
      game: options.game === undefined ? undefined : findGame(history.games, options.game).id,
      span: range.unit === 'all' ? undefined : range,
    };
    const plan = await withProgress('Looking', (task) =>
      planCleanup(library, cleanupFor(invocation, history), scope, { ...task, samples: limit }),
    );
    const applied = await confirmed(library, plan, options);
    const fields = { changed: applied?.changed ?? 0, applied: applied !== null, backup: applied?.backup ?? null };
    await print(options, previewReport(plan.preview, limit, fields, outcomeLines(plan.preview, applied)));
  });
}
