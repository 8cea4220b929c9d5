// The one way from a game's days to what the model of speed learns from.
import { PLAUSIBLE_FROM } from '../calendar';
import { gameDays, type DatedGameDay } from '../game-days';
import type { History } from '../history';
import { contains, type Span } from '../range';
import { speedOf, withoutSkipped } from '../speed';
import type { SampledTitle, SpeedSample } from './fit';

/** The days of a span that have a speed. Skipped text is neither read nor warmed up on. */
export function samplesOf(days: readonly DatedGameDay[], span: Span): SpeedSample[] {
  const samples: SpeedSample[] = [];
  let offset = 0;
  for (const played of days) {
    const read = withoutSkipped(played);
    const speed = contains(span, read.day) ? speedOf(read) : null;
    if (speed !== null)
      samples.push({ day: read.day, offset, characters: read.timedCharacters, hours: read.timedCharacters / speed });
    offset += read.characters;
  }
  return samples;
}

/** What the model is fitted to. It ends yesterday, so that no new line changes it. */
export function pastSamples(history: History): SampledTitle[] {
  const past = { from: PLAUSIBLE_FROM, to: history.today - 1 };
  return [...gameDays(history)]
    .map(([id, days]) => ({ id, difficulty: history.games.get(id)!.difficulty, samples: samplesOf(days, past) }))
    .filter(({ samples }) => samples.length > 0);
}
