import type { AfkParameters } from '../../afk/parameters';
import type { StrategyName } from '../../afk/strategies';
import type { KanjiReport } from '../../data/rollup/kanji-counts';
import { judgedLines, type JudgedLine } from '../../data/rollup/day-lines';
import { withDatabase } from '../../data/gsm/database';
import { lineWithId } from '../../data/gsm/lines';
import type { Png } from '../../data/png';
import { kanjiReport, readKanjiDictionary } from '../../features/kanji/report';
import { strategyFigures, type StrategyFigures } from '../../features/reports/rules/afk-comparison';
import { gapSpread, type GapSpread } from '../../features/reports/rules/gap-spread';
import type { Day } from '../../core/calendar';
import { withDay } from '../../core/history';
import type { Times } from '../../core/left-out';
import { removeStretches, saveStretch } from '../../data/store/stretches';
import type { Span } from '../../core/range';
import type { ApiContext } from './context';

/** The figures that need more than the published history, and which lines are in the figures at all. */
export function figuresApi({ library, publisher, background, signal }: ApiContext) {
  const { rollup, histories, source } = library;
  return {
    strategyFigures: (name: StrategyName, span: Span): Promise<StrategyFigures> =>
      rollup.use(() => {
        const judgement = histories.judgement(name);
        const { days } = judgement.summaries;
        const today = publisher.tail?.summaryOfToday(judgement);
        return strategyFigures(name, today ? withDay(days, today) : days, span);
      }),

    gapSpread: (name: StrategyName, span: Span, parameters: AfkParameters): Promise<GapSpread> =>
      rollup.use(() => {
        const { timeline, days } = (publisher.tail ?? histories).replayFrom(-Infinity);
        return gapSpread(name, { ...histories.afkOptions(), ...parameters }, timeline.kept.ofDays(days), span);
      }),

    async kanji(span: Span, game: string | null): Promise<KanjiReport> {
      if (publisher.history) await publisher.catchUpWithCache();
      return kanjiReport(library, span, game);
    },

    png: (svg: string): Promise<Png> => background.run('png', svg, { signal }),

    kanjiDictionary: readKanjiDictionary,

    linesOn: (day: Day): Promise<JudgedLine[]> => rollup.use(() => judgedLines(library, day, publisher.tail)),

    async leaveOut(times: Times): Promise<void> {
      saveStretch(library.store, times);
      await publisher.sendHistory();
    },

    async putBack(ids: number[]): Promise<void> {
      removeStretches(library.store, ids);
      await publisher.sendHistory();
    },

    lineText: (id: string): Promise<string> => withDatabase(source.database, (gsm) => lineWithId(gsm, id)?.text ?? ''),
  };
}
