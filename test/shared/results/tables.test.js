import { expect, test } from 'vitest';
import { column } from '../../../shared/results/columns.ts';
import { forSpreadsheet } from '../../../shared/results/for-spreadsheet.ts';
import { inWords, readableTable, variableReader } from '../../../shared/results/readable.ts';
import { sortedIndexes } from '../../../shared/results/sort-rows.ts';

const COLUMNS = [
  column('name', 'text', '', (row) => row[0], 'Name'),
  column('dwell_ms', 'ms', '', (row) => row[1], 'Dwell'),
  column('share', 'share', 'Of dwell_ms, over with_gaze.', (row) => row[2], 'Looked'),
  column('tr_s', 's', '', (row) => row[3], 'TR (s)'),
  column('with_gaze', 'count', '', () => 1),
];
const TABLE = readableTable(COLUMNS, [
  ['P1', 1234.5, 0.07, 1.255],
  ['P2', NaN, 1 / 3, undefined],
]);

test.each([
  ['numbers', [10, null, -2, 9.5], [2, 3, 0, 1], [0, 3, 2, 1]],
  ['names', ['P10', '', 'P2', 'p3'], [2, 3, 0, 1], [0, 3, 2, 1]],
  ['ties', [1, 0, 1, 0], [1, 3, 0, 2], [0, 2, 1, 3]],
  ['flags', [true, null, false], [2, 0, 1], [0, 2, 1]],
])('%s sort with the missing last', (_, values, up, down) => {
  expect(sortedIndexes(values, 'ascending')).toEqual(up);
  expect(sortedIndexes(values, 'descending')).toEqual(down);
});

test('a table carries its values beside its words', () => {
  expect(TABLE.rows[1]).toEqual(['P2', '–', '33%', '–']);
  expect(TABLE.values[1]).toEqual(['P2', null, 1 / 3, null]);
  expect(TABLE.definitions[2]).toBe('Of “Dwell”, over “with gaze”.');
});

test('numbers without a unit are rounded, and small ones stay visible', () => {
  const shown = [7 / 3, 1234.5678, 0.000123456, -0.5, 12].map((each) => inWords(each, 'other'));
  expect(shown).toEqual(['2.33', '1234.57', '0.000123', '-0.5', '12']);
});

test('a variable is numeric only if all its values are', () => {
  const read = (texts) => texts.map(variableReader(texts));
  expect(read(['1.5', '', '-20'])).toEqual([1.5, '', -20]);
  expect(read(['12', '007'])).toEqual(['12', '007']);
});

test('copied numbers are bare and whole, with the unit in the heading', () => {
  expect(forSpreadsheet(TABLE, '.').text.split('\n')).toEqual([
    'Name\tDwell (s)\tLooked (%)\tTR (s)',
    'P1\t1.2345\t7\t1.255',
    'P2\t\t33.3333333333333\t',
  ]);
  const { text, html } = forSpreadsheet(TABLE, ',');
  expect(text).toContain('P1\t1,2345\t7\t1,255');
  expect(html).toContain('<td x:num="1.2345" sdval="1.2345" sdnum="1033;">1,2345</td>');
});

test.each([
  ['=1+1', "'=1+1", "'=1+1"],
  ['a\tb', '"a\tb"', 'a\tb'],
  ['"<b>"', '"""<b>"""', '&#34;&#60;b&#62;&#34;'],
  ['a\nb', '"a\nb"', 'a<br style="mso-data-placement:same-cell">b'],
  ['1.5', '1.5', '1.5'],
])('the text %j is copied as text', (given, asText, asHtml) => {
  const { text, html } = forSpreadsheet({ header: ['A'], units: ['text'], values: [[given]] }, ',');
  expect(text).toBe(`A\n${asText}`);
  expect(html).toContain(`mso-number-format:'\\@';white-space:pre-wrap">${asHtml}</td>`);
});
