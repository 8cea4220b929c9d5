const OPTION = /^\s*(?:[・●○◆◇■□▶▷►▸→⇒＞>*＊\-①-⑳]|[(（]?[\d０-９A-Da-dＡ-Ｄ][.．:：)）、]|[[［【].+[\]］】]\s*$)/u;
const LONGEST_OPTION = 40;

/** Whether a line is a menu: several short, marked options on rows of their own. */
export function offersChoices(text: string): boolean {
  return text.split('\n').filter((row) => row.trim().length <= LONGEST_OPTION && OPTION.test(row)).length >= 2;
}
