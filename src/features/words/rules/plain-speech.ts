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
  // A stressed word: ほんっと, すっごい
  /(?<=ほん|ぜん)っ|(?<=す)っ(?=ご)/u,
  // A quotation with nothing before it: てことは
  /(?<!\p{L})っ?て(?=こと|いう)/u,
  // A line break within a sentence. Two long runs of katakana are rather the rows of a list.
  /(?<=[ぁ-ゖァ-ヺー\p{Unified_Ideograph}])(?!(?<=[ァ-ヺー]{3})\s+[ァ-ヺー]{3})\r?\n[ \u3000]?(?=\p{L})/u,
  // What `respelt` leaves of a half-width voicing mark.
  /ﾞ/u,
];
const DECORATION = new RegExp(DECORATIONS.map(({ source }) => source).join('|'), 'gu');

/** Rough speech turns the -ai, -oi and -ui of an adjective into a long vowel. A stem keeps its length. */
const ROUGH_ADJECTIVES: Record<string, string> = {
  すげ: 'すご',
  やべ: 'やば',
  ひで: 'ひど',
  でけ: 'でか',
  うめ: 'うま',
  あぶね: 'あぶな',
  おもしれ: 'おもしろ',
  うるせ: 'うるさ',
  うっせ: 'うるさ',
  めんどくせ: 'めんどくさ',
};
const ROUGH_ADJECTIVE = new RegExp(`(${Object.keys(ROUGH_ADJECTIVES).join('|')})(?:[ーぇえぃ]|っ(?!\\p{L}))`, 'gu');

/** Spells as the dictionary does, keeping the length. */
const respelt = (line: string): string =>
  line
    // ｹﾞｰﾑ
    .replace(/[ｦ-ﾝ][ﾞﾟ]?/g, (kana) => kana.normalize('NFKC').padEnd(kana.length, 'ﾞ'))
    .replace(ROUGH_ADJECTIVE, (_, stem: string) => `${ROUGH_ADJECTIVES[stem]}い`)
    // どーして, しょーがない, 知らねぇ
    .replace(/(?<=[こそども]|しょ|おはよ|ありがと|おめでと)ー/g, 'う')
    .replace(/(?<=ね)[ーぇ]/g, 'え')
    // わかんない, つまんねえ, わけねえ, しょうがねえ
    .replace(/(?<=[わ分]か|[つた]ま|くだ|[変終]わ|[や知])ん(?=な[いかくき]|ねえ)/g, 'ら')
    .replace(/(?<=わけ|しょうが|仕方)ねえ/g, 'ない')
    // 信じらんない, 気にすんな, そっか
    .replace(/(?<=ら)ん(?=な[いかく]|ねえ)/g, 'れ')
    .replace(/(?<=[にを]す)ん(?=[なの])/g, 'る')
    .replace(/(?<!\p{L})そっか(?!ら)/gu, 'そうか');

export interface PlainSpeech {
  text: string;
  /** Where a position of `text` was in the line. */
  placeInLine(position: number): number;
  /** The positions of `text` at which a line break was taken out. */
  breaks: number[];
}

/** A line without its decorations. */
export function plainSpeech(line: string): PlainSpeech {
  const text = respelt(line);
  const cuts: { position: number; removed: number }[] = [];
  const breaks: number[] = [];
  let removed = 0;
  const plain = text.replace(DECORATION, (decoration: string, _sound: unknown, index: number) => {
    const position = index - removed;
    removed += decoration.length;
    cuts.push({ position, removed });
    if (decoration.includes('\n')) breaks.push(position);
    return '';
  });
  return {
    text: plain,
    breaks,
    placeInLine: (position) => position + (cuts.findLast((cut) => cut.position <= position)?.removed ?? 0),
  };
}
