import { STRATEGIES, STRATEGY_NAMES } from '../../../afk/strategies';
import { findHome } from '../../../data/home';
import { AFK_KEYS, afkParameters } from '../../../data/settings/definitions';
import { changeSettings } from '../../../data/settings/file';
import { RECOMMENDATION, RECOMMENDED, strategyFigures, unsuitability } from '../rules/afk-comparison';
import { roundSeconds, roundSpeed } from '../../../core/rollup-fields';
import { duration, rangeLabel, share, speed } from '../../../text/format';
import type { Invocation } from '../../../command/invocation';
import { print, table } from '../../../command/output';
import { withHistory } from '../../../command/context';

const COLUMNS = 'name readingSeconds charactersPerHour gaps afkShare skippedShare discardedSeconds warning'.split(' ');

export async function run({ options }: Invocation<{ reset?: boolean }>): Promise<void> {
  if (options.reset)
    await changeSettings(findHome().settingsFile, Object.fromEntries(AFK_KEYS.map((key) => [key, undefined])));
  return withHistory(options, async ({ library, history, range, settings }) => {
    const days = await library.rollup.use(() => library.rollup.days());
    const all = STRATEGY_NAMES.map((name) =>
      strategyFigures(name, library.histories.timeline(name).summarize(days), range),
    );
    const strategies = all.map((figures) => ({
      name: figures.name,
      summary: STRATEGIES[figures.name].summary,
      readingSeconds: roundSeconds(figures.seconds),
      charactersPerHour: roundSpeed(figures.charactersPerHour),
      gaps: figures.gaps,
      afkShare: figures.afkShare,
      skippedShare: figures.skippedShare,
      discardedSeconds: roundSeconds(figures.discardedSeconds),
      warning: unsuitability(figures, all),
    }));
    const rows = strategies.map((row) => [
      `${row.name === settings.afk ? '*' : ' '} ${row.name}`,
      duration(row.readingSeconds),
      speed(row.charactersPerHour),
      share(row.afkShare),
      duration(row.discardedSeconds),
      row.summary,
    ]);
    await print(options, {
      json: () => ({
        afk: settings.afk,
        recommended: RECOMMENDED,
        gsmRule: history.gsmRule,
        parameters: afkParameters(settings),
        strategies,
      }),
      csv: () => ({ columns: COLUMNS, rows: strategies }),
      text: () => [
        ...table('t r r r1 r2 t3', [[rangeLabel(range), 'Time', 'Speed', 'AFK', 'Discarded', ''], ...rows]),
        '',
        ...strategies.flatMap(({ name, warning }) => (warning ? [`Warning: ${name} ${warning}.`] : [])),
        ...RECOMMENDATION,
        'Choose one with `gsm-tui config set afk NAME`; `gsm-tui config` lists the parameters.',
      ],
    });
  });
}
