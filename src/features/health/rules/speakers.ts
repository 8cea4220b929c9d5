import { habitsAmong, type Sign } from '../../../core/capture/habit';
import { countsOf, type CapturedLines } from '../../../core/capture/runs';

export interface SpeakerSign extends Sign {
  name: string;
}

const LEAST_TURNS = 3;
const ENDS_IN_HIRAGANA = /\p{Script=Hiragana}$/u;

/** A word or two with no punctuation. */
export const SPEAKER_NAME = String.raw`(?:[\p{L}\p{N}・＝ \u3000]{0,9}[\p{L}\p{N}]|[？?]{3})`;

/** `いろは` and `私は` can both stand before a quotation, but only one of them mostly begins other sentences. */
function beginsSentences(lines: CapturedLines, name: string, turns: number): boolean {
  return ENDS_IN_HIRAGANA.test(name) && lines.filter(({ text }) => text.startsWith(name)).length > 3 * turns;
}

/** The habits among the signs whose name comes up again and again, as a speaker's does. */
export function speakerHabits<S extends SpeakerSign>(lines: CapturedLines, signs: readonly S[]): S[][] {
  const turns = countsOf(signs.map(({ name }) => name));
  for (const [name, count] of turns) if (count < LEAST_TURNS || beginsSentences(lines, name, count)) turns.delete(name);
  return habitsAmong(
    lines,
    signs.filter(({ name }) => turns.has(name)),
  );
}
