import type { Ruling } from './ruling';
import { assumedPace, type Strategy } from './strategy';

export function capByLength(ruling: Ruling, line: number): void {
  const { minThreshold, maxThreshold, secondsPerChar } = ruling.options;
  const characters = ruling.lines.characters[line]!;
  const threshold = Math.max(minThreshold, Math.min(characters * secondsPerChar, maxThreshold));
  ruling.cap(line, threshold, characters * assumedPace(ruling.options));
}

export const heuristic: Strategy<void> = {
  summary: 'A set allowance per character; learns nothing',
  parameters: ['secondsPerChar', 'minThreshold', 'maxThreshold'],
  judgesDaysAlone: true,
  judge(ruling) {
    for (let line = 0; line < ruling.gapCount; line++) capByLength(ruling, line);
  },
};
