import { Verdict } from '../afk/ruling';
import { dayOf, type Day } from '../stats/calendar';
import { withDatabase } from './gsm/database';
import { linesInChunk } from './gsm/lines';
import type { Library } from './library';

/** More than any screen can show. */
const LONGEST_TEXT = 2000;

/** A line with what the AFK strategy made of it. */
export interface JudgedLine {
  id: string;
  time: number;
  game: string;
  text: string;
  translation: string;
  cards: number;
  characters: number;
  verdict: Verdict;
  gap: number;
  earned: number;
  expected: number;
  threshold: number;
}

/** A day's lines, oldest first. */
export async function judgedLines(library: Library, day: Day): Promise<JudgedLine[]> {
  const state = library.rollup.state();
  const days = library.rollup.days(state);
  const counted = days.find((lines) => lines.day === day);
  if (!counted) return [];
  const timeline = library.histories.timeline();
  timeline.summarize(days);
  const ruling = timeline.ruling(counted);
  const chunks = [...state.chunks].filter(([, record]) => record.days.includes(day));
  const onDay = ({ time }: { time: number }): boolean => dayOf(time, library.settings.rollover) === day;
  const lines = await withDatabase(library.source.database, (gsm) =>
    chunks.flatMap(([chunk]) => linesInChunk(gsm, chunk).filter(onDay)),
  );
  lines.sort((a, b) => a.time - b.time || a.text.length - b.text.length);

  let next = 0;
  return lines.flatMap(({ id, time, ref, text, translation, cards }) => {
    while (counted.time[next]! < time) next++;
    // Recorded since the last refresh; the next one brings it.
    if (counted.time[next] !== time) return [];
    const index = next++;
    const verdict = ruling.verdict[index] as Verdict;
    return {
      id,
      time,
      game: state.lookups.gameOf(ref),
      text: text.slice(0, LONGEST_TEXT),
      translation: translation.slice(0, LONGEST_TEXT),
      cards,
      characters: counted.characters[index]!,
      verdict,
      gap: verdict === Verdict.Last ? 0 : ruling.gap(index),
      earned: ruling.earned[index]!,
      expected: ruling.expected[index]!,
      threshold: ruling.threshold[index]!,
    };
  });
}
