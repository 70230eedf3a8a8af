import path from 'node:path';
import {
  emptyRangeProblem,
  recordingWarnings,
  scrollWarnings,
} from '../../shared/correction/checks.ts';
import { countSamples, type SampleCounts } from '../../shared/correction/count-samples.ts';
import { needsStatusColumn, type ScrollSource } from '../../shared/correction/plan.ts';
import { writeCorrected } from '../../shared/correction/write-corrected.ts';
import { fileError, UserError } from '../../shared/errors.ts';
import { assumedViewingWarning, type FixationSource } from '../../shared/fixations/detect.ts';
import type { GazeData } from '../../shared/gaze/gaze-data.ts';
import { looksOf, type Looks } from '../../shared/looks/looks.ts';
import { roundTo, sum } from '../../shared/math/statistics.ts';
import { lengthMs } from '../../shared/math/stretches.ts';
import { setupOf, studyOf } from '../../shared/project/lookup.ts';
import type { Recording } from '../../shared/project/model.ts';
import { measuredScaleOf, scaleMisfit } from '../../shared/project/segment-settings.ts';
import { findDoubts } from '../../shared/screen-map/doubts.ts';
import { estimateTimeShiftMs, shiftDisagreement } from '../../shared/tracking/clock-shift.ts';
import type { VideoTrack } from '../../shared/tracking/video-track.ts';
import { loadSeen } from '../analyses/overlays/load-seen.ts';
import { writeRecordingPupil, type PupilSummary } from '../analyses/pupil/export.ts';
import type { Progress } from '../files/read-file.ts';
import { writeStreamed } from '../files/write-file.ts';
import { writePng } from '../images/render-picture.ts';
import { isCached, writePacked } from '../project/cache.ts';
import { gazePath, loadImageWarnings, readRecording } from '../project/derived.ts';
import { openSegments, viewingOf } from '../project/open-segments.ts';
import { renderPage } from '../tasks/results.ts';
import type { UnitContext } from './context/context.ts';
import type { PlannedRecording } from './context/plan.ts';
import type { UnitResult } from './units.ts';

export interface SegmentResult extends SampleCounts {
  source: ScrollSource;
  unknownScrollMs: number;
  doubtfulScrollMs: number;
  looks: Looks;
}

export interface RecordingResult {
  /** Absent where only pupil size is exported. */
  fixationSource?: FixationSource;
  segments: SegmentResult[];
  pupil?: PupilSummary;
}

function clockWarnings(
  recording: Recording,
  data: GazeData,
  track: VideoTrack | undefined,
  lagMs: number,
): string[] {
  const seenMs = track ? estimateTimeShiftMs(track, data.events, lagMs) : null;
  if (seenMs !== null && recording.driftPpm === 0)
    return shiftDisagreement(recording.timeShiftMs, seenMs);
  const isUnset = recording.video && recording.shiftOrigin === 'none';
  return isUnset ? ['The clock shift was never set, so gaze and video may not line up.'] : [];
}

type Opened = Awaited<ReturnType<typeof openSegments>>;

function resultOfSegment(
  data: GazeData,
  { settings, plan }: Opened['planned'][number],
): SegmentResult {
  const { doubtful = [], unknown = [] } = Object.groupBy(
    findDoubts(plan.map, plan),
    ({ reason }) => (reason === 'doubtful' ? 'doubtful' : 'unknown'),
  );
  return {
    source: settings.source,
    ...countSamples(data, plan),
    unknownScrollMs: roundTo(sum(unknown.map(lengthMs)), 1),
    doubtfulScrollMs: roundTo(sum(doubtful.map(lengthMs)), 1),
    looks: looksOf(data, plan),
  };
}

