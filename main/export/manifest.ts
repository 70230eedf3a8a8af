import { allSettingsOf } from '../../shared/analyses/all-settings.ts';
import { moveRect } from '../../shared/common/math/geometry.ts';
import { PICTURE_MEASURES } from '../../shared/export/figures/kinds.ts';
import type {
  ExportOptions,
  ExportOutcome,
  RecordingOutcome,
} from '../../shared/export/options.ts';
import { forCommandLine, jsonWithMessages, reasonOf } from '../../shared/export/wording.ts';
import { groupVariableOf } from '../../shared/project/grouping.ts';
import { findRow, studyOf } from '../../shared/project/lookup.ts';
import type { Project } from '../../shared/project/model.ts';
import { scrollSourceOf } from '../../shared/project/segment-settings.ts';
import { versionsOf } from '../../shared/project/versions.ts';
import { participantOf } from '../../shared/results/participants.ts';
import { hasPagePosition } from '../../shared/screen-map/part.ts';
import { appVersion } from '../system/app-paths.ts';
import type { UnitContext } from './context/context.ts';
import type { ExportPart } from './context/part.ts';
import type { PlannedRecording } from './context/plan.ts';
import { ignoredPages } from './report/exclusions.ts';

export interface ManifestEntry {
  planned: PlannedRecording;
  outcome: RecordingOutcome;
  details?: object;
}

function describeRecording(
  project: Project,
  options: ExportOptions,
  { planned, outcome, details }: ManifestEntry,
) {
  const { recording } = planned;
  const { mapping, encoding, decimalMark, onStage, gorillaScreen, windowUnit, sidecars } =
    recording.readOptions;
  const isExported = outcome.outcome === 'exported';
  const versions = versionsOf(project, recording).map(({ pageId, image, decisions }) => ({
    page: findRow(project, 'pages', pageId)?.name ?? null,
    image,
    decisions,
  }));
  return {
    ...outcome,
    reason: reasonOf(outcome, forCommandLine),
    reviewed: recording.isReviewed,
    participant: participantOf(recording).name,
    variables: recording.variables,
    format: recording.summary.format,
    gaze_file: recording.gaze,
    more_gaze_files: recording.moreGaze,
    participant_in_file: recording.participant,
    read_options: {
      mapping,
      encoding,
      decimal_mark: decimalMark,
      on_stage: onStage,
      gorilla_screen: gorillaScreen,
      window_unit: windowUnit,
      sidecars,
    },
    events_file: recording.events,
    ...(versions.length > 0 && { versions }),
    video_file: recording.video,
    setup: findRow(project, 'setups', recording.setupId)?.name ?? null,
    drawn_in: recording.drawnIn,
    time_shift_ms: recording.timeShiftMs,
    time_shift_origin: recording.shiftOrigin,
    drift_ppm: recording.driftPpm,
    ...details,
    segments: planned.segments.map(({ segment, number, pageName, files }) => ({
      segment: number,
      label: segment.label,
      page: pageName || null,
      start_ms: segment.startMs,
      stop_ms: segment.stopMs,
      scroll_source: scrollSourceOf(recording, segment),
      starting_scroll: segment.startingScrollY,
      fixes: segment.fixes.map((fix) => ({
        start_ms: fix.startMs,
        stop_ms: fix.stopMs,
        scroll_y: fix.scrollY,
      })),
      part_fixes: segment.partFixes.map((fix) => ({
        start_ms: fix.startMs,
        stop_ms: fix.stopMs,
        screen: fix.rect,
        layer: fix.layer,
        replaces: fix.replaces,
        page: hasPagePosition(fix) ? moveRect(fix.rect, fix.shiftX, fix.shiftY) : null,
      })),
      tracker_zero_ms: segment.trackerZeroMs,
      variables: segment.variables,
      files: isExported && options.segmentFiles ? [files.table, files.heatmap] : [],
    })),
  };
}

/** Every parameter and input of an export. It has no date, so equal exports have equal manifests. */
export function buildManifest(
  context: UnitContext,
  parts: readonly ExportPart[],
  entries: ManifestEntry[],
  { failures, warnings }: Pick<ExportOutcome, 'failures' | 'warnings'>,
  files: string[],
): string {
  const { project, options } = context;
  const { name, note, keepOutside, heatmap } = studyOf(project);
  const manifest = {
    app: { name: 'Unscroll', version: appVersion() },
    project: { name, note, keep_outside: keepOutside },
    heatmap: {
      weight: heatmap.weight,
      radius_px: heatmap.radiusPx,
      sigma_px: heatmap.radiusPx / 2,
      opacity: heatmap.opacity,
      palette: heatmap.palette,
      points: heatmap.showPoints,
      legend: heatmap.showLegend,
      equal_weights: heatmap.weighEqually,
    },
    group_variable: groupVariableOf(project) ?? null,
    options: {
      recordings:
        options.recordingIds?.map((id) => findRow(project, 'recordings', id)?.name) ?? null,
      pages: options.pageIds?.map((id) => findRow(project, 'pages', id)?.name) ?? null,
      tables: options.tables,
      format: options.format,
      xlsx: options.xlsx,
      max_part_mb: options.maxPartMb ?? null,
      layout: options.layout,
      pictures: options.pictures,
      pieces: options.inPieces,
      figures: options.figures,
      figure_crop: options.figureCrop,
      figure_measure: options.figureMeasure ?? Object.keys(PICTURE_MEASURES)[0] ?? null,
      group_by: options.groupBy ?? null,
      segment_files: options.segmentFiles,
      report: options.report,
      keep_typed_keys: options.keepTypedKeys,
    },
    ...allSettingsOf(project),
    ...Object.assign({}, ...parts.map((part) => part.manifest?.(context))),
    setups: project.setups.map((setup) => ({
      name: setup.name,
      calibration: setup.calibration,
      scroll_lag_ms: setup.scrollLagMs,
      screen_width_mm: setup.viewing?.screenWidthMm ?? null,
      distance_mm: setup.viewing?.distanceMm ?? null,
    })),
    pages: project.pages.map((page) => ({
      name: page.name,
      image: {
        ...page.image,
        width: page.imageWidth,
        height: page.imageHeight,
        scale: page.imageScale,
      },
      scroll_height: page.scrollHeight,
      fixed_areas: page.fixedAreas,
      aois: page.aois,
    })),
    ignored_pages: ignoredPages(context).map(({ name: page, visitors }) => ({
      name: page,
      seen_by: visitors,
    })),
    recordings: entries.map((entry) => describeRecording(project, options, entry)),
    failures,
    warnings,
    files,
  };
  return `${jsonWithMessages(manifest)}\n`;
}
