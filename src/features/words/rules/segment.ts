import { joinCompounds } from './compounds';
import { morphemesOf, readingAlone, type IpadicToken, type Morpheme } from './morpheme';
import { plainSpeech } from './plain-speech';
import { assignRoles } from './roles';
import type { Use } from './term';

export type Analyser = (text: string) => IpadicToken[];

/** The analyser's memory grows with its input and never shrinks, so a giant line goes in pieces, cut after a stop. */
const PIECE = /[^]{1,500}$|[^]{0,499}[。！？\n]|[^]{1,500}/gu;

const isEnding = ({ partOfSpeech, tag, word }: Morpheme): boolean =>
  (partOfSpeech === 'auxiliary' && !tag.startsWith('名詞')) ||
  (tag.startsWith('助詞,接続助詞') && /^(て|で|ば|ちゃ|じゃ)$/.test(word));

/** Where a word ends with its inflection: all of 食べられなかった, not only 食べ. */
function inflectedEnd(morphemes: readonly Morpheme[], index: number): number {
  const { partOfSpeech } = morphemes[index]!;
  let { end } = morphemes[index]!;
  if (partOfSpeech !== 'verb' && partOfSpeech !== 'adjective') return end;
  for (let next = index + 1; morphemes[next]?.start === end && isEnding(morphemes[next]!); next++) {
    end = morphemes[next]!.end;
  }
  return end;
}

function usesInPiece(piece: string, offset: number, analyse: Analyser): Use[] {
  const { text, placeInLine } = plainSpeech(piece);
  const morphemes = assignRoles(joinCompounds(morphemesOf(text, analyse(text))));
  return morphemes.map((morpheme, index) => ({
    word: morpheme.word,
    reading: readingAlone(morpheme),
    partOfSpeech: morpheme.partOfSpeech,
    start: offset + placeInLine(morpheme.start),
    end: offset + placeInLine(inflectedEnd(morphemes, index) - 1) + 1,
  }));
}

/** The words of a line, in order, as a learner would look them up. */
export function segment(line: string, analyse: Analyser): Use[] {
  return [...line.matchAll(PIECE)].flatMap(({ 0: piece, index }) => usesInPiece(piece, index, analyse));
}
