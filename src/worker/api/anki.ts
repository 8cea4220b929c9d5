import { ankiKnowledge, type AnkiKnowledge } from '../../features/anki/knowledge';
import { rememberedAnkiStudy } from '../../features/anki/study';
import type { AnkiOrigin, AnkiProblem } from '../../features/anki/collection';
import {
  ankiByGame,
  ankiSubject,
  ankiTotals,
  ankiTrend,
  isIdle,
  type AnkiFigures,
  type AnkiPart,
  type AnkiTrend,
} from '../../features/anki/rules/report';
import type { History } from '../../core/history';
import type { Range } from '../../core/range';
import type { ApiContext } from './context';

export interface AnkiRow extends AnkiFigures {
  part: AnkiPart;
}

export interface AnkiTable extends AnkiOrigin {
  /** The whole collection, then each game, then the untagged notes. */
  rows: AnkiRow[];
}

export function ankiApi({ library, publisher }: ApiContext) {
  const studyOf = rememberedAnkiStudy(library);
  const shownHistory = async (): Promise<History> => publisher.history ?? publisher.sendHistory();

  return {
    anki: (): Promise<AnkiKnowledge> => ankiKnowledge(library),

    async ankiTable(range: Range): Promise<AnkiTable | AnkiProblem> {
      const history = await shownHistory();
      const study = await studyOf(history.games);
      if ('problem' in study) return study;
      const { ledger, ...origin } = study;
      const rowOf = (part: AnkiPart): AnkiRow => ({ part, ...ankiTotals(ankiSubject(ledger, history, part), range) });
      const games = ankiByGame(ledger, history, range).map(({ game, gameId, ...figures }) => ({
        part: { id: gameId, title: game },
        ...figures,
      }));
      const untagged = rowOf('untagged');
      // With no game at all, the untagged notes are the whole collection again.
      return {
        ...origin,
        rows: [rowOf('all'), ...games, ...(games.length === 0 || isIdle(untagged) ? [] : [untagged])],
      };
    },

    async ankiTrend(range: Range, part: AnkiPart, mostPeriods: number): Promise<AnkiTrend | null> {
      const history = await shownHistory();
      const study = await studyOf(history.games);
      if ('problem' in study) return null;
      return ankiTrend(ankiSubject(study.ledger, history, part), range, history.today, mostPeriods);
    },
  };
}
