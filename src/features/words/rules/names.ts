import { COMPOUND, UNKNOWN, type InContext, type Morpheme } from './morpheme';
import { isHiragana, isKatakana, isSingleKanji } from '../../../core/script';

/** Everyday katakana that the dictionary lacks, and that nothing in a line would tell from a name. */
const MODERN_WORDS = new Set(
  `スマホ ケータイ ガラケー タブレット アプリ アラーム アカウント アイコン スクショ メアド リプ フォロワー インスタ ツイート
  ブログ イヤホン バイブ ラノベ エロゲ ギャルゲー ソシャゲ ガチャ コスプレ ゲーセン ファミレス イケメン ツンデレ ヤンデレ
  ロリコン シスコン ブラコン ニート ストーカー コミュ メンタル リアクション ドヤ タメ ガチ ノリノリ ワンチャン チート
  ダンジョン ポーション エリクサー ゴブリン スライム エルフ ドワーフ オーガ ゾンビ ヴァンパイア アンデッド ゴーレム
  ワイバーン テイマー ヒーラー レベルアップ ワタシ アタシ オマエ アンタ アイツ コイツ ソイツ`.split(/\s+/),
);

/** 店員さん and 部長様 are not names, but these titles go on nothing else. */
const TITLE_OF_NAMES = /^(君|くん|クン|氏)$/;
const OTHER_TITLE = /^(さん|ちゃん|さま|様|殿|先輩|先生)$/;
const SUBJECT_PARTICLE = /^(は|が|も|と)$/;

export const isTitle = ({ word }: Morpheme): boolean => TITLE_OF_NAMES.test(word) || OTHER_TITLE.test(word);

function isTitled({ self, after }: InContext): boolean {
  if (!after) return false;
  if (TITLE_OF_NAMES.test(after.word)) return after.partOfSpeech === 'affix';
  return OTHER_TITLE.test(after.word) && (isSingleKanji(self.word) || isKatakana(self.word));
}

const isPause = (morpheme?: Morpheme): boolean => morpheme === undefined || morpheme.partOfSpeech === 'symbol';

/** People are mostly the subjects of sentences, or are called to. Things seldom are. */
const isUsedAsPerson = ({ before, after }: InContext): boolean =>
  SUBJECT_PARTICLE.test(after?.word ?? '') || (isPause(before) && isPause(after));

/** Whether a noun, or what IPADIC calls a name, is a name in this line. All of its lines decide what the word is. */
export function isName(context: InContext): boolean {
  const { self } = context;
  if (MODERN_WORDS.has(self.word)) return false;
  if (isTitled(context)) return true;
  if (self.partOfSpeech !== 'name') return false;
  // IPADIC has most single kanji as a surname or a place too, and picks those freely: キム for 金.
  if (isSingleKanji(self.word)) return self.tag.endsWith('人名,名');
  const isUnlisted = self.tag === COMPOUND || self.tag.startsWith(UNKNOWN);
  const isGuess = isHiragana(self.word) || (isKatakana(self.word) && isUnlisted);
  return !isGuess || isUsedAsPerson(context);
}
