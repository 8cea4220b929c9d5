import { DEMO_GAMES } from '../src/demo/games';
import { deck, deckWord, MockJiten } from '../tests/support/mock-jiten';

const decks = [
  ...DEMO_GAMES.map(({ title, difficulty }, index) =>
    deck(101 + index, title, { difficulty, characterCount: 290_000 - 4_000 * index }),
  ),
  deck(201, '灯台守の手紙 外伝', {
    characterCount: 86_400,
    difficulty: 3,
    englishTitle: "The Lighthouse Keeper's Letters: Side Story",
  }),
  deck(202, '星屑の図書室', { characterCount: 412_300, romajiTitle: 'Hoshikuzu no Toshoshitsu' }),
  deck(203, '千年王国の叙事詩', {
    characterCount: 1_595_000,
    difficulty: 4,
    englishTitle: 'Epic of the Thousand-Year Kingdom',
    genres: [1, 6],
  }),
  deck(204, null, { romajiTitle: 'Nanashi no Monogatari', mediaType: 99, difficulty: 'NaN', difficultyRaw: 'NaN' }),
  ...Array.from({ length: 120 }, (_, index) =>
    deck(301 + index, `猫の旅 第${index + 1}巻`, { mediaType: 4, characterCount: 70_000 + index * 431, difficulty: 1 }),
  ),
];

const server = await new MockJiten(decks).start(Number(process.argv[2] ?? 8790));
const WORDS =
  `私[わたし] 言[い]う 見[み]る 思[おも]う 今日[きょう] 手紙[てがみ] 灯台[とうだい] 書架[しょか] 潮騒[しおさい]
  岬[みさき] 羅針盤[らしんばん] 黄昏[たそがれ] 綴[つづ]る 瞬[またた]く 栞[しおり] 汽笛[きてき] 凪[なぎ]`.split(/\s+/);
const vocabulary = WORDS.map((text, rank) => deckWord(text, Math.round(9000 / (rank + 1) ** 2)));
for (const { deckId } of decks) server.vocabularies.set(deckId, [deckWord('の', 20_000, 'particle'), ...vocabulary]);
console.log(`A stand-in for Jiten, with invented titles, is listening. In another terminal:

  GSM_TUI_JITEN_URL=${server.url} node dist/gsm-tui.js --demo

Press p and look up 猫, の or Epic, and then c for coverage; or open a game and press L. Ctrl-C stops the server.`);
