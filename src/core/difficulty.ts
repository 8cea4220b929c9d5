import { gameDays } from './game-days';
import { perSettled } from './history';
import { firmSpeedOf, sumReading, withoutSkipped, type Reading } from './speed';
import { fittedTitle, speedNow } from './speed-model/predict';

const DIFFICULTY_LABELS = ['Beginner', 'Easy', 'Average', 'Hard', 'Expert', 'Insane'];

const difficultyLevel = (difficulty: number): number => Math.max(0, Math.min(5, Math.floor(difficulty)));

export const difficultyLabel = (difficulty: number): string => DIFFICULTY_LABELS[difficultyLevel(difficulty)]!;

export interface DifficultyBand {
  difficulty: number;
  games: number;
  reading: Reading;
  /** As it would be at today's skill, once warmed up. Without a model of speed, as it was. */
  speed: number;
}

/** The games of each whole difficulty, easiest first, where a speed can be told. */
export const byDifficulty = perSettled((history): DifficultyBand[] => {
  const { speedModel: model } = history;
  const games = [...gameDays(history)].flatMap(([id, days]) => {
    const { difficulty } = history.games.get(id)!;
    const reading = sumReading(days);
    const read = withoutSkipped(reading);
    const measured = firmSpeedOf(read);
    if (difficulty === null || measured === null) return [];
    const fitted = model && fittedTitle(model, id);
    const hours = read.timedCharacters / (fitted ? speedNow(model, fitted.ease) : measured);
    return { level: difficultyLevel(difficulty), reading, characters: read.timedCharacters, hours };
  });
  return [...DIFFICULTY_LABELS.keys()].flatMap((difficulty) => {
    const band = games.filter(({ level }) => level === difficulty);
    if (band.length === 0) return [];
    const total = (part: 'characters' | 'hours'): number => band.reduce((sum, game) => sum + game[part], 0);
    const reading = sumReading(band.map((game) => game.reading));
    return { difficulty, games: band.length, reading, speed: total('characters') / total('hours') };
  });
});
