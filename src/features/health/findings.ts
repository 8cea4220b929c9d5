import { FAULT_KINDS, FAULTS, isFaultKind, SUSPICIONS, type RepairKind, type SuspicionKind } from './rules/kinds';
import { UNREAD, type UnreadKind } from './rules/unread';
import { wrongClock } from './rules/kinds/wrong-clock';
import type { Day } from '../../core/calendar';
import { titleOf, type History } from '../../core/history';
import type { Times } from '../../core/left-out';
import { contains, within, type Span } from '../../core/range';
import type { HealthCheck } from './check';
import { bestExamples, type Example, type Tally } from './tallies';
import type { Unread } from './unread';

/** The kinds that are counted by game and day. */
export type TalliedKind = RepairKind | SuspicionKind;
export type FindingKind = TalliedKind | UnreadKind;

const DESCRIPTIONS = { ...FAULTS, ...SUSPICIONS, ...UNREAD, 'wrong-clock': wrongClock };

/** A stretch ends when this many of the game's lines go by, on whole days, without the fault. */
const SOUND_LINES = 300;

/** What deals with a finding: an edit, or leaving its lines out. */
export type Remedy =
  | { kind: 'repair'; kinds: RepairKind[]; game: string }
  | { kind: 'regex' | 'strip'; pattern: string; game: string; span: Span }
  | ({ kind: 'exclude' } & Times);

/** One kind of fault in one game, over one stretch of time. */
export interface Finding {
  kind: FindingKind;
  title: string;
  explanation: string;
  game: string;
  gameId: string;
  span: Span;
  lines: number;
  extraCharacters: number;
  examples: Example[];
  remedy: Remedy;
}

type Stretch = Tally<TalliedKind>[];

export const allTallies = ({ periods, misdated }: HealthCheck): Tally<TalliedKind>[] =>
  [...periods.flatMap(({ tallies }) => tallies), ...misdated].filter(({ leftOut }) => !leftOut);

function linesBetween(history: History, game: string, earlier: Day, later: Day): number {
  return within(history.days, { from: earlier + 1, to: later - 1 })
    .flatMap(({ games }) => games)
    .reduce((sum, ofGame) => sum + (ofGame.game === game ? ofGame.lines : 0), 0);
}

function stretchesOf(tallies: readonly Tally<TalliedKind>[], history: History): Stretch[] {
  const stretches: Stretch[] = [];
  const open = new Map<string, Stretch>();
  for (const tally of tallies.toSorted((a, b) => a.day - b.day)) {
    const { kind, game, day } = tally;
    // A stretch of misdated lines does not reach across the real ones.
    const key = JSON.stringify([kind, game, kind === 'wrong-clock' && day > history.today]);
    const stretch = open.get(key);
    if (stretch && linesBetween(history, game, stretch.at(-1)!.day, day) < SOUND_LINES) {
      stretch.push(tally);
    } else {
      stretches.push([tally]);
      open.set(key, stretches.at(-1)!);
    }
  }
  return stretches;
}

function remedyFor(stretch: Stretch, span: Span, all: readonly Tally<TalliedKind>[]): Remedy {
  const { kind, game } = stretch[0]!;
  if (kind === 'wrong-clock') return { kind: 'repair', kinds: [kind], game };
  if (!isFaultKind(kind)) {
    const pattern = [...new Set(stretch.flatMap(({ patterns }) => patterns))].join('|');
    return { kind: SUSPICIONS[kind].cleanup, pattern, game, span };
  }
  // One fault may show only once another of the same days has been repaired.
  const alongside = all.filter((tally) => tally.game === game && contains(span, tally.day)).map((tally) => tally.kind);
  return { kind: 'repair', kinds: FAULT_KINDS.filter((other) => alongside.includes(other)), game };
}

function unreadFinding({ kind, game, day, from, to, lines, characters, examples }: Unread, history: History): Finding {
  return {
    kind,
    ...UNREAD[kind],
    game: titleOf(history, game),
    gameId: game,
    span: { from: day, to: day },
    lines,
    extraCharacters: characters,
    examples,
    remedy: { kind: 'exclude', from, to },
  };
}

/** What was seen comes to these, the finding with the most characters too many first. */
export function findingsOf(
  tallies: readonly Tally<TalliedKind>[],
  unread: readonly Unread[],
  history: History,
): Finding[] {
  const findings = stretchesOf(tallies, history).map((stretch): Finding => {
    const { kind, game, day } = stretch[0]!;
    const { title, explanation } = DESCRIPTIONS[kind];
    const span = { from: day, to: stretch.at(-1)!.day };
    const sum = (field: 'lines' | 'extraCharacters'): number => stretch.reduce((all, tally) => all + tally[field], 0);
    return {
      kind,
      title,
      explanation,
      game: titleOf(history, game),
      gameId: game,
      span,
      lines: sum('lines'),
      extraCharacters: sum('extraCharacters'),
      examples: bestExamples(stretch.flatMap((tally) => tally.examples)),
      remedy: remedyFor(stretch, span, tallies),
    };
  });
  findings.push(...unread.map((stretch) => unreadFinding(stretch, history)));
  return findings.sort((a, b) => b.extraCharacters - a.extraCharacters || b.lines - a.lines);
}

export const titleOfKind = (kind: FindingKind): string => DESCRIPTIONS[kind].title;
