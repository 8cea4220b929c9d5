const KATAKANA_TO_HIRAGANA = 0x60;

export const hasKanji = (text: string): boolean => /[\p{Unified_Ideograph}々]/u.test(text);

export const isSingleKanji = (text: string): boolean => /^[\p{Unified_Ideograph}々]$/u.test(text);

export const isHiragana = (text: string): boolean => /^[ぁ-ゖゝゞー]+$/.test(text);

export const isKatakana = (text: string): boolean => /^[ァ-ヺヽヾー]+$/.test(text);

export const isKana = (text: string): boolean => /^[ぁ-ゖゝゞァ-ヺヽヾー]+$/.test(text);

/** A loop, since every token of every line comes through here, and a replacing function is several times slower. */
export function toHiragana(text: string): string {
  let hiragana = '';
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    hiragana += String.fromCharCode(code >= 0x30a1 && code <= 0x30f6 ? code - KATAKANA_TO_HIRAGANA : code);
  }
  return hiragana;
}
