import type { Study } from '../project/model.ts';

const GAZE_TABLES = [
  'recordings',
  'segments',
  'quality',
  'samples',
  'fixations',
  'events',
  'aoi_measures',
  'aoi_summary',
] as const;
export const OVERLAY_TABLES = ['overlay_measures', 'overlay_summary'] as const;
const COURSE_TABLES = ['trials', 'looks', 'time_course'] as const;
const PUPIL_EXPORT_TABLES = ['pupil', 'pupil_epochs', 'pupil_quality'] as const;

export const EXPORT_TABLES = [
  ...GAZE_TABLES,
  ...OVERLAY_TABLES,
  ...COURSE_TABLES,
  ...PUPIL_EXPORT_TABLES,
] as const;

export type ExportTable = (typeof EXPORT_TABLES)[number];

/** Those of an analysis exist once the study has set it up. */
export function tablesOf(
  { time_course: course, pupil }: Study,
  hasOverlays = false,
): ExportTable[] {
  return [
    ...GAZE_TABLES,
    ...(hasOverlays ? OVERLAY_TABLES : []),
    ...(course ? COURSE_TABLES : []),
    ...PUPIL_EXPORT_TABLES.filter((name) => (name === 'pupil_epochs' ? pupil?.epochs : pupil)),
  ];
}
