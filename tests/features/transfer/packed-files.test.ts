import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { json } from '../../support/cli';
import { importFile } from '../../support/edits';
import { FakeGsm } from '../../support/fake-gsm';
import { file, loggedRows, readSheet } from '../../support/imports';

const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), { level: 1 });

/** A spreadsheet keeps both as a number of days, and tells them apart by style. */
const date = (iso) => ({ style: 1, value: Date.parse(iso) / 86_400_000 + 25_569 });
const minutes = (length) => ({ style: 2, value: length / 1440 });

function cellXml(cell, address) {
  if (typeof cell === 'string') return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  return `<c r="${address}" s="${cell.style ?? 0}"><v>${cell.value ?? cell}</v></c>`;
}

const rowXml = (cells, row) =>
  `<row r="${row + 1}">${cells.map((cell, at) => cellXml(cell, 'ABCDE'[at] + (row + 1))).join('')}</row>`;

function workbook(sheets, lastRow = '') {
  const names = Object.keys(sheets);
  const each = (xml) => names.map(xml).join('');
  const related = (type, target) =>
    `<Relationship Id="${target}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  return zip({
    'xl/workbook.xml': `<workbook><sheets>${each((name, at) => `<sheet name="${name}" r:id="${at}.xml"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, at) => related('worksheet', `${at}.xml`))}${related('styles', 'styles.xml')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="46"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/${at}.xml`,
        `<worksheet><sheetData>${sheets[name].map(rowXml).join('')}${lastRow}</sheetData></worksheet>`,
      ]),
    ),
  });
}

describe('a workbook', () => {
  const log = (heading, ...times) => [
    ['Date', 'Title', 'Characters', heading],
    [date('2024-01-05'), '猫, "上"', 12000, times[0]],
    [date('2024-01-06'), '犬', 6000, times[1]],
  ];
  const LOG = log('Time', minutes(74), minutes(45));

  it.each([[LOG], [log('Hours', 1.234, 0.75)], [log('Time', minutes(74.1), minutes(45))]])(
    'is read as its CSV would be (%#)',
    async (rows) => {
      expect((await readSheet(workbook({ Log: rows }))).rows).toEqual([
        '2024-01-05 猫, "上" 12000 74',
        '2024-01-06 犬 6000 45',
      ]);
    },
  );

  it('says which sheet it took, and asks if several could be the log', async () => {
    expect((await readSheet(workbook({ Notes: [['hello']], Log: LOG }))).notes).toEqual([
      'This is the sheet "Log", without "Notes".',
    ]);
    const years = workbook({ Old: LOG, New: LOG.slice(0, 2) });
    await expect(readSheet(years)).rejects.toThrow('give --sheet one of "Old", "New"');
    await expect(readSheet(years, { sheet: 'Next' })).rejects.toThrow('nothing in a sheet "Next"');
    expect((await json(new FakeGsm(), ['import', file(years), '--sheet', 'new'])).matched).toBe(1);
  });

  it('is refused before a far cell or its unpacking fills the memory', async () => {
    const farCell = `<row r="900000">${cellXml(1, 'XFD900000')}</row>`;
    await expect(readSheet(workbook({ Log: LOG }, farCell))).rejects.toThrow('more than 5,000,000 cells');
    await expect(readSheet(zip({ 'xl/workbook.xml': ' '.repeat(50_000_001) }))).rejects.toThrow(
      'unpacks to over 50 MB',
    );
  });
});

it("takes ttu's statistics alone or in a backup, where the newest copy of a day counts", async () => {
  const days = (title, charactersRead, lastStatisticModified = 1) =>
    JSON.stringify([{ title, dateKey: '2024-01-05', charactersRead, readingTime: 600.5, lastStatisticModified }]);
  const gsm = new FakeGsm();
  await importFile(gsm, file(days('猫', 900)));
  const backup = zip({
    '猫/statistics_1.json': days('猫', 900),
    '猫/statistics_2.json': days('猫', 1200, 2),
    '犬/statistics_1.json': days('犬', 700),
    '犬/progress_1.json': '{}',
  });
  await importFile(gsm, file(backup));
  expect(loggedRows(gsm)).toEqual(['2024-01-05 犬 700 600.5', '2024-01-05 猫 1200 600.5']);
});

it.each([
  ['an SQLite database', 'SQLite format 3\0'],
  ["a texthooker's data", '{"bannou-texthooker-lineData": [{"id": "1", "text": "あ"}]}'],
  ["TheMoeWay's bot", 'Log ID,Media Type,Media Name,Comment,Amount Logged,Points Received,Log Date\n'],
  ['an old Excel workbook', Buffer.from('d0cf11e0a1b1', 'hex')],
  ['a web page', '<!DOCTYPE html>'],
  ['an OpenDocument file', zip({ 'content.xml': '' })],
  ['a ZIP file with no statistics', zip({ 'log.csv': '' })],
  ['a damaged workbook or ZIP file', 'PK\x03\x04'],
])('names %s for what it is', async (what, content) => {
  await expect(readSheet(content)).rejects.toThrow(what);
});
