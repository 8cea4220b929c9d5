const KATAKANA_TO_HIRAGANA = 0x60;

export const hasKanji = (text: string): boolean => /[\p{Unified_Ideograph}々]/u.test(text);

export const isSingleKanji = (text: string): boolean => /^[\p{Unified_Ideograph}々]$/u.test(text);

export const isHiragana = (text: string): boolean => /^[ぁ-ゖゝゞー]+$/.test(text);

export const isKatakana = (text: string): boolean => /^[ァ-ヺヽヾー]+$/.test(text);

export const isKana = (text: string): boolean => /^[ぁ-ゖゝゞァ-ヺヽヾー]+$/.test(text);

export const toHiragana = (text: string): string =>
  text.replace(/[ァ-ヶ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - KATAKANA_TO_HIRAGANA));