/** One empty trial is lost gaze. If all are empty, the times or the shift are wrong. */
function segmentWarnings(
  { data, planned: all }: Opened,
  { recording, segments }: PlannedRecording,
): string[] {
  const problems = all.map(({ settings }) => emptyRangeProblem(data, settings));
  if (problems.every(Boolean))
    throw fileError(
      recording.gaze.path,
      `in segment ${segments[0]!.number}, ${problems[0]}`,
      'Check the segment and the clock shift.',
    );
  return all.flatMap(({ settings, plan }, index) => {
    const { number, page } = segments[index]!;
    const own = problems[index] ? [problems[index]] : scrollWarnings(data, settings, plan);
    const misfit = scaleMisfit(page!, settings.calibration, measuredScaleOf(settings.video));
    return [
      ...own.map((warning) => `Segment ${number}: ${warning}`),
      ...(misfit ? [misfit.warning] : []),
    ];
  });
}

/** Writes a corrected table and a heatmap for each segment. */
async function writeSegments(context: UnitContext, planned: PlannedRecording, progress: Progress) {
  const { folder, project, staging, options } = context;
  const { recording } = planned;
  const setup = setupOf(project, recording);
  const { file, raw } = await readRecording(context, recording);
  if (!isCached(gazePath(context, recording))) await writePacked(gazePath(context, recording), raw);
  const included = planned.segments.map(({ segment }) => segment);
  const opened = await openSegments(context, recording, included, raw, (share) =>
    progress(share * 0.8),
  );
  const { data, fixationSource, track } = opened;
  const pages = new Set(planned.segments.map(({ page }) => page!));
  const flaws = await Promise.all([...pages].map((page) => loadImageWarnings(context, page)));
  const warnings = [
    ...file.warnings,
    ...recordingWarnings(raw, setup.calibration),
    ...assumedViewingWarning(fixationSource),
    ...new Set([...flaws.flat(), ...(track?.warnings ?? [])]),
    ...clockWarnings(recording, data, track, setup.scrollLagMs),
    ...segmentWarnings(opened, planned),
  ];
  const segments = opened.planned.map((each) => resultOfSegment(data, each));
  // Cached here, while the recording is open and beside the other recordings.
  await loadSeen(context, recording, included, { opened });

  const files: string[] = [];
  for (const [index, { settings, plan }] of options.segmentFiles ? opened.planned.entries() : []) {
    const { segment, page, files: own } = planned.segments[index]!;
    const writing = {
      withStatus: needsStatusColumn(settings),
      keepTypedKeys: options.keepTypedKeys,
    };

    await writeStreamed(path.join(staging, own.table), (sink) =>
      writeCorrected(sink, file, [{ raw, data, plan }], writing),
    );
    const viewing = viewingOf(recording, segment.id, segments[index]!.looks);
    await writePng(
      await renderPage(folder, page!, [viewing], { kind: 'heatmap' }, studyOf(project).heatmap),
      path.join(staging, own.heatmap),
    );
    files.push(own.table, own.heatmap);
    progress(0.8 + (0.2 * (index + 1)) / segments.length);
  }
  return { files, warnings, segments, fixationSource };
}

/** Writes a recording's own files, and keeps its results for the tables and the report. */
export async function writeRecording(
  context: UnitContext,
  planned: PlannedRecording,
  progress: Progress,
): Promise<UnitResult> {
  const gaze =
    planned.segments.length > 0 ? await writeSegments(context, planned, progress) : undefined;
  const pupil =
    studyOf(context.project).pupil &&
    (await writeRecordingPupil(context, planned).catch((error: unknown) => {
      if (!gaze || !(error instanceof UserError)) throw error;
      return {
        files: [],
        summary: undefined,
        warnings: [`Its pupil size was left out. ${error.message}`],
      };
    }));
  const result: RecordingResult = {
    fixationSource: gaze?.fixationSource,
    segments: gaze?.segments ?? [],
    pupil: pupil?.summary,
  };
  await writePacked(planned.resultFile, result);
  return {
    files: [...(gaze?.files ?? []), ...(pupil?.files ?? [])],
    warnings: [...new Set([...(gaze?.warnings ?? []), ...(pupil?.warnings ?? [])])],
    details: { fixations: gaze?.fixationSource },
  };
}
