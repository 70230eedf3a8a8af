import { withDecisions, withoutDismissed } from '../../../shared/analyses/overlays/decisions.ts';
import { OVERLAYS } from '../../../shared/analyses/overlays/declaration.ts';
import type { Overlay } from '../../../shared/analyses/overlays/overlay.ts';
import {
  OVERLAY_SEGMENT_COLUMNS,
  OVERLAY_SUMMARY_COLUMNS,
  overlaySegmentRows,
  overlaySummaryRows,
} from '../../../shared/analyses/overlays/tables.ts';
import { scopeOf, scopeOfRecording, type UnitContext } from '../../export/context/context.ts';
import { exportPart } from '../../export/context/part.ts';
import { tableOf } from '../../export/context/table.ts';
import { isCached } from '../../project/cache.ts';
import { requireComplete } from '../../project/results/scope.ts';
import { loadAppearances } from './load-appearances.ts';
import { picturePath } from './pictures.ts';
import { overlaySection } from './report.ts';
import { projectOverlays } from './tasks.ts';
import { writeOverlayPictures } from './write-pictures.ts';

function segmentRows({ project, exported }: UnitContext, overlays: Overlay[]) {
  const rows = overlays.flatMap((overlay) => overlaySegmentRows(project, overlay));
  const bySegment = Map.groupBy(rows, ({ segmentId }) => segmentId);
  return exported.flatMap(({ segments }) =>
    segments.flatMap(({ segment }) => bySegment.get(segment.id) ?? []),
  );
}

export const PARTS = [
  exportPart(OVERLAYS, {
    title: 'The overlays',
    prepare: (context, planned, opened) =>
      loadAppearances(context, planned.recording, scopeOfRecording(planned).segments, { opened }),
    async ofStudy(context, progress) {
      const { found } = requireComplete(await projectOverlays(context, progress, scopeOf(context)));
      const overlays = withoutDismissed(withDecisions(context.project, found));
      return { result: overlays.length > 0 ? overlays : null };
    },
    isUsable: ({ folder }, overlays) =>
      overlays.every(({ picture }) => isCached(picturePath(folder, picture))),
    tables: {
      overlay_measures: (context, overlays) =>
        tableOf(OVERLAY_SEGMENT_COLUMNS, () => segmentRows(context, overlays)),
      overlay_summary: ({ project }, overlays) =>
        tableOf(OVERLAY_SUMMARY_COLUMNS, () => overlaySummaryRows(project, overlays)),
    },
    sheets: ['overlay_measures', 'overlay_summary'],
    writeFiles: writeOverlayPictures,
    report: { afterPages: overlaySection },
  }),
];
