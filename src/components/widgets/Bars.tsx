import type { ReactNode } from 'react';
import { cellWidth, printable } from '../../text/cells';
import { clamp } from '../hooks/use-list';
import type { Tone } from '../theme';
import { EIGHTHS } from './plot';
import { Table, type Column } from './Table';
import { Text } from './Text';

export function ProgressBar({ fraction, width, tone = 'accent' }: { fraction: number; width: number; tone?: Tone }) {
  const filled = fraction >= 1 ? width : clamp(Math.round(fraction * width), 0, width - 1);
  return (
    <Text>
      <Text tone={tone}>{'━'.repeat(filled)}</Text>
      <Text tone="muted">{'─'.repeat(width - filled)}</Text>
    </Text>
  );
}

/** One glyph for each value. */
export function sparkline(values: readonly number[]): string {
  const sorted = values.toSorted((a, b) => a - b);
  const median = sorted[sorted.length >> 1] ?? 0;
  // At least a tenth either way, so that noise does not look like a trend.
  const low = Math.min(sorted[0]!, median * 0.9);
  const high = Math.min(median * 2, Math.max(sorted.at(-1)!, median * 1.1));
  return values.map((value) => EIGHTHS[1 + Math.round(Math.min(1, (value - low) / (high - low)) * 6)]).join('');
}

export interface Bar {
  label: string;
  value: number;
  /** The value as it is written. */
  text: string;
  note?: ReactNode;
  tone?: Tone;
}

/** A labelled bar on each row. */
export function BarList({ bars, width, height }: { bars: readonly Bar[]; width?: number; height?: number }) {
  const highest = Math.max(...bars.map(({ value }) => value)) || 1;
  const labelWidth = Math.min(28, Math.max(...bars.map(({ label }) => cellWidth(printable(label)))));
  const columns: Column<Bar>[] = [
    { width: labelWidth, cell: ({ label }) => label },
    {
      minWidth: 8,
      maxWidth: 60,
      cell: ({ value, tone = 'bar' }, room) => (
        <Text tone={tone}>{'━'.repeat(Math.ceil((value / highest) * room))}</Text>
      ),
    },
    { align: 'right', cell: ({ text }) => text },
  ];
  if (bars.some(({ note }) => Boolean(note)))
    columns.push({ drop: 1, cell: ({ note }) => <Text tone="muted">{note}</Text> });
  return <Table columns={columns} rows={bars} width={width} height={height} />;
}
