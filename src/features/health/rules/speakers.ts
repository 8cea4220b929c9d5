import type { CapturedLines } from './fault';
import { habitsAmong, type Sign } from './habit';

export interface SpeakerSign extends Sign {
  name: string;
}

const LEAST_TURNS = 3;

/** A word or two with no punctuation. One that ends in a particle is the start of a sentence: `私は「…`. */
export const NAME = String.raw`(?:[\p{L}\p{N}・＝ \u3000]{0,9}[\p{L}\p{N}](?<![はがをにでて]|^[とも])|[？?]{3})`;

/** The habits among the signs whose name comes up again and again, as a speaker's does. */
export function speakerHabits<S extends SpeakerSign>(lines: CapturedLines, signs: readonly S[]): S[][] {
  const turns = new Map<string, number>();
  for (const { name } of signs) turns.set(name, (turns.get(name) ?? 0) + 1);
  const recurring = signs.filter(({ name }) => turns.get(name)! >= LEAST_TURNS);
  return habitsAmong(lines, recurring);
}
