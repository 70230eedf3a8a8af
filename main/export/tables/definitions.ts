import type { ExportTable } from '../../../shared/project/export-tables.ts';
import type { Progress } from '../../files/read-file.ts';
import type { UnitContext } from '../context.ts';
import { aoiMeasuresTable, aoiSummaryTable } from './aoi-tables.ts';
import type { Column, Emit } from './columns.ts';
import { looksTable, timeCourseTable, trialsTable } from './course-tables.ts';
import { eventsTable, fixationsTable, samplesTable } from './gaze-tables.ts';
import { overlayMeasuresTable, overlaySummaryTable } from './overlay-tables.ts';
import { recordingsTable, segmentsTable } from './overview-tables.ts';
import { pupilExportTable } from './pupil-tables.ts';
import { qualityTable } from './quality-tables.ts';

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
