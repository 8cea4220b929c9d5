/**
 * IPADIC lists 読める, "can read", as a verb of its own, and nothing tells it from one that is, such as 続ける. These are
 * the common verbs whose form in -eru seldom means anything else.
 */
const VERBS = `
  言う 云う いう 会う 逢う 使う 思う 買う 笑う 戦う 歌う 払う 救う 貰う もらう 手伝う 付き合う 扱う 習う 誘う 奪う 出会う
  行く 歩く 動く 書く 描く 聞く 聴く 働く 泣く 弾く 置く 泳ぐ 防ぐ 稼ぐ 脱ぐ 遊ぶ 選ぶ 呼ぶ 飛ぶ 運ぶ 喜ぶ 死ぬ
  読む 飲む 頼む 住む 楽しむ 望む 待つ 勝つ 持つ 保つ 打つ 撃つ
  話す 出す 返す 探す 許す 隠す 殺す 倒す 消す 渡す 直す 治す 戻す 過ごす 暮らす 思い出す 動かす 目指す 起こす 貸す
  帰る 作る 守る 眠る 戻る 走る 座る 乗る 登る 送る 喋る しゃべる 頑張る がんばる 断る 謝る 渡る 通る 踊る 語る 頼る やる`;

const E_ROW: Record<string, string> = {
  う: 'え',
  く: 'け',
  ぐ: 'げ',
  す: 'せ',
  つ: 'て',
  ぬ: 'ね',
  ぶ: 'べ',
  む: 'め',
  る: 'れ',
};

const potentialOf = (verb: string): string => `${verb.slice(0, -1)}${E_ROW[verb.at(-1)!]}る`;

const PLAIN_FORMS = new Map([
  ...VERBS.trim()
    .split(/\s+/)
    .map((verb) => [potentialOf(verb), verb] as const),
  ['見れる', '見る'],
]);

/** 読む for 読める, with its reading; null for a verb that is not a potential form. */
export function plainForm(verb: string, reading: string): { word: string; reading: string } | null {
  const word = PLAIN_FORMS.get(verb);
  return word ? { word, reading: reading && reading.slice(0, -2) + word.at(-1) } : null;
}
