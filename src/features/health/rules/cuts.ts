import {
  countsOf,
  lastOf,
  linesIn,
  quantile,
  secondsOf,
  textsIn,
  type CapturedLines,
  type Run,
} from '../../../core/capture/runs';

/** Fewer whole boxes than this say nothing of the reader's pace. */
const LEAST_BOXES = 8;
/** The spread of a line's time on screen around what its length suggests, on a log scale. */
const TIME_SPREAD = 0.6;
/** No one clue counts for more than this, since a reader may stop anywhere and write anything. */
const STRONGEST_CLUE = 3;
/** A hook that cuts at the end of a row or a phrase does so at a comma far more often than commas occur. */
const COMMA_CLUE = 2;
const GLANCE_LETTERS = 3;

const limited = (logOdds: number): number => Math.max(-STRONGEST_CLUE, Math.min(STRONGEST_CLUE, logOdds));

/** The log of how much likelier a character is anywhere in the text than at the edge of a box. */
function edgeClue(edges: string[], anywhere: Map<string, number>, length: number): (character: string) => number {
  const atEdge = countsOf(edges);
  // The more varied the edges are, the less it says that one was never seen (Witten-Bell smoothing).
  const unseen = atEdge.size + 1;
  return (character) => {
    const usual = (anywhere.get(character) ?? 1) / length;
    return limited(Math.log((usual * (edges.length + unseen)) / ((atEdge.get(character) ?? 0) + usual * unseen)));
  };
}

/**
 * Learns how a game's boxes begin and end, and how long they take, from the lines that `stayed` on screen. The result
 * gives the log of the odds that a quick run is one box in pieces, and not whole boxes that the reader clicked away.
 */
export function oddsOfPieces(lines: CapturedLines, stayed: number[]): (run: Run) => number {
  const text = lines.map((line) => line.text).join('');
  const anywhere = countsOf(text.split(''));
  const endClue = edgeClue(
    stayed.map((line) => lines[line]!.text.slice(-1)),
    anywhere,
    text.length,
  );
  const startClue = edgeClue(
    stayed.map((line) => lines[line + 1]?.text.charAt(0) ?? ''),
    anywhere,
    text.length,
  );

  const alone = stayed.filter((line, position) => stayed[position - 1] === line - 1);
  const paceOf = (run: Run): number =>
    Math.log(secondsOf(lines, run) / (textsIn(lines, run).join('').length + GLANCE_LETTERS));
  const pace = quantile(
    alone.map((first) => paceOf({ first, count: 1 })),
    0.5,
  );
  const misfit = (run: Run): number => ((paceOf(run) - pace) / TIME_SPREAD) ** 2 / 2;

  const cutClue = (last: string): number => endClue(last) + (last === '、' ? COMMA_CLUE : 0);

  return (run) => {
    const edges = linesIn(run)
      .slice(1)
      .map((line) => cutClue(lines[line - 1]!.text.slice(-1)) + startClue(lines[line]!.text.charAt(0)));
    const time = alone.length < LEAST_BOXES ? 0 : misfit({ first: lastOf(run), count: 1 }) - misfit(run);
    // Time speaks only against pieces: a reader who clicked a box away by mistake also lingers on the next.
    return edges.reduce((sum, clue) => sum + clue, limited(Math.min(0, time || 0)));
  };
}

/** The stretches of items whose odds add up to `least` or more, each from where they begin to rise to their peak. */
export function convincingStretches<Item>(
  items: readonly Item[],
  oddsOf: (item: Item) => number,
  least: number,
): Item[][] {
  const stretches: Item[][] = [];
  for (let first = 0; first < items.length; first++) {
    let best = { odds: 0, last: first };
    for (let at = first, odds = 0; at < items.length && odds >= Math.max(0, best.odds - 2 * least); at++) {
      odds += oddsOf(items[at]!);
      if (odds > best.odds) best = { odds, last: at };
    }
    if (best.odds >= least) stretches.push(items.slice(first, best.last + 1));
    first = best.last;
  }
  return stretches;
}
