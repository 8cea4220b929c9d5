import { habitsAmong, type Threshold } from '../../core/capture/habit';
import { endsSentence, letterCount, secondsToRead } from '../../core/capture/prose';
import { CLICK_SECONDS, linesIn, linkedRuns } from '../../core/capture/runs';
import type { Scope } from '../../core/scope';
import { lineAtRowid, linesAtRowids } from '../../data/gsm/lines';
import type { TimeIndex } from '../../data/gsm/time-index';
import { checkpoint } from '../../data/progress';
import type { Planning } from '../../edit/planning';
import { isSpared } from './detectors';
import { readComparableLines, type ComparableLines } from './comparable-lines';

/** A line of this many letters is seldom said twice running, and is no half of a word. */
const TELLING_LETTERS = 8;
/** How soon a copy comes with another line before it, and the latest that any hook sends one. */
const ECHO_SECONDS = { acrossOthers: 2, longest: 10 };
const ECHO_THRESHOLD: Threshold = { evidence: 5, boxes: 50 };
const BATCH = 2048;
const NONE = -1;

/** Whether a line repeats `previous`, the last with its text, of which `kept` stays. All are places in time order. */
type RepeatRule = (place: number, previous: number, kept: number) => boolean;

interface LineReader {
  textOf(line: number): string;
  gameOf: Planning['gameOf'];
}

/** The window runs from the copy that stays: of copies at 0, 4 and 8 minutes, only the one at 4 goes. */
function withinWindow(index: TimeIndex, seconds: number): RepeatRule {
  const { order } = index;
  return (place, _previous, kept) => index.timeOf(order[place]!) - index.timeOf(order[kept]!) <= seconds;
}

/** The places of the copies that came after the line could have been read, but where the hook sends such as a rule. */
function habitualEchoes(lines: ComparableLines, { textOf, gameOf }: LineReader): Set<number> {
  const { index } = lines;
  const { order } = index;
  const timeAt = (place: number): number => index.timeOf(order[place]!);
  const comesAgain = (place: number): boolean =>
    lines.isSame(order[place]!, order[place + 1]!) && timeAt(place + 1) - timeAt(place) <= ECHO_SECONDS.longest;
  const signs = linkedRuns({ first: 0, count: order.length }, comesAgain)
    .map((run) => ({ ...run, evidence: textOf(order[run.first]!), game: gameOf(index.refOf(order[run.first]!)) }))
    .filter(({ evidence }) => letterCount(evidence) >= TELLING_LETTERS);
  const timeline = { length: order.length, at: (place: number) => ({ time: timeAt(place) }) };
  const games = new Set(signs.map(({ game }) => game));
  const habits = [...games].flatMap((game) =>
    habitsAmong(
      timeline,
      signs.filter((sign) => sign.game === game),
      ECHO_THRESHOLD,
    ),
  );
  // A hook that is stuck on one line shows its habit in that line alone.
  const stuck = signs.filter(({ count }) => count > ECHO_THRESHOLD.evidence);
  return new Set([...habits.flat(), ...stuck].flatMap((run) => linesIn(run).slice(1)));
}

function echoes(lines: ComparableLines, reader: LineReader): RepeatRule {
  const habitual = habitualEchoes(lines, reader);
  const { index } = lines;
  const { order } = index;
  const gap = (earlier: number, later: number): number => index.timeOf(order[later]!) - index.timeOf(order[earlier]!);
  const isAmongPieces = (kept: number, place: number): boolean => {
    let next = place + 1;
    while (next < order.length && next - place < 10 && lines.isSame(order[next]!, order[place]!)) next++;
    const isFollowed = next < order.length && !lines.isSame(order[next]!, order[place]!);
    return gap(kept - 1, kept) < CLICK_SECONDS || (isFollowed && gap(next - 1, next) < CLICK_SECONDS);
  };
  return (place, previous, kept) => {
    if (habitual.has(place)) return true;
    const isNext = previous === place - 1;
    if (gap(previous, place) >= (isNext ? ECHO_SECONDS.longest : ECHO_SECONDS.acrossOthers)) return false;
    const text = reader.textOf(order[place]!).trim();
    const letters = letterCount(text);
    if (!isNext) return letters >= TELLING_LETTERS;
    // The two halves of いろいろ, or of ここ, are no echoes where a box is captured in pieces.
    const mayBePiece = letters < TELLING_LETTERS && !(letters > 0 && endsSentence(text));
    if ([...text].length < 2 || (mayBePiece && isAmongPieces(kept, place))) return false;
    return gap(previous, place) < secondsToRead(text);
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
  const rule = windowSeconds === undefined ? echoes(lines, { textOf, gameOf }) : withinWindow(index, windowSeconds);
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
