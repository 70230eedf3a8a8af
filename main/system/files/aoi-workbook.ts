import { AOI_COLUMNS, aoiRows } from '../../../shared/aois/aoi-files.ts';
import type { Aoi } from '../../../shared/aois/aoi.ts';
import { sheetText } from './sheet-text.ts';

/** The AOIs' table as an xlsx file. A string goes into a text cell, which a spreadsheet never runs. */
export async function aoiWorkbook(aois: readonly Aoi[]): Promise<Uint8Array> {
  const { default: writeXlsxFile } = await import('write-excel-file/node');
  const rows = aoiRows(aois).map((row) =>
    row.map((cell) => (typeof cell === 'string' ? sheetText(cell) : (cell ?? null))),
  );
  return writeXlsxFile([AOI_COLUMNS, ...rows], { sheet: 'AOIs' }).toBuffer();
}
