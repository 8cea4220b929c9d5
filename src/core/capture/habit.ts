import { CLICK_SECONDS, lastOf, type CapturedLines, type Run } from './runs';

/** Lines that look like a fault. Any one of them may be real text. */
export interface Sign extends Run {
  /** Set where chance is unlikely. Equal values count once, so that a chorus or a catchphrase proves nothing. */
  evidence: string | null;
}

/** A fault counts as a habit of the hook once it shows this many pieces of evidence within this many text boxes. */
export interface Threshold {
  evidence: number;
  boxes: number;
}

const USUAL_THRESHOLD: Threshold = { evidence: 5, boxes: 25 };
/** For signs that real text all but never shows, so that a fault that strikes one box in ten is found too. */
export const RARE_SIGN_THRESHOLD: Threshold = { evidence: 4, boxes: 60 };
/** Enough where the game has only a few boxes, if a third of them show it. */
const LEAST_EVIDENCE = 3;
/** A habit has ended when it shows no evidence for this many times the boxes of its threshold. */
const LAPSE = 1.6;
/** In boxes: how close a sign that is no evidence must be to extend a habit. */
const EDGE = 2;

/** When each line came. An array of lines is one. */
export interface Timeline {
  length: number;
  at(line: number): { time: number } | undefined;
}

/** Each line's place, counted in boxes read, so that neither pieces nor a skipped passage put lines far apart. */
function placesOf(lines: Timeline, evidence: readonly Run[]): Int32Array {
  const continuesBox = new Uint8Array(lines.length);
  for (const { first, count } of evidence) continuesBox.fill(1, first + 1, first + count);
  const places = new Int32Array(lines.length);
  for (let line = 1; line < lines.length; line++) {
    const startsBox = !continuesBox[line] && lines.at(line)!.time - lines.at(line - 1)!.time >= CLICK_SECONDS;
    places[line] = places[line - 1]! + Number(startsBox);
  }
  return places;
}

function meetsThreshold(chain: readonly Sign[], places: Int32Array, threshold: Threshold): boolean {
  const needed = Math.min(threshold.evidence, Math.max(LEAST_EVIDENCE, Math.ceil(places.at(-1)! / 3)));
  return chain.some((start, position) => {
    const near = chain
      .slice(position, position + threshold.boxes)
      .filter((sign) => places[sign.first]! - places[start.first]! <= threshold.boxes);
    return new Set(near.map((sign) => sign.evidence)).size >= needed;
  });
}

/**
 * Groups signs, given in order, into the stretches where the fault is a habit, and drops the rest.
 * A sign that is no evidence is kept only inside such a stretch or at its very edge.
 */
export function habitsAmong<S extends Sign>(lines: Timeline, signs: readonly S[], threshold = USUAL_THRESHOLD): S[][] {
  const telling = [...signs.keys()].filter((position) => signs[position]!.evidence !== null);
  if (telling.length < LEAST_EVIDENCE) return [];
  const places = placesOf(lines, evidenceIn(signs));
  const between = (earlier: number, later: number): number =>
    places[signs[later]!.first]! - places[lastOf(signs[earlier]!)]!;

  const chains: number[][] = [];
  for (const position of telling) {
    const chain = chains.at(-1);
    if (chain && between(chain.at(-1)!, position) <= threshold.boxes * LAPSE) chain.push(position);
    else chains.push([position]);
  }

  const habits: S[][] = [];
  let taken = -1;
  for (const chain of chains) {
    const evidence = chain.map((position) => signs[position]!);
    if (!meetsThreshold(evidence, places, threshold)) continue;
    const isWeak = (position: number): boolean => position > taken && signs[position]?.evidence === null;
    let first = chain[0]!;
    let last = chain.at(-1)!;
    while (isWeak(first - 1) && between(first - 1, first) <= EDGE) first--;
    while (isWeak(last + 1) && between(last, last + 1) <= EDGE) last++;
    habits.push(signs.slice(first, last + 1));
    taken = last;
  }
  return habits;
}

/** All the lines from a habit's first sign to its last. */
export function extentOf(habit: readonly Run[]): Run {
  const { first } = habit[0]!;
  return { first, count: lastOf(habit.at(-1)!) - first + 1 };
}

export const evidenceIn = <S extends Sign>(habit: readonly S[]): S[] => habit.filter((sign) => sign.evidence !== null);

/** The sign, if any, of each line taken by itself. */
export function signsOf<S extends Sign>(lines: CapturedLines, signAt: (text: string, line: number) => S | null): S[] {
  const signs: S[] = [];
  for (let line = 0; line < lines.length; line++) {
    const sign = signAt(lines[line]!.text, line);
    if (sign) signs.push(sign);
  }
  return signs;
}
