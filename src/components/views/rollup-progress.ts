import type { Status } from '../../worker/protocol';
import { line, paragraph, stack, strong, type Line, type Size } from '../line';
import { progressBar } from '../widgets/charts';

/** Shown in place of a tab until there are figures. */
export function rollupProgress({ activity, failure }: Status, database: string, { width }: Size): Line[] {
  if (failure) return [[], ...paragraph(failure, width, 'bad')];
  const fraction = activity?.fraction ?? 0;
  return [
    [],
    ...stack([
      [line(strong('Rolling up your reading')), ...paragraph(database, width, 'muted', 2)],
      [line(progressBar(fraction, Math.min(50, width - 8)), `  ${Math.floor(fraction * 100)}%`)],
      paragraph('This happens once. If you quit, it carries on from here next time.', width, 'muted'),
    ]),
  ];
}
