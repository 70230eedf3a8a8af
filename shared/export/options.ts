import { z } from 'zod';
import { PICTURE_KIND_NAMES, PICTURE_MEASURES, USUAL_FIGURES } from './figures/kinds.ts';
import { WHOLE_CROP_NAMES } from './figures/options.ts';
import { EXPORT_TABLES } from './table-names.ts';

export const exportOptionsSchema = z.object({
  /** Without these, everything. */
  recordingIds: z.array(z.string()).optional(),
  pageIds: z.array(z.string()).optional(),
  tables: z.array(z.enum(EXPORT_TABLES)).default([...EXPORT_TABLES]),
  format: z.enum(['csv', 'parquet']).default('csv'),
  xlsx: z.boolean().default(false),
  maxPartMb: z.number().min(0.05).optional(),
  layout: z.enum(['flat', 'bids']).default('flat'),
  /** Of each page, for all participants. A kind that needs groups or AOIs is left out without them. */
  pictures: z.array(z.enum(PICTURE_KIND_NAMES)).default(['heatmap']),
  inPieces: z.boolean().default(false),
  /** The same with title and legend. With any, the analyses' charts are written as figures too. */
  figures: z.array(z.enum(PICTURE_KIND_NAMES)).default(USUAL_FIGURES),
  figureCrop: z.enum(WHOLE_CROP_NAMES).default('seen'),
  figureMeasure: z.enum(Object.keys(PICTURE_MEASURES)).optional(),
  groupBy: z.string().optional(),
  /** A study of thousands of trials may not want two files for each. */
  segmentFiles: z.boolean().default(true),
  report: z.boolean().default(true),
  keepTypedKeys: z.boolean().default(false),
});

export type ExportOptions = z.output<typeof exportOptionsSchema>;

export interface RecordingOutcome {
  name: string;
  outcome: 'exported' | 'unchanged' | 'excluded' | 'skipped' | 'failed';
  /** Why it was not exported. */
  reason?: string;
  warnings: string[];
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

/** As the app gets it. The id opens its report and its folder. */
export interface FinishedExport extends ExportOutcome {
  exportId: string;
}

export const REPORT_FILE = 'report.html';

export const EXPORT_JOB_TITLE = 'Exporting the project';
