/** Ways of writing speech that the dictionary does not know, and that would break the words around them. */
const DECORATIONS = [
  // A reading in brackets: 躊躇（ためら）う
  /(?<=\p{Unified_Ideograph})[(（《][ぁ-ゖァ-ヺー]+[)）》]/u,
  // A stutter: ちょ、ちょっと
  /(?<![\p{L}])(?<sound>[ぁ-ゖァ-ヺ][ゃゅょャュョ]?)[っッ]?[、,…‥]+(?=\k<sound>)/u,
  // A drawn-out vowel: すごーい, だよぉ
  /(?<=[ぁ-ゖ])[ー〜～]+(?![ーん])|(?<=[ぁ-ゖ]{2})[ぁぃぅぇぉ]+/u,
  // A clipped end: そんなっ！
  /(?<=[ぁ-ゖ]{2})[っッ]+(?!\p{L})/u,
  // What `respelt` leaves of a half-width voicing mark.
  /ﾞ/u,
];
const DECORATION = new RegExp(DECORATIONS.map(({ source }) => source).join('|'), 'gu');

/** Spells as the dictionary does, keeping the length: ｹﾞｰﾑ in full width, and the long vowels of どーして and 知らねぇ. */
const respelt = (line: string): string =>
  line
    .replace(/[ｦ-ﾝ][ﾞﾟ]?/g, (kana) => kana.normalize('NFKC').padEnd(kana.length, 'ﾞ'))
    .replace(/(?<=[こそども])ー/g, 'う')
    .replace(/(?<=ね)[ーぇ]/g, 'え');

export interface PlainSpeech {
  text: string;
  /** Where a position of `text` was in the line. */
  placeInLine(position: number): number;
}

/** A line without its decorations. */
export function plainSpeech(line: string): PlainSpeech {
  const text = respelt(line);
  const cuts: { position: number; removed: number }[] = [];
  let removed = 0;
  for (const { index, 0: decoration } of text.matchAll(DECORATION)) {
    const position = index - removed;
    removed += decoration.length;
    cuts.push({ position, removed });
  }
  return {
    text: text.replace(DECORATION, ''),
    placeInLine: (position) => position + (cuts.findLast((cut) => cut.position <= position)?.removed ?? 0),
  };
}
