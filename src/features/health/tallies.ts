import type { Sighting } from './rules/examine';
import { dayOf, type Day } from '../../core/calendar';
import { codePointCount, textCleaner, type CountingRules } from '../../core/characters';
import { isLeftOut, type Times } from '../../core/left-out';
import { contains, type Span } from '../../core/range';

const EXAMPLES_KEPT = 3;
/** An example shows its fault best when all of it fits on a row: `best` characters, with the separators between lines. */
const EXAMPLE = { lines: 20, length: 200, best: 26 };

export interface Example {
  timestamp: number;
  /** The lines as stored. */
  before: string[];
  /** What was read; empty where nothing was. */
  after: string;
}

/** What one kind of fault did to one game on one day. */
export interface Tally<Kind = Sighting['kind']> {
  kind: Kind;
  game: string;
  day: Day;
  /** Its lines are in no figure, so it is not reported. A repair still mends them. */
  leftOut: boolean;
  lines: number;
  extraCharacters: number;
  patterns: string[];
  examples: Example[];
}

export interface TallyRules {
  rollover: number;
  stretches: readonly Times[];
  charactersIn(text: string): number;
}

export function tallyRules(counting: CountingRules, rollover: number, stretches: readonly Times[] = []): TallyRules {
  const clean = textCleaner(counting);
  return { rollover, stretches, charactersIn: (text) => codePointCount(clean(text)) };
}

/** A copy, since a slice would keep the text of its whole chunk alive. */
const clip = (text: string): string =>
  [...text.slice(0, EXAMPLE.length)].join('') + (text.length > EXAMPLE.length ? '…' : '');

export function exampleOf({ time, before, after }: Pick<Sighting, 'time' | 'before' | 'after'>): Example {
  const shown = before.length > EXAMPLE.lines ? [...before.slice(0, EXAMPLE.lines - 1), '…'] : before;
  return { timestamp: time, before: shown.map(clip), after: clip(after) };
}

const misfit = ({ before }: Pick<Example, 'before'>): number =>
  Math.abs(before.reduce((length, text) => length + text.length + 1, 0) - EXAMPLE.best);

/** The few examples that show the fault best, no two alike. */
export function bestExamples(examples: readonly Example[]): Example[] {
  const distinct = new Map(examples.map((example) => [example.before.join(), example]));
  return [...distinct.values()].sort((a, b) => misfit(a) - misfit(b)).slice(0, EXAMPLES_KEPT);
}

/** Sums what was seen in a game on the given days. */
export function talliesOf<Kind>(
  game: string,
  sightings: readonly (Omit<Sighting, 'kind'> & { kind: Kind })[],
  days: Span,
  { rollover, stretches, charactersIn }: TallyRules,
): Tally<Kind>[] {
  const tallies = new Map<string, Tally<Kind>>();
  for (const sighting of sightings) {
    const { kind, before, after, patterns } = sighting;
    const day = dayOf(sighting.time, rollover);
    if (!contains(days, day)) continue;
    const leftOut = isLeftOut(stretches, sighting.time);
    const key = `${String(kind)} ${day} ${leftOut}`;
    const tally = tallies.get(key) ?? {
      kind,
      game,
      day,
      leftOut,
      lines: 0,
      extraCharacters: 0,
      patterns: [],
      examples: [],
    };
    tallies.set(key, tally);
    tally.lines += before.length;
    const isOnlyJoined = before.join('') === after;
    if (!isOnlyJoined)
      tally.extraCharacters += before.reduce((sum, text) => sum + charactersIn(text), 0) - charactersIn(after);
    for (const pattern of patterns) if (!tally.patterns.includes(pattern)) tally.patterns.push(pattern);
    const worst = tally.examples[EXAMPLES_KEPT - 1];
    if (!worst || misfit(sighting) < misfit(worst))
      tally.examples = bestExamples([...tally.examples, exampleOf(sighting)]);
  }
  return [...tallies.values()];
}
