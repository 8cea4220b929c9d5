import { byDifficulty, difficultyLabel, type DifficultyBand } from '../../stats/games';
import type { History } from '../../stats/history';
import { speedOf } from '../../stats/speed';
import { plural, speed } from '../../text/format';
import { line, muted, span, strong, type Line, type Size } from '../line';
import { table } from './table';

/** Empty where no game has both a difficulty and a speed. */
export function speedByDifficulty(history: History, size: Size): Line[] {
  const bands = byDifficulty(history);
  if (bands.length === 0) return [];
  const fastest = Math.max(...bands.map((band) => speedOf(band)!));
  const rows = table<DifficultyBand>(
    [
      { title: '', cell: (band) => difficultyLabel(band.difficulty) },
      { title: '', cell: (band) => span('━'.repeat(Math.ceil((speedOf(band)! / fastest) * 24)), 'bar') },
      { title: '', align: 'right', cell: (band) => speed(speedOf(band)) },
      { title: '', cell: (band) => muted(plural(band.games, 'game')) },
    ],
    bands,
    size,
    { header: false },
  );
  return [line(strong('Your speed by difficulty')), ...rows];
}
