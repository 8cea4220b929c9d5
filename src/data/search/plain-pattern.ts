const WIDTH_FORMS = /[\u3000\uff01-\uffee]+/g;

/** Full NFKC would also turn … into three dots, so only the width forms are folded. */
const foldWidth = (text: string): string => text.replace(WIDTH_FORMS, (run) => run.normalize('NFKC')).normalize('NFC');

let widthForms: Map<string, string[]> | undefined;

function otherWidths(character: string): string[] {
  if (!widthForms) {
    widthForms = new Map([[' ', ['\u3000']]]);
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

function spellingsOf(character: string): string[] {
  const cases = [character, character.toLowerCase(), character.toUpperCase()].filter((form) => [...form].length === 1);
  return [...new Set(cases.flatMap((form) => [form, form.normalize('NFD'), ...otherWidths(form)]))];
}

function build(query: string, literal: (text: string) => string): string {
  const voicing = ['ﾞ', 'ﾟ', '\u3099', '\u309a'].map(literal).join('|');
  const characters = [...foldWidth(query)].map((character) => `(?:${spellingsOf(character).map(literal).join('|')})`);
  // ｻ must not match the first half of ｻﾞ.
  return characters.join('') + (/[ぁ-ヿ]$/.test(foldWidth(query)) ? `(?!${voicing})` : '');
}

const escapeUnits = (units: number[]): string =>
  units.map((unit) => `\\u${unit.toString(16).padStart(4, '0')}`).join('');

/** Matches the query in any width and letter case. Spelling out the variants spares normalising every line. */
export function plainPattern(query: string): RegExp {
  return new RegExp(build(query, (text) => escapeUnits(text.split('').map((unit) => unit.charCodeAt(0)))));
}

/** The same over UTF-8 read as Latin-1, which needs no decoding. */
export function plainBytePattern(query: string): RegExp {
  return new RegExp(
    build(query, (text) => escapeUnits([...Buffer.from(text)])),
    'g',
  );
}
