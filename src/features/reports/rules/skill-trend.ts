import type { Day } from '../../../core/calendar';
import { gameDays } from '../../../core/game-days';
import type { History } from '../../../core/history';
import { within, type Span } from '../../../core/range';
import type { SpeedModel } from '../../../core/speed-model/fit';
import { boundsOf, hoursBy, skillChange, SURE } from '../../../core/speed-model/predict';
import { samplesOf } from '../../../core/speed-model/samples';

/** A smaller change in the titles' ease is not worth a word. */
const LEAST_EASE_CHANGE = 0.05;
/** A rise of this much in Jiten's difficulty bears out that titles were harder. */
const LEAST_DIFFICULTY_CHANGE = 0.5;
/** A title is taken up again after a break longer than this many days. */
const LONGEST_BREAK = 14;

export interface SkillTrend {
  verdict: 'faster' | 'slower' | 'unclear';
  /** Skill at the end over skill at the start, and bounds that hold it 19 times in 20. Null with too little history. */
  ratio: { change: number; low: number; high: number } | null;
  /** The titles of the last third of the time, against those of the first. */
  laterTitles: 'harder' | 'easier' | 'unclear';
}

interface TitleDay {
  day: Day;
  hours: number;
  ease: number;
  difficulty: number | null;
}

/** Weighted by time. NaN where no day has the figure. */
function meanOf(days: readonly TitleDay[], figure: 'ease' | 'difficulty'): number {
  const known = days.filter((day) => day[figure] !== null);
  const hours = known.reduce((sum, day) => sum + day.hours, 0);
  return known.reduce((sum, day) => sum + day[figure]! * day.hours, 0) / hours;
}

function laterTitles(history: History, model: SpeedModel, span: Span, skillSpread: number): SkillTrend['laterTitles'] {
  const days = model.titles
    .flatMap(({ id, ease }) => {
      const difficulty = history.games.get(id)?.difficulty ?? null;
      const samples = samplesOf(gameDays(history).get(id) ?? [], span);
      return samples.map(({ day, hours }): TitleDay => ({ day, hours, ease, difficulty }));
    })
    .sort((a, b) => a.day - b.day);
  const third = Math.floor(days.length / 3);
  const rise = (figure: 'ease' | 'difficulty'): number =>
    meanOf(days.slice(days.length - third), figure) - meanOf(days.slice(0, third), figure);
  const ease = rise('ease');
  // What is not skill is ease, so the doubt is the same. The two thirds' middles are two thirds of the span apart.
  const beyondDoubt = Math.abs(ease) > SURE.fourInFive * skillSpread * (2 / 3);
  const borneOut = -Math.sign(ease) * rise('difficulty') >= LEAST_DIFFICULTY_CHANGE;
  if (Math.abs(ease) >= LEAST_EASE_CHANGE && (beyondDoubt || borneOut)) return ease < 0 ? 'harder' : 'easier';
  return 'unclear';
}

/** Whether the reader's skill changed over a span, apart from the ease of the titles and their slow starts. */
export function skillTrend(history: History, span: Span): SkillTrend {
  const model = history.speedModel;
  const from = model ? hoursBy(model, span.from - 1) : 0;
  const to = model ? hoursBy(model, span.to) : 0;
  if (!model || from === to) return { verdict: 'unclear', ratio: null, laterTitles: 'unclear' };
  const skill = skillChange(model, from, to);
  const { low, high } = boundsOf(skill, SURE.nineteenInTwenty);
  return {
    verdict: low > 1 ? 'faster' : high < 1 ? 'slower' : 'unclear',
    ratio: { change: Math.exp(skill.log), low, high },
    laterTitles: laterTitles(history, model, span, skill.spread),
  };
}

/** The days of a span on which a title was begun, or taken up again. */
export const gameChanges = (history: History, span: Span): Day[] =>
  [...gameDays(history).values()].flatMap((days) => {
    const starts = days.filter(({ day }, index) => index === 0 || day - days[index - 1]!.day > LONGEST_BREAK);
    return within(starts, span).map(({ day }) => day);
  });
