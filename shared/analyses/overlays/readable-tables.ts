import { findRow } from '../../project/lookup.ts';
import type { Project } from '../../project/model.ts';
import { formatPercent, formatSeconds } from '../../text/numbers.ts';
import type { ReadableTable } from '../aoi/readable-tables.ts';
import { measureOverlay, summariseOverlay } from './measures.ts';
import type { Overlay, OverlayViewing } from './overlay.ts';

export function pageNameOf(project: Project, { segmentId }: OverlayViewing): string {
  const pageId = findRow(project, 'segments', segmentId)?.pageId ?? null;
  return findRow(project, 'pages', pageId)?.name ?? '';
}

export function readableOverlaySummary(
  overlays: readonly Overlay[],
  variable?: string,
): ReadableTable {
  const header = [
    'Overlay',
    'Group',
    'Had it on screen',
    'Looked',
    'Looked, of those with gaze',
    'Clicked',
    'Mean time shown',
    'Mean total fixation time',
    'Median time to first fixation',
  ];
  const rows = overlays.flatMap(({ name, viewings }) =>
    summariseOverlay(viewings, variable).map(({ group, summary }) => [
      group ? '' : name,
      group || 'All',
      summary.had_on_screen,
      summary.looked,
      formatPercent(summary.share_looked),
      summary.clicked,
      formatSeconds(summary.mean_shown_ms),
      formatSeconds(summary.mean_total_fixation_ms),
      formatSeconds(summary.median_time_to_first_fixation_ms),
    ]),
  );
  return { header, rows };
}

export function readableOverlayMeasures(project: Project, { viewings }: Overlay): ReadableTable {
  const header = [
    'Recording',
    'Page',
    'Times shown',
    'Fixations',
    'Clicks',
    'Time shown',
    'Fixation time',
    'Time to first fixation',
  ];
  const rows = viewings.map((viewing) => {
    const own = measureOverlay(viewing);
    const timesMs = [own.shown_ms, own.total_fixation_ms, own.time_to_first_fixation_ms];
    return [
      viewing.participant,
      pageNameOf(project, viewing),
      own.times_shown,
      own.fixation_count ?? '–',
      own.clicks,
      ...timesMs.map(formatSeconds),
    ];
  });
  return { header, rows };
}
