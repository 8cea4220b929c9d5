import { withHistory, type ReportContext } from '../../../command/context';
import type { GlobalOptions, Invocation } from '../../../command/invocation';
import { print, table } from '../../../command/output';
import { dayOf } from '../../../core/calendar';
import { UsageError, UserError } from '../../../core/errors';
import type { History } from '../../../core/history';
import { leftOutIn, type LeftOut } from '../../../core/left-out';
import { EVERYTHING } from '../../../core/scope';
import { removeStretches, saveStretch } from '../../../data/store/stretches';
import { count, dateTime, plural } from '../../../text/format';
import { amountLabel, timesLabel } from '../../../text/left-out';
import { wholeNumber } from '../../../text/typed-numbers';
import { parseTypedTime } from '../../../text/typed-time';

interface Options extends GlobalOptions {
  list?: boolean;
  remove?: string;
}

type Stretches = LeftOut['stretches'];

/** The stretches to print, and a sentence for what was done. */
interface Outcome {
  stretches: Stretches;
  done: string;
}

const stretchesOf = (history: History): Stretches => history.leftOut?.stretches ?? [];

async function leaveOut({ library, history }: ReportContext, first: string, last: string): Promise<Outcome> {
  const { from } = parseTypedTime(first, history.today);
  const { to } = parseTypedTime(last, history.today);
  if (to < from) throw new UsageError(`${dateTime(to)} is before ${dateTime(from)}; give the earlier time first.`);
  const { rollup, settings, store, histories } = library;
  const span = { from: dayOf(from, settings.rollover), to: dayOf(to, settings.rollover) };
  const days = await rollup.use(() => rollup.daysIn(span, rollup.state()));
  if (!days.some(({ time }) => time.some((at) => at >= from && at <= to)))
    throw new UserError(`No line was read in ${timesLabel({ from, to })}; \`gsm-tui sessions\` shows when you read.`);
  saveStretch(store, { from, to });
  const stretches = stretchesOf(await histories.fresh());
  const added = stretches.find((stretch) => stretch.from === from && stretch.to === to)!;
  return { stretches, done: `Left out ${amountLabel(added)}. \`gsm-tui exclude --remove ${added.id}\` puts it back.` };
}

function putBack({ library, history }: ReportContext, id: number): Outcome {
  const removed = stretchesOf(history).find((stretch) => stretch.id === id);
  if (!removed) throw new UserError(`No stretch has the id ${id}; \`gsm-tui exclude --list\` shows them.`);
  removeStretches(library.store, [id]);
  const stretches = stretchesOf(history).filter((stretch) => stretch !== removed);
  return { stretches, done: `Put back ${timesLabel(removed)}.` };
}

function list({ history, range, settings: { rollover } }: ReportContext): Outcome {
  const isInRange = ({ from, to }: Stretches[number]): boolean =>
    range.unit === 'all' || (dayOf(from, rollover) <= range.to && dayOf(to, rollover) >= range.from);
  const { characters } = leftOutIn(history, { ...EVERYTHING, span: range });
  const stretches = stretchesOf(history).filter(isInRange);
  const sum = `Left out: ${plural(characters, 'character')}. They are still in gsm.db, and GSM counts them.`;
  return { stretches, done: stretches.length > 0 ? sum : 'Nothing is left out.' };
}

export function run({ args, options }: Invocation<Options>): Promise<void> {
  const [first, last] = args;
  if (args.length > 0 && (options.list || options.remove !== undefined))
    throw new UsageError('Give two times, or --list, or --remove, but only one of these.');
  if (args.length === 1) throw new UsageError('Give two times, as in `exclude "2026-10-17 19:00" "2026-10-17 19:45"`.');
  const id = options.remove === undefined ? null : wholeNumber(options.remove, '--remove');
  return withHistory(options, async (context) => {
    const change =
      first !== undefined && last !== undefined
        ? leaveOut(context, first, last)
        : id !== null
          ? putBack(context, id)
          : null;
    const { stretches, done } = (await change) ?? list(context);
    const rows = stretches.map((row) => [String(row.id), timesLabel(row), count(row.lines), count(row.characters)]);
    await print(options, {
      json: () => ({ stretches }),
      csv: () => ({ columns: ['id', 'from', 'to', 'lines', 'characters'], rows: stretches }),
      text: () => [
        ...(rows.length > 0 ? [...table('r t r2 r1', [['Id', 'When', 'Lines', 'Characters'], ...rows]), ''] : []),
        done,
      ],
    });
  });
}
