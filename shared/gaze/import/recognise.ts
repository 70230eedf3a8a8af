import { maxBy } from '../../common/math/statistics.ts';
import { Columns } from '../../common/table/columns.ts';
import { looksNumeric } from '../../common/table/numbers.ts';
import { Table, type Sheet } from '../../common/table/table.ts';
import { ePrime } from './formats/e-prime.ts';
import { eyeLinkReport } from './formats/eyelink/reports.ts';
import { eyeLinkSampleReport } from './formats/eyelink/sample-report.ts';
import { gazepoint } from './formats/gazepoint.ts';
import { gorilla } from './formats/gorilla.ts';
import { imotions } from './formats/imotions.ts';
import { ioHub } from './formats/iohub.ts';
import { jsPsychTable } from './formats/jspsych.ts';
import { labvanced } from './formats/labvanced.ts';
import {
  neonSurface,
  neonSurfaceFixations,
  pupilCoreSurface,
  pupilCoreSurfaceFixations,
  pupilLabsScene,
} from './formats/pupil-labs.ts';
import { pyGazeEyeTribe, pyGazeTobii } from './formats/pygaze.ts';
import { realEye } from './formats/realeye.ts';
import { smiBeGazeRaw, smiIdf, smiIView2 } from './formats/smi.ts';
import { tobiiProLab } from './formats/tobii-pro-lab.ts';
import { tobiiSdk } from './formats/tobii-sdk.ts';
import { tobiiStudio2, tobiiStudio3 } from './formats/tobii-studio.ts';
import { webgazerTable } from './formats/webgazer-table.ts';
import type { TableFormat } from './parsing/format.ts';

/** On a tie the first format wins, so the least specific ones come last. */
const TABLE_FORMATS: TableFormat[] = [
  neonSurface,
  neonSurfaceFixations,
  pupilCoreSurface,
  pupilCoreSurfaceFixations,
  pupilLabsScene,
  tobiiStudio3,
  tobiiProLab,
  tobiiSdk,
  ePrime,
  pyGazeTobii,
  pyGazeEyeTribe,
  gazepoint,
  smiIdf,
  smiBeGazeRaw,
  smiIView2,
  eyeLinkReport,
  eyeLinkSampleReport,
  ioHub,
  gorilla,
  realEye,
  labvanced,
  jsPsychTable,
  webgazerTable,
  tobiiStudio2,
  imotions,
];

/** iMotions describes its columns in rows that look like a header, above the line #DATA. */
function mayBeHeader(cells: readonly string[]): boolean {
  const [first = ''] = cells;
  if (first === 'FieldName' || (/^#\S/.test(first) && !/^#(time|row)/i.test(first))) return false;
  const filled = cells.filter(Boolean);
  return filled.filter(looksNumeric).length <= filled.length / 4;
}

function matchingFormats(sheet: Sheet, index: number) {
  const { cells } = sheet.head[index]!;
  if (!mayBeHeader(cells)) return [];
  const columns = new Columns(cells);
  const possible = TABLE_FORMATS.filter(
    (format) => format.isHeader(columns) && !format.isRefuted?.(new Table(sheet, index)),
  );
  return possible.map((format) => ({
    format,
    evidence: format.signs.filter((sign) => columns.has(sign)).length,
  }));
}

/** The first row that is a known header, and the format with the most evidence in it. */
export function recogniseTable(sheet: Sheet): { format: TableFormat; table: Table } | undefined {
  const first = sheet.head.findIndex(({ cells }) => cells[0] === '#DATA') + 1;
  for (let index = first; index < sheet.head.length; index++) {
    const best = maxBy(matchingFormats(sheet, index), ({ evidence }) => evidence);
    if (best) return { format: best.format, table: new Table(sheet, index) };
  }
  return undefined;
}
