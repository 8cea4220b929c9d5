import { planCleanup, type Cleanup } from '../cleanup';
import { GIANT_LENGTH, type Suspect } from '../detectors';
import { UsageError, UserError } from '../../../core/errors';
import { findGame } from '../../../core/find-game';
import { GAME_STATUSES, parseStatus, type GameStatus } from '../../../core/game-status';
import type { History } from '../../../core/history';
import { duplicateWindow, wholeNumber } from '../../../text/typed-numbers';
import { parseTypedTime } from '../../../text/typed-time';
import { withHistory } from '../../../command/context';
import { runEdit, type EditOptions } from '../../../command/edit-report';
import type { Invocation } from '../../../command/invocation';
import { warnIgnored } from '../../../command/output';

interface Options extends EditOptions {
  game?: string;
  window?: string;
  wide?: boolean;
  length?: string;
  caseSensitive?: boolean;
}

const WIDE_WINDOW = '5';

/** The session running at a typed minute or an epoch time. */
function sessionAt(typed: string, history: History): Cleanup {
  // To the minute, or for an epoch time to the second.
  const { from, to } = parseTypedTime(typed.replace(/(:\d\d):\d\d\s*$/, '$1'), history.today);
  const until = Math.max(to, from + 1);
  const session = history.days.flatMap((day) => day.sessions).find(({ start, end }) => start < until && end >= from);
  if (!session)
    throw new UserError(`No session was running at ${typed}; a day in the dashboard's heatmap lists its sessions.`);
  return { kind: 'session', start: session.start, end: session.end };
}

function statusNamed(typed: string): GameStatus {
  const status = parseStatus(typed);
  if (status) return status;
  throw new UsageError(`"${typed}" is not a status; choose one of ${GAME_STATUSES.join(', ')}.`);
}

function cleanupFor({ name, args, options }: Invocation<Options>, history: History): Cleanup {
  const { caseSensitive, wide } = options;
  // A part of a title is not enough to change a game by.
  const game = (position: number): string => findGame(history.games, args[position]!, 'whole').id;
  if (name === 'duplicates') {
    const window = options.window ?? (wide ? WIDE_WINDOW : undefined);
    return { kind: name, windowSeconds: window === undefined ? undefined : duplicateWindow(window) };
  }
  if (name === 'regex' || name === 'strip') return { kind: name, pattern: args[0]!, caseSensitive };
  if (name === 'replace') return { kind: name, pattern: args[0]!, replacement: args[1]!, caseSensitive };
  if (name === 'game' || name === 'finish') return { kind: name, game: game(0) };
  if (name === 'status') return { kind: name, status: statusNamed(args[1]!), game: game(0) };
  if (name === 'rename') return { kind: name, game: game(0), title: args[1]! };
  if (name === 'merge') return { kind: name, game: game(0), into: game(1) };
  if (name === 'session') return sessionAt(args[0]!, history);
  if (name === 'lines') return { kind: name, ids: args };
  const suspects = (args.length > 0 ? [...new Set(args)] : ['giant', 'skipped', 'prefixes']) as Suspect[];
  if (wide && !suspects.includes('prefixes')) warnIgnored('--wide', 'it is only for prefixes');
  if (options.length !== undefined && !suspects.includes('giant'))
    warnIgnored('--length', 'it is only for giant pastes');
  return {
    kind: 'suspects',
    suspects,
    giantLength: wholeNumber(options.length ?? String(GIANT_LENGTH), '--length', 1),
    wide,
  };
}

export function run(invocation: Invocation<Options>): Promise<void> {
  const { options } = invocation;
  return withHistory(options, async ({ library, history: shown, range }) => {
    const history = await library.histories.whole(shown);
    const scope = {
      game: options.game === undefined ? undefined : findGame(history.games, options.game).id,
      span: range.unit === 'all' ? undefined : range,
    };
    return runEdit(library, options, (task) => planCleanup(library, cleanupFor(invocation, history), scope, task));
  });
}
