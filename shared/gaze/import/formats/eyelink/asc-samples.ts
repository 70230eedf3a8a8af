// What edf2asc writes when it is asked for samples only. The events are then in a second file.
import { isMissingText, looksNumeric } from '../../../../common/table/numbers.ts';
import { Table, type Sheet } from '../../../../common/table/table.ts';
import { readMapped } from '../../mapping/read-mapped.ts';
import type { GazeFile } from '../../parsing/format.ts';
import type { Mapping } from '../../parsing/mapping.ts';

const MAX_TITLE_ROWS = 5;
const ROLES = ['time', 'left_x', 'left_y', 'pupil', 'right_x', 'right_y', 'right_pupil'];

/** The number of eyes in a sample line, from the length of its flags. 0 for other lines. */
function eyesIn(cells: readonly string[]): number {
  const flagsAt = cells.findIndex((cell) => /^[.I][.C][.R]([.C][.R])?$/.test(cell));
  const eyes = cells[flagsAt]?.length === 5 ? 2 : 1;
  const areValues = cells
    .slice(0, flagsAt)
    .every((cell) => looksNumeric(cell) || isMissingText(cell));
  return flagsAt > eyes * 3 && areValues ? eyes : 0;
}

function firstSampleRow({ head }: Sheet): number {
  return head.slice(0, MAX_TITLE_ROWS).findIndex(({ cells }) => eyesIn(cells) > 0);
}

export function isAscSamples(sheet: Sheet): boolean {
  const first = firstSampleRow(sheet);
  const hasHeader = sheet.head[first - 1]?.cells.filter(Boolean).length ?? 0;
  return first >= 0 && hasHeader < 4;
}

export function ascSamplesMapping(sheet: Sheet): Mapping {
  const first = firstSampleRow(sheet);
  const roles = ROLES.slice(0, 1 + 3 * eyesIn(sheet.head[first]!.cells));
  const columns = Object.fromEntries(roles.map((role, index) => [role, index + 1]));
  return { header_row: first, columns, time_unit: 'ms', coordinates: 'screen', missing_codes: [] };
}

export function readAscSamples(sheet: Sheet): GazeFile {
  const mapping = ascSamplesMapping(sheet);
  const { cells } = sheet.head[mapping.header_row]!;
  const table = new Table(
    sheet,
    mapping.header_row - 1,
    cells.map(() => ''),
  );
  const eyes = eyesIn(cells);
  const flagsAt = cells.findIndex((cell) => /^[.I][.C][.R]/.test(cell));
  const file = readMapped(table, mapping, {
    format: 'EyeLink ASC, samples only',
    traits: { hasWholeMs: true },
    readOther(row) {
      if (row.isEmpty(flagsAt) || row.bounds[flagsAt + 1]! - row.bounds[flagsAt]! <= eyes * 2 + 1) {
        throw row.error(
          'from here on, the samples have a different number of eyes, or are incomplete.',
          'Convert the EDF file again with samples and events in one file.',
        );
      }
      return false;
    },
  });
  // The columns have no names, so a corrected file gets the same columns as for any other ASC.
  return { ...file, table: undefined };
}
