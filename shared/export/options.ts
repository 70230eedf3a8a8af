import { z } from 'zod';
import { PICTURE_KIND_NAMES, PICTURE_MEASURES, USUAL_FIGURES } from './figures/kinds.ts';
import { WHOLE_CROP_NAMES } from './figures/options.ts';
import type { Status } from './status/status.ts';
import { EXPORT_TABLES } from './table-names.ts';

export const exportOptionsSchema = z.object({
  /** Without these, all recordings and pages are exported. */
  recordingIds: z.array(z.string()).optional(),
  pageIds: z.array(z.string()).optional(),
  tables: z.array(z.enum(EXPORT_TABLES)).default([...EXPORT_TABLES]),
  format: z.enum(['csv', 'parquet']).default('csv'),
  xlsx: z.boolean().default(false),
  maxPartMb: z.number().min(0.05).optional(),
  layout: z.enum(['flat', 'bids']).default('flat'),
  /**
   * Drawn for each page, for all participants. A kind is skipped if it lacks its groups or AOIs.
   */
  pictures: z.array(z.enum(PICTURE_KIND_NAMES)).default(['heatmap']),
  inPieces: z.boolean().default(false),
  /** Pictures with a title and legend. If any is chosen, the analyses' charts are written too. */
  figures: z.array(z.enum(PICTURE_KIND_NAMES)).default(USUAL_FIGURES),
  figureCrop: z.enum(WHOLE_CROP_NAMES).default('seen'),
  figureMeasure: z.enum(Object.keys(PICTURE_MEASURES)).optional(),
  groupBy: z.string().optional(),
  /** Writes two files for each segment, which can be too many for thousands of trials. */
  segmentFiles: z.boolean().default(true),
  report: z.boolean().default(true),
  keepTypedKeys: z.boolean().default(false),
});

export type ExportOptions = z.output<typeof exportOptionsSchema>;

export interface RecordingOutcome {
  name: string;
  outcome: 'exported' | 'unchanged' | 'excluded' | 'skipped' | 'failed';
  /** As the app shows it under Recordings. */
  status?: Status;
  /** Why it was not exported. */
  reason?: string;
  warnings: string[];
}

/** What earlier exports left in the folder. Paths are within `OUTDATED_FOLDER`. */
export interface Outdated {
  files: string[];
  /** Those that this export moved there. */
  moved: string[];
  /** The recordings that are excluded, or were removed since the last export. */
  leftOutNames: string[];
}

export interface ExportOutcome {
  folder: string;
  recordings: RecordingOutcome[];
  /** Pages, tables or the report that could not be written. */
  failures: string[];
  /** About the study as a whole. */
  warnings: string[];
  fileCount: number;
  hasReport: boolean;
}

export interface ExportResult extends ExportOutcome {
  outdated: Outdated;
}

/** The result as the app gets it. The id opens the report and the folder. */
export interface FinishedExport extends ExportResult {
  exportId: string;
}

export const REPORT_FILE = 'report.html';

export const OUTDATED_FOLDER = 'outdated';

export const EXPORT_JOB_TITLE = 'Exporting the project';
