import type { ExportTable } from '../../shared/export/table-names.ts';
import { writeOverlayPictures } from '../analyses/overlays/write-pictures.ts';
import { explainFileError } from '../files/file-errors.ts';
import type { Progress } from '../files/read-file.ts';
import { writeBidsIndex } from './bids.ts';
import type { UnitContext } from './context/context.ts';
import type { PlannedRecording } from './context/plan.ts';
import { writePagePictures } from './pictures/page-pictures.ts';
import { writeReport } from './report/write-report.ts';
import { writeDictionary, writeTable, writeWorkbook } from './tables/write-tables.ts';
import { writeRecording } from './write-recording.ts';

/** A part of an export that one process writes, and that is skipped when nothing has changed. */
export type Unit =
  | { kind: 'recording'; planned: PlannedRecording }
  | { kind: 'table'; table: ExportTable }
  | { kind: 'page'; pageId: string }
  | { kind: keyof typeof WHOLE_FILES };

export interface UnitResult {
  /** Paths within the export. */
  files: string[];
  warnings: string[];
  /** Parameters that were settled while writing, for the manifest. */
  details?: object;
}

const WHOLE_FILES = {
  report: writeReport,
  dictionary: writeDictionary,
  workbook: writeWorkbook,
  bids: writeBidsIndex,
  overlays: writeOverlayPictures,
};

export async function writeUnit(
  { context, unit }: { context: UnitContext; unit: Unit },
  progress: Progress,
): Promise<UnitResult> {
  try {
    if (unit.kind === 'recording') return await writeRecording(context, unit.planned, progress);
    if (unit.kind === 'table') return await writeTable(context, unit.table, progress);
    const files =
      unit.kind === 'page'
        ? writePagePictures(context, unit.pageId)
        : WHOLE_FILES[unit.kind](context);
    return { files: await files, warnings: [] };
  } catch (error) {
    throw explainFileError(error, (error as NodeJS.ErrnoException).path ?? context.staging);
  }
}
