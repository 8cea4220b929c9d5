// Characters that a reader takes for one and the same. The text filters go by them, so raise CACHE_VERSION with any change.

/** Unicode itself says which kanji these are: the radicals, and the two blocks of compatibility ideographs. */
const DUPLICATE_BLOCKS = [
  [0x2e80, 0x2fd5],
  [0xf900, 0xfad9],
  [0x2f800, 0x2fa1d],
] as const;

/** What it leaves apart, each with its usual form first. */
const ALIKE = [
  // Printed forms that Shift JIS lacks, and the forms that older games have in their place.
  '叱𠮟 填塡 剥剝 頬頰 倶俱 呑吞 嘘噓 妍姸 屏屛 并幷 痩瘦 繋繫 掴摑 鴎鷗 蝋蠟 醤醬 顛顚 焔焰 噛嚙 掻搔 蝉蟬 躯軀',
  '侠俠 唖啞 嚢囊 涜瀆 祷禱 繍繡 莱萊 蒋蔣 醗醱 麹麴 屡屢 溌潑 箪簞 騨驒 鹸鹼 攅攢',
  // Forms kept for names.
  '吉𠮷 高髙 崎﨑 徳德',
  // Radicals that text from a PDF has for kanji.
  '戸戶 黒黑 黄黃⻩ 青靑⻘ 西⻄ 長⻑ 鬼⻤ 歯⻭ 民⺠ 食⻝ 麦⻨ 斉⻫ 竜⻯ 亀⻲',
  // Waves, dashes, middle dots and quotation marks.
  `~〜〰∼ -‐‑‒–—―−─━ ・·•∙⋅ '‘’ "“”〝〞〟`,
].flatMap((row) => row.split(' ').map((group) => [...group]));

function learnUsualForms(): Map<string, string> {
  const forms = new Map(ALIKE.flatMap((group) => group.map((form) => [form, group[0]!])));
  for (const [first, last] of DUPLICATE_BLOCKS) {
    for (let code = first; code <= last; code++) {
      const form = String.fromCodePoint(code);
      const unified = form.normalize('NFKC');
      if (unified !== form) forms.set(form, forms.get(unified) ?? unified);
    }
  }
  return forms;
}

let usualForms: Map<string, string> | undefined;

export const usualForm = (character: string): string => (usualForms ??= learnUsualForms()).get(character) ?? character;

/** The character and all that are taken for it. */
export function variantsOf(character: string): string[] {
  const usual = usualForm(character);
  const variants = [usual];
  usualForms!.forEach((itsUsual, form) => itsUsual === usual && form !== usual && variants.push(form));
  return variants;
}

/** An ellipsis is a run of leaders and dots, other than a single dot. */
export const LEADERS = [...'…‥⋯'];
export const DOTS = [...'.・'];

const LIGATURES = { '!!': '‼', '!?': '⁉', '?!': '⁈', '??': '⁇' };

/** A text, and the same with pairs of marks as one character and as two. */
export function withLigatures(text: string): string[] {
  const apart = text.replace(/[‼⁉⁈⁇]/g, (ligature) => ligature.normalize('NFKC'));
  const joined = apart.replace(/[!?！？]{2}/g, (pair) => LIGATURES[pair.normalize('NFKC') as keyof typeof LIGATURES]);
  return [...new Set([text, apart, joined])];
}
