import { qualityTable } from '../../../shared/analyses/trials/quality-tables.ts';
import type { Column, Emit } from '../../../shared/export/columns.ts';
import type { ExportTable } from '../../../shared/export/table-names.ts';
import { aoiMeasuresTable, aoiSummaryTable } from '../../analyses/aoi/export.ts';
import { overlayMeasuresTable, overlaySummaryTable } from '../../analyses/overlays/export.ts';
import { pupilExportTable } from '../../analyses/pupil/tables.ts';
import { looksTable, timeCourseTable, trialsTable } from '../../analyses/trials/course-tables.ts';
import type { Progress } from '../../files/read-file.ts';
import type { UnitContext } from '../context/context.ts';
import { eventsTable, fixationsTable, samplesTable } from './gaze-tables.ts';
import { recordingsTable, segmentsTable } from './overview-tables.ts';

export interface TableDefinition {
  columns: Column[];
  write(emit: Emit, progress: Progress, warn?: (warnings: string[]) => void): void | Promise<void>;
}

export const TABLES: Record<ExportTable, (context: UnitContext) => TableDefinition> = {
  recordings: recordingsTable,
  segments: segmentsTable,
  samples: samplesTable,
  fixations: fixationsTable,
  events: eventsTable,
  aoi_measures: aoiMeasuresTable,
  aoi_summary: aoiSummaryTable,
  overlay_measures: overlayMeasuresTable,
  overlay_summary: overlaySummaryTable,
  quality: qualityTable,
  trials: trialsTable,
  looks: looksTable,
  time_course: timeCourseTable,
  pupil: pupilExportTable('timeseries'),
  pupil_epochs: pupilExportTable('epochs'),
  pupil_quality: pupilExportTable('confounds'),
};
