import { withHistory, type ReportContext } from '../../../command/context';
import { dateOrNull, timeLeftFields } from '../../../command/game-fields';
import type { Invocation } from '../../../command/invocation';
import { print, table } from '../../../command/output';
import { UsageError, UserError } from '../../../core/errors';
import { findGame } from '../../../core/find-game';
import { foldTitle } from '../../../core/fold-title';
import { roundSeconds } from '../../../core/rollup-fields';
import { count, date, NONE } from '../../../text/format';
import { difficulty } from '../../../text/phrases';
import { wholeNumber } from '../../../text/typed-numbers';
import { requireDeck } from '../../jiten/client';
import { keptCoverages, type DeckCoverage } from '../../jiten/vocabularies';
import { knownCell, metCell } from '../../jiten/wording';
import { addToBacklog, deckAsTitle, readBacklog, removeFromBacklog } from '../backlog';
import { backlogTitleOf, planBacklog, type BacklogPlan, type BacklogTitle, type PlannedTitle } from '../rules/plan';
import { parseDailyTime, parseDeadline } from '../rules/terms';
import { addedMessage, plannedTime, planSentences } from '../wording';

type BacklogInvocation = Invocation<{ daily?: string; by?: string; deck?: string }>;

const COLUMNS = `title gameId deckId totalCharacters charactersLeft difficulty secondsLeft secondsLeftLow
  secondsLeftHigh finishDate fits known met`.split(/\s+/);
const EMPTY = 'The backlog is empty; add to it with `gsm-tui backlog add GAME` or `gsm-tui backlog add --deck ID`.';

async function titleToAdd({ args, options }: BacklogInvocation, context: ReportContext): Promise<BacklogTitle> {
  const [game] = args;
  if (game !== undefined && options.deck === undefined) return backlogTitleOf(findGame(context.history.games, game));
  if (game !== undefined || options.deck === undefined) throw new UsageError('Give either a game or --deck ID.');
  return deckAsTitle(await requireDeck(context, wholeNumber(options.deck, '--deck', 1)));
}

/** By its id or whole title, or failing those a part of its title. */
function titleNamed(titles: PlannedTitle[], name: string): PlannedTitle {
  const folded = foldTitle(name);
  const [found = []] = [
    titles.filter(({ game, title }) => game === name || foldTitle(title) === folded),
    titles.filter(({ deckId }) => String(deckId) === name),
    titles.filter(({ title }) => folded !== '' && foldTitle(title).includes(folded)),
  ].filter((matches) => matches.length > 0);
  if (found.length === 1) return found[0]!;
  if (found.length === 0) throw new UserError(`"${name}" is not in the backlog; see \`gsm-tui backlog\`.`);
  const list = found.map(({ title, game, deckId }) => `${title} (${game ?? deckId})`).join(', ');
  throw new UserError(`"${name}" fits several titles, so give one of their ids: ${list}.`);
}

/** Makes the change that was asked for, if any, and says what it was. */
async function change(invocation: BacklogInvocation, context: ReportContext): Promise<string[]> {
  const { store } = context.library;
  if (invocation.name === 'add') {
    const title = await titleToAdd(invocation, context);
    return [addedMessage(title.title, addToBacklog(store, title)), ''];
  }
  if (invocation.name !== 'remove') return [];
  const { id, title } = titleNamed(planBacklog(context.history, readBacklog(store)).titles, invocation.args[0]!);
  removeFromBacklog(store, id);
  return [`Removed ${title} from the backlog.`, ''];
}

function text(
  plan: BacklogPlan,
  coverages: Map<number | null, DeckCoverage>,
  { history: { today } }: ReportContext,
): string[] {
  if (plan.titles.length === 0) return [EMPTY];
  const rows = plan.titles.map((title, index) => [
    count(index + 1),
    title.title,
    title.charactersLeft === null ? NONE : count(title.charactersLeft),
    difficulty(title.difficulty),
    knownCell(coverages.get(title.deckId)),
    metCell(coverages.get(title.deckId)),
    plannedTime(title),
    title.finish === null ? NONE : date(title.finish, today),
    title.fits === null ? '' : title.fits ? 'fits' : 'too late',
  ]);
  const header = ['#', 'Title', 'To read', 'Difficulty', 'Known', 'Met', 'Time', 'Finish', ''];
  return [...table('r t r2 l5 r3 r4 r r l1', [header, ...rows]), '', ...planSentences(plan, today)];
}

const secondsOrNull = (seconds: number | null): number | null => (seconds === null ? null : roundSeconds(seconds));

export function run(invocation: BacklogInvocation): Promise<void> {
  const { options } = invocation;
  const secondsPerDay = options.daily === undefined ? null : parseDailyTime(options.daily, '--daily');
  return withHistory(options, async (context) => {
    const { library, history } = context;
    const deadline = options.by === undefined ? null : parseDeadline(options.by, '--by', history.today);
    const changed = await change(invocation, context);
    const plan = planBacklog(history, readBacklog(library.store), { secondsPerDay, deadline });
    const coverages = await keptCoverages(
      library,
      plan.titles.map(({ deckId }) => deckId),
    );
    const titles = plan.titles.map((title) => ({
      title: title.title,
      gameId: title.game,
      deckId: title.deckId,
      totalCharacters: title.characters,
      charactersLeft: title.charactersLeft,
      difficulty: title.difficulty,
      ...timeLeftFields(title),
      fits: title.fits,
      known: coverages.get(title.deckId)?.known ?? null,
      met: coverages.get(title.deckId)?.met ?? null,
    }));
    await print(options, {
      json: () => ({
        secondsLeft: roundSeconds(plan.seconds),
        secondsPerDay: secondsOrNull(plan.secondsPerDay),
        finishDate: dateOrNull(plan.finish),
        deadline: dateOrNull(deadline),
        secondsPerDayNeeded: secondsOrNull(plan.secondsPerDayNeeded),
        titles,
      }),
      csv: () => ({ columns: COLUMNS, rows: titles }),
      text: () => [...changed, ...text(plan, coverages, context)],
    });
  });
}
