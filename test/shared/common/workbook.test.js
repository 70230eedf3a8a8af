import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readDocument } from '../../../shared/common/table/byte-source.ts';
import { openAsText } from '../../../shared/common/table/open-file.ts';
import { parseTime } from '../../../shared/common/text/time.ts';
import { textSource } from '../../support/files.js';

/** Excel's own number formats, by their place in the list of styles. */
const STYLES = { plain: 0, 'mm:ss.0': 47, 'h:mm:ss': 21, '[h]:mm:ss': 46, date: 14, dateTime: 22 };
const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** One cell in each row. */
async function textOf(cells, { is1904 = false } = {}) {
  const rows = cells.map(
    ([address, value, style = 'plain']) =>
      `<row r="${address.replace(/\D+/, '')}"><c r="${address}" s="${Object.keys(STYLES).indexOf(style)}"><v>${value}</v></c></row>`,
  );
  const formats = Object.values(STYLES).map((id) => `<xf numFmtId="${id}"/>`);
  const files = Object.entries({
    'xl/workbook.xml': `<workbook xmlns:r="${RELATION}"><workbookPr date1904="${Number(is1904)}"/><sheets><sheet name="A" sheetId="1" r:id="s"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="s" Type="${RELATION}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet><cellXfs>${formats.join('')}</cellXfs></styleSheet>`,
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`,
  });
  const bytes = zipSync(Object.fromEntries(files.map(([name, xml]) => [name, strToU8(xml)])));
  return new TextDecoder().decode(readDocument(await openAsText(textSource(bytes, 'a.xlsx'))));
}

const days = (seconds) => seconds / 86_400;

test.each([false, true])('times are text that a person would type (1904: %s)', async (is1904) => {
  const cells = [
    ['A1', days(83.5), 'mm:ss.0'],
    ['A2', days(52_219.85), 'h:mm:ss'],
    ['A3', days(26 * 3600), '[h]:mm:ss'],
    ['A4', 0, 'h:mm:ss'],
    ['A5', 0.5],
  ];
  expect(await textOf(cells, { is1904 })).toBe(
    '0:01:23.500\n14:30:19.850\n26:00:00\n0:00:00\n0.5\n',
  );
});

test('every time keeps its exact millisecond', async () => {
  const timesMs = Array.from({ length: 500 }, (_, index) => index * 1237);
  const text = await textOf(timesMs.map((ms, row) => [`A${row + 1}`, days(ms / 1000), 'mm:ss.0']));
  expect(text.trim().split('\n').map(parseTime)).toEqual(timesMs);
});

test('dates are ISO text', async () => {
  // 1 January 2024 is day 45,292, and day 43,830 where days count from 1904.
  const cells = [
    ['A1', 45_292, 'date'],
    ['A2', 45_292 + days(52_219.85), 'dateTime'],
  ];
  expect(await textOf(cells)).toBe('2024-01-01\n2024-01-01T14:30:19.850\n');
  expect(await textOf([['A1', 43_830, 'date']], { is1904: true })).toBe('2024-01-01\n');
});

test('a value far outside the table is named, and a nearer one is read', async () => {
  await expect(textOf([['XFD1048576', 1]])).rejects.toThrow(
    /a\.xlsx: .* as far out as XFD1048576,/,
  );
  await expect(
    textOf([
      ['XFD1', 1],
      ['A9000', 1],
    ]),
  ).rejects.toThrow('XFD1 and A9000');
  expect(await textOf([['C2', 1]])).toBe(',,\n,,1\n');
});
