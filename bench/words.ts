import Database from 'better-sqlite3';
import { count } from '../src/text/format';
import { median, ms, peakMegabytes, PROGRAM, smallLibrary, timeNode, type Results, type Subject } from './harness';

/** A copy of the first lines. Each gets its number, since generated text repeats and a repeat is not tokenized again. */
function distinctLines(subject: Subject): { copy: Subject; lines: number; characters: number } {
  const copy = smallLibrary(subject, 'words');
  const sqlite = new Database(copy.database);
  const size = sqlite.prepare('SELECT count(*) AS lines, sum(length(line_text)) AS characters FROM game_lines').get();
  sqlite.exec('UPDATE game_lines SET line_text = line_text || rowid').close();
  return { copy, ...(size as { lines: number; characters: number }) };
}

function addLine({ database }: Subject): void {
  new Database(database)
    .exec(
      `INSERT INTO game_lines (id, game_name, line_text, timestamp)
       SELECT hex(randomblob(8)), game_name, '新しい行を読んだ。' || random(), timestamp + 5 FROM game_lines ORDER BY rowid DESC LIMIT 1`,
    )
    .close();
}

export function benchWords(subject: Subject, results: Results): void {
  const { copy, lines, characters } = distinctLines(subject);
  const timeOf = (args: string[], before = (): void => undefined): string => {
    const once = (): number => {
      before();
      return timeNode(copy, [PROGRAM, '--offline', ...args]);
    };
    return ms(median([once(), once(), once()]));
  };
  const { elapsed, megabytes } = peakMegabytes(copy, ['--offline', 'words']);
  results.set('Lines and characters whose words are counted', `${count(lines)}; ${count(characters)}`);
  results.set('First `words`, no line repeated', ms(elapsed));
  results.set('Peak memory, first `words`', `${megabytes} MB`);
  results.set('`words`, counted', timeOf(['words']));
  results.set('`games`, with word figures', timeOf(['games']));
  results.set(
    '`words` after a new line',
    timeOf(['words'], () => addLine(copy)),
  );
}
