import type { Scope } from '../../core/scope';
import { lineAtRowid, linesAtRowids } from '../../data/gsm/lines';
import type { TimeIndex } from '../../data/gsm/time-index';
import { checkpoint } from '../../data/progress';
import type { Planning } from '../../edit/planning';
import { endsSentence, isSpared, letterCount, UNREAD_SECONDS } from './detectors';
import { readComparableLines, type ComparableLines } from './comparable-lines';

/** How soon a line must come again to be an echo: the shorter it is, the likelier that someone says it twice. */
const ECHO = [
  { letters: 8, seconds: 10, secondsAcrossOthers: 2 },
  { letters: 4, seconds: 1.5, secondsAcrossOthers: 0 },
  { letters: 0, seconds: UNREAD_SECONDS, secondsAcrossOthers: 0 },
];
/** The pieces of a split box come at most this far apart. */
const PIECE_SECONDS = 0.45;
const BATCH = 2048;
const NONE = -1;

/** Whether a line repeats `previous`, the last with its text, of which `kept` stays. All are places in time order. */
type RepeatRule = (place: number, previous: number, kept: number) => boolean;

/** The window runs from the copy that stays: of copies at 0, 4 and 8 minutes, only the one at 4 goes. */
function withinWindow(index: TimeIndex, seconds: number): RepeatRule {
  const { order } = index;
  return (place, _previous, kept) => index.timeOf(order[place]!) - index.timeOf(order[kept]!) <= seconds;
}

function echoes(lines: ComparableLines, textOf: (line: number) => string): RepeatRule {
  const { index } = lines;
  const { order } = index;
  const gap = (earlier: number, later: number): number => index.timeOf(order[later]!) - index.timeOf(order[earlier]!);
  const isAmongPieces = (kept: number, place: number): boolean => {
    let next = place + 1;
    while (next < order.length && next - place < 10 && lines.isSame(order[next]!, order[place]!)) next++;
    const isFollowed = next < order.length && !lines.isSame(order[next]!, order[place]!);
    return gap(kept - 1, kept) < PIECE_SECONDS || (isFollowed && gap(next - 1, next) < PIECE_SECONDS);
  };
  return (place, previous, kept) => {
    if (gap(previous, place) > ECHO[0]!.seconds) return false;
    const text = textOf(order[place]!).trim();
    const letters = letterCount(text);
    const limit = ECHO.find((length) => letters >= length.letters)!;
    if (previous < place - 1) return gap(previous, place) < limit.secondsAcrossOthers;
    // The two halves of いろいろ, or of ここ, are no echoes where a box is captured in pieces.
    const mayBePiece = letters < ECHO[0]!.letters && !(letters > 0 && endsSentence(text));
    if ([...text].length < 2 || (mayBePiece && isAmongPieces(kept, place))) return false;
    return gap(previous, place) <= limit.seconds;
  };
}

/** For each place in time order, the place of the copy that stays: its own, unless it is a repeat. */
function findKept(lines: ComparableLines, isRepeat: RepeatRule): Int32Array {
  const { order } = lines.index;
  const kept = new Int32Array(order.length);
  // An open-addressed table of the latest place of each text, at most half full.
  const latest = new Int32Array(2 ** Math.ceil(Math.log2(order.length * 2 + 2))).fill(NONE);
  const mask = latest.length - 1;
  for (let place = 0; place < order.length; place++) {
    const line = order[place]!;
    let slot = lines.hashLow[line]! & mask;
    while (latest[slot] !== NONE && !lines.isSame(order[latest[slot]!]!, line)) slot = (slot + 1) & mask;
    const previous = latest[slot]!;
    const repeats = previous !== NONE && !lines.spared[line] && isRepeat(place, previous, kept[previous]!);
    kept[place] = repeats ? kept[previous]! : place;
    latest[slot] = place;
  }
  return kept;
}

/** Reads the lines whole, and lets only their text decide: a hash proves nothing, and GSM may have moved a row. */
function deleteRepeats(
  { plan, gsm, gameOf }: Planning,
  index: TimeIndex,
  pairs: { repeat: number; kept: number }[],
): void {
  const lines = linesAtRowids(
    gsm,
    pairs.flatMap(({ repeat, kept }) => [index.keyOf(repeat), index.keyOf(kept)]),
  );
  const lineOf = (line: number) => {
    const found = lines.get(index.keyOf(line));
    return found?.time === index.timeOf(line) ? found : undefined;
  };
  for (const pair of pairs) {
    const repeat = lineOf(pair.repeat);
    const kept = lineOf(pair.kept);
    if (repeat && kept && repeat.text === kept.text && gameOf(repeat.ref) === gameOf(kept.ref) && !isSpared(repeat))
      plan.deleteLine(repeat, `${Math.round(repeat.time - kept.time)}s after a copy`, kept.id);
  }
}

/** Stages every repeat within the window, or without one only echoes: lines captured again a moment later. */
export async function stageDuplicates(planning: Planning, scope: Scope, windowSeconds?: number): Promise<void> {
  const { plan, gsm, gameOf, task } = planning;
  const lines = await readComparableLines(gsm, { gameOf, includes: planning.scopeTest(scope) }, task);
  const { index } = lines;
  const { order } = index;
  const textOf = (line: number): string => lineAtRowid(gsm, index.keyOf(line))?.text ?? '';
  const rule = windowSeconds === undefined ? echoes(lines, textOf) : withinWindow(index, windowSeconds);
  const kept = findKept(lines, rule);

  const pairs = [];
  for (let place = 0; place < order.length; place++) {
    if (kept[place] === place) continue;
    const line = order[place]!;
    if (plan.needsLines) pairs.push({ repeat: line, kept: order[kept[place]!]! });
    else
      plan.countDeletion({
        time: index.timeOf(line),
        game: gameOf(index.refOf(line)),
        content: () => textOf(line),
      });
    if (pairs.length < BATCH) continue;
    deleteRepeats(planning, index, pairs.splice(0));
    await checkpoint(task, place / order.length);
  }
  deleteRepeats(planning, index, pairs);
}
