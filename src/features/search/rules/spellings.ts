const WIDTH_FORMS = /[\u3000\uff01-\uffee]+/g;

/** Full NFKC would also turn … into three dots, so only the width forms are folded. */
export const foldWidth = (text: string): string =>
  text.replace(WIDTH_FORMS, (run) => run.normalize('NFKC')).normalize('NFC');

let widthForms: Map<string, string[]> | undefined;

function otherWidths(character: string): string[] {
  if (!widthForms) {
    widthForms = new Map();
    for (let code = 0xff01; code <= 0xffee; code++) {
      const form = String.fromCharCode(code);
      widthForms.set(foldWidth(form), [...(widthForms.get(foldWidth(form)) ?? []), form]);
    }
  }
  // A voiced kana is two characters in half width.
  const [base = '', mark] = character.normalize('NFD');
  const pairs = mark ? otherWidths(base).flatMap((half) => otherWidths(mark).map((halfMark) => half + halfMark)) : [];
  return [...(widthForms.get(character) ?? []), ...pairs];
}

/** The ways that a character of a width-folded query may be written in a line. */
export function spellingsOf(character: string): string[] {
  const cases = [character, character.toLowerCase(), character.toUpperCase()].filter((form) => [...form].length === 1);
  return [...new Set(cases.flatMap((form) => [form, form.normalize('NFD'), ...otherWidths(form)]))];
}
