import { useState } from 'react';
import { useSize } from './contexts';

/** With fewer rows than this, figures and a chart do not fit together. */
const ROOM_FOR_BOTH = 11;

/** Whether the view is so low, as on a phone with its keyboard up, that it shows one part at a time. */
export const useCramped = (): boolean => useSize().height < ROOM_FOR_BOTH;

export interface ChartPages {
  /** Which of the charts is chosen. */
  chart: number;
  showsFigures: boolean;
  showsChart: boolean;
  next(): void;
}

/** Steps through a view's charts. Where it is cramped, each has the view to itself, after a page of the figures. */
export function useChartPages(charts: number): ChartPages {
  const cramped = useCramped();
  const [{ chart, turned }, setPage] = useState({ chart: 0, turned: false });
  function next(): void {
    if (cramped && !turned) setPage({ chart, turned: true });
    else setPage({ chart: (chart + 1) % charts, turned: chart + 1 < charts });
  }
  return { chart, showsFigures: !cramped || !turned, showsChart: !cramped || turned, next };
}
