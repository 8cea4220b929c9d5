import { ankiKnowledge, type AnkiKnowledge } from '../../features/anki/knowledge';
import { ankiStudy } from '../../features/anki/study';
import type { AnkiDetails, AnkiProblem } from '../../features/anki/collection';
import {
  ankiRows,
  ankiSubject,
  ankiTrend,
  type AnkiPart,
  type AnkiRow,
  type AnkiTrend,
} from '../../features/anki/rules/report';
import type { Range } from '../../core/range';
import type { ApiContext } from './context';

export interface AnkiTable extends AnkiDetails {
  rows: AnkiRow[];
}

export function ankiApi({ library, publisher }: ApiContext) {
  return {
    anki: (): Promise<AnkiKnowledge> => ankiKnowledge(library),

    async ankiTable(range: Range): Promise<AnkiTable | AnkiProblem> {
      const history = await publisher.shownHistory();
      const study = await ankiStudy(library, history.games);
      if ('problem' in study) return study;
      const { ledger, ...origin } = study;
      return { ...origin, rows: ankiRows(ledger, history, range) };
    },

    async ankiTrend(range: Range, part: AnkiPart, mostPeriods: number): Promise<AnkiTrend | null> {
      const history = await publisher.shownHistory();
      const study = await ankiStudy(library, history.games);
      if ('problem' in study) return null;
      return ankiTrend(ankiSubject(study.ledger, history, part), range, history.today, mostPeriods);
    },
  };
}
