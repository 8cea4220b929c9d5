import { titleOf, type History } from '../../../core/history';
import { csvRecord, guardFormula, isFormula } from '../../../data/csv-records';
import { LINES_HEADER, OWN_IDENTIFIER, wrap } from '../exstatic';
import type { ExportFormat } from './format';
import { linesInScope } from './lines-in-scope';

/** Escapes the cells that differ in every record. csv-stringify, which weighs each cell, is too slow for a million. */
const escaped = (text: string): string => text.replaceAll('"', '""');
/** The digits that `String` gives, but not kept in the engine's cache, where a million of them take 40 MB. */
const timeCell = (time: number): string => JSON.stringify(time);
const lineCell = (text: string): string => `"${wrap(escaped(text))}"`;

/** Works out the cells that name a game once for each game. */
function gameCells<Cells>(history: History, cellsOf: (uuid: string, title: string) => Cells): (game: string) => Cells {
  const cells = new Map<string, Cells>();
  return (game) => {
    if (!cells.has(game)) cells.set(game, cellsOf(game || titleOf(history, game), titleOf(history, game)));
    return cells.get(game)!;
  };
}

const LINES = { noun: 'line', header: LINES_HEADER, lineBreak: '\r\n' } as const;

export const exstaticLines: ExportFormat = {
  ...LINES,
  async *records(input) {
    const startOf = gameCells(input.history, (uuid, title) =>
      csvRecord([guardFormula(uuid), OWN_IDENTIFIER, guardFormula(title)]),
    );
    for await (const lines of linesInScope(input, false)) {
      yield lines.map(({ game, text, time }) => `${startOf(game)},${lineCell(guardFormula(text))},${timeCell(time)}`);
    }
  },
};

/** GSM would keep an apostrophe but trims a line break, and a spreadsheet runs no cell that starts with one. */
const cellForGsm = (text: string): string => csvRecord([isFormula(text) ? wrap(text) : text]);

/** GSM takes `uuid|given_identifier` as a line's id and keeps one line for each, so every line gets its own identifier. */
export const gsmLines: ExportFormat = {
  ...LINES,
  async *records(input) {
    const cellsOf = gameCells(input.history, (uuid, title) => ({
      uuid: cellForGsm(uuid),
      name: cellForGsm(title),
    }));
    for await (const lines of linesInScope(input, true)) {
      yield lines.map(({ id, game, text, time }) => {
        const { uuid, name } = cellsOf(game);
        return `${uuid},"${OWN_IDENTIFIER}:${escaped(id)}",${name},${lineCell(text)},${timeCell(time)}`;
      });
    }
  },
};
