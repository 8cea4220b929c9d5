import { UserError } from '../../../../core/errors';

const WHAT_IS_TAKEN = 'give a sheet as .xlsx or CSV, or an export of exSTATic, Kechimochi, Mokuro, ttu or Hoshi Reader';
export const SAVE_AS_XLSX = 'save the sheet as .xlsx or CSV, and import that';

/** Files that people try, by how they start when read a byte to a character. */
const KINDS: [start: RegExp, what: string, advice?: string][] = [
  [
    /^SQLite format 3/,
    'an SQLite database',
    "open GSM's with --db, or bring its lines over with `export` and `import`",
  ],
  [/^\xd0\xcf.\xe0/, 'an old Excel workbook (.xls), or one with a password', SAVE_AS_XLSX],
  [/^%PDF/, 'a PDF'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8|RIFF)/, 'a picture or a recording'],
  [/^(.\x8b.[^ -~]|7z\xbc\xaf|Rar!)/s, 'a compressed archive', 'unpack it, and import the file inside'],
  [/^\W*<(!doctype|html|\?xml)/i, 'a web page or XML', 'download the sheet itself, as .xlsx or CSV'],
  [
    /^\W*[[{].*"[\w-]*(texthooker|lineData)[\w-]*"\s*:/s,
    "a texthooker's data, whose lines have no dates",
    'enter its totals with `log`',
  ],
  [
    /^.*Amount Logged.*Points Received/,
    "the log of TheMoeWay's bot, whose amounts mix characters, minutes, pages and episodes",
    'put the characters and the minutes in columns of their own, in place of "Amount Logged"',
  ],
];

export const notImportable = (path: string, what: string, advice = WHAT_IS_TAKEN): UserError =>
  new UserError(`${path} is ${what}; ${advice}.`);

/** Refuses, by name, a file that is known not to be importable. */
export function refuseOtherFile(path: string, start: string): void {
  const kind = KINDS.find(([pattern]) => pattern.test(start));
  if (kind) throw notImportable(path, kind[1], kind[2]);
}
