import { Box } from 'ink';
import { memo } from 'react';
import type { NewWord } from '../../features/now/new-words';
import { senses, shownReading } from '../../features/words/wording';
import { cellWidth, printable, truncate } from '../../text/cells';
import type { ShownLine } from '../../worker/api/now';
import { useSize } from '../hooks/contexts';
import type { Tone } from '../theme';
import { Strip, Text, type Glyphs } from '../widgets/Text';

const MARGIN = 2;
const GAP = 2;
/** From this width the words are explained beside their line, and in less room under it. */
const WIDE = 70;
const MOST_ROWS = { text: 4, words: 4 };

/** A line cut into rows of at most `width` cells, with its new words marked. */
function textRows({ text, words }: ShownLine, width: number, most: number, tone?: Tone): Glyphs[][] {
  const edges = [0, ...words.flatMap(({ place }) => place), text.length];
  const rows: Glyphs[][] = [[]];
  let used = 0;
  for (let part = 0; part + 1 < edges.length; part++) {
    for (const letter of printable(text.slice(edges[part], edges[part + 1]).slice(0, width * most))) {
      if ((used += cellWidth(letter)) > width) {
        if (rows.length === most) return rows.with(-1, rows.at(-1)!.with(-1, { text: '…', tone }));
        rows.push([]);
        used = cellWidth(letter);
      }
      rows.at(-1)!.push({ text: letter, tone: part % 2 === 1 ? 'match' : tone });
    }
  }
  return rows;
}

function gloss(word: NewWord, width: number, more: number): Glyphs[] {
  const reading = shownReading(word);
  const head = truncate(printable(word.word), width);
  const sound = truncate(reading && ` ${reading}`, width - cellWidth(head));
  const rest = more > 0 ? `  +${more} new` : '';
  const room = width - cellWidth(head + sound + rest) - GAP;
  // In a narrow row the meaning is worth more than the count of those that it leaves out.
  const meaning = room < 24 ? truncate(senses(word.meanings, Infinity), room) : senses(word.meanings, room);
  return [
    { text: head, tone: 'warning' },
    { text: sound, tone: 'accent' },
    { text: meaning && ' '.repeat(GAP) + meaning },
    { text: rest, tone: 'muted' },
  ];
}

function wordRows({ words }: ShownLine, width: number, most: number): Glyphs[][] {
  // A word in kana that the dictionary lacks has nothing to add to its mark.
  const explained = words.filter((word) => word.meanings.length > 0 || shownReading(word));
  return explained
    .slice(0, most)
    .map((word, index) => gloss(word, width, index === most - 1 ? explained.length - most : 0));
}

/** The rows of one line, at most `height` of them. */
function rowsOf(line: ShownLine, newest: boolean, width: number, height: number): Glyphs[][] {
  const room = width - MARGIN;
  const beside = width >= WIDE && line.words.length > 0;
  const textWidth = beside ? Math.floor(room * 0.52) : room;
  const mostText = Math.min(MOST_ROWS.text, beside || line.words.length === 0 ? height : Math.max(1, height - 1));
  const text = textRows(line, textWidth, mostText, newest ? 'strong' : undefined);
  const mostWords = Math.min(MOST_ROWS.words, beside ? height : height - text.length);
  const words = wordRows(line, beside ? room - textWidth - GAP : room - GAP, mostWords);
  const blank = (cells: number): Glyphs => ({ text: ' '.repeat(cells) });
  const sideBySide = (row: number): Glyphs[] => {
    const cells = text[row] ?? [];
    return [
      ...cells,
      blank(textWidth + GAP - cellWidth(cells.map((cell) => cell.text).join(''))),
      ...(words[row] ?? []),
    ];
  };
  const rows = beside
    ? Array.from({ length: Math.max(text.length, words.length) }, (_, row) => sideBySide(row))
    : [...text, ...words.map((cells) => [blank(GAP), ...cells])];
  return rows.map((cells, row) => [newest && row === 0 ? { text: '› ', tone: 'accent' } : blank(MARGIN), ...cells]);
}

/** As many whole lines as fit, the newest last. */
export const LastLines = memo(function LastLines({ lines }: { lines: readonly ShownLine[] }) {
  const { width, height } = useSize();
  const rows: Glyphs[][] = [];
  for (const line of lines.toReversed()) {
    const ofLine = rowsOf(line, rows.length === 0, width, height);
    if (rows.length + ofLine.length > height) break;
    rows.unshift(...ofLine);
  }
  return (
    <Box flexDirection="column" height={height} justifyContent="flex-end">
      {lines.length === 0 && <Text tone="muted">GSM has archived these lines, and kept no text.</Text>}
      {rows.map((cells, row) => (
        <Strip key={row} cells={cells} />
      ))}
    </Box>
  );
});
