/** A quotation that is still being typed runs to the end. An input method turns the marks into any of these. */
const TERM = /["“”＂]([^"“”＂]*)["“”＂]?|\S+/g;

/** The terms in a search field, as a shell would pass them: spaces part them, and quotation marks keep a phrase. */
export function typedTerms(text: string): string[] {
  const terms = [...text.matchAll(TERM)].map(([whole, quoted]) => quoted ?? whole).filter((term) => term !== '');
  return terms.length > 0 || text === '' ? terms : [text];
}
