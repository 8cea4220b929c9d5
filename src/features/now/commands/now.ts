import { withLibrary } from '../../../command/context';
import type { Invocation } from '../../../command/invocation';
import { print, warnIgnored } from '../../../command/output';
import { withProgress } from '../../../command/progress-bar';
import { isoDate } from '../../../core/calendar';
import { titleOf } from '../../../core/history';
import { roundSeconds } from '../../../core/rollup-fields';
import { noReading, speedOf } from '../../../core/speed';
import { totalsIn } from '../../../core/totals';
import { count, dotted, duration, speed } from '../../../text/format';
import { READING_COLUMNS, readingFields } from '../../reports/commands/reading-fields';
import { isRunning, latestSession } from '../rules/session';

export function run({ options }: Invocation): Promise<void> {
  if (options.size !== undefined) warnIgnored('--size', 'only the screen of `now --watch` has one');
  return withLibrary(options, async ({ library }) => {
    const history = await withProgress('Counting', (task) => library.histories.latestDay(task));
    const session = latestSession(history);
    const running = session !== undefined && isRunning(session, library.now(), library.config.sessionGapSeconds);
    const totals = totalsIn(history, { from: history.today, to: history.today });
    const fields = {
      running,
      game: session ? titleOf(history, session.game) : null,
      gameId: session?.game ?? null,
      start: session?.start ?? null,
      end: session?.end ?? null,
      ...readingFields(session ?? noReading()),
    };
    const today = { date: isoDate(history.today), ...readingFields(totals) };
    const perHour = session ? speedOf(session) : null;
    const ofSession = running
      ? dotted(
          fields.game,
          duration(session.seconds),
          `${count(session.characters)} chars`,
          perHour !== null && speed(perHour),
        )
      : 'not reading';
    const todayColumns = { todayCharacters: totals.characters, todayReadingSeconds: roundSeconds(totals.seconds) };
    return print(options, {
      json: () => ({ ...fields, today }),
      csv: () => ({
        columns: ['running', 'game', 'start', 'end', ...READING_COLUMNS, ...Object.keys(todayColumns)],
        rows: [{ ...fields, ...todayColumns }],
      }),
      text: () => [dotted(ofSession, `today ${count(totals.characters)} in ${duration(totals.seconds)}`)],
    });
  });
}
