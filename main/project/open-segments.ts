import { fileError } from '../../shared/common/errors.ts';
import { formatTime } from '../../shared/common/text/time.ts';
import { emptyRangeProblem } from '../../shared/correction/checks.ts';
import { ownStartsMs } from '../../shared/correction/segment-gaze/counted-time.ts';
import { timelineOf, type GazeTimeline } from '../../shared/correction/segment-gaze/timeline.ts';
import { applyFixations } from '../../shared/gaze/fixations/apply.ts';
import { basisOf, keepsTrackerFixations } from '../../shared/gaze/fixations/detect.ts';
import type { GazeData } from '../../shared/gaze/samples/gaze-data.ts';
import {
  dataSourcesOf,
  findRow,
  gazeInputs,
  segmentsOf,
  setupOf,
  studyOf,
  trackInputs,
} from '../../shared/project/lookup.ts';
import type { Project, Recording, Segment } from '../../shared/project/model.ts';
import { SegmentPlanner } from '../../shared/project/segment-planner.ts';
import { needsVideo, prepareGaze, scrollSourceOf } from '../../shared/project/segment-settings.ts';
import { differsByPerson } from '../../shared/project/versions.ts';
import { inScreenPixels } from '../../shared/screen-map/calibration/calibration.ts';
import type { Progress } from '../system/files/read-file.ts';
import { cachePath, ensureValue } from './cache.ts';
import { loadGaze } from './derived.ts';
import { checkSource } from './sources.ts';
import { loadTrack } from './tracks.ts';
import type { Workspace } from './workspace.ts';

/** Everything that the corrected gaze of these segments depends on. Names are left out. */
export function correctionInputs(
  project: Project,
  recording: Recording,
  segments: readonly Segment[],
): unknown[] {
  const { timeShiftMs, driftPpm, fixationMethod, fillGaps } = recording;
  const { keepOutside, counting } = studyOf(project);
  const placing = ({ pageId, startMs, stopMs, scrollSource, startingScrollY, fixes }: Segment) => [
    [pageId, startMs, stopMs],
    [scrollSource, startingScrollY, fixes],
  ];
  const usesWheel = segments.some((segment) => scrollSourceOf(recording, segment) === 'wheel');
  const pageIds = new Set(segments.map(({ pageId }) => pageId));
  return [
    gazeInputs(recording),
    needsVideo(recording, segments) && trackInputs(project, recording),
    [timeShiftMs, driftPpm, fixationMethod, fillGaps, keepOutside, recording.drawnIn],
    { ...findRow(project, 'setups', recording.setupId), name: undefined },
    segments.map((segment) => [segment.id, placing(segment), segment.partFixes]),
    // The wheel count can continue from any earlier segment.
    usesWheel && [counting.keep_scroll, segmentsOf(project, recording.id).map(placing)],
    project.pages
      .filter(({ id }) => pageIds.has(id))
      // Only in pages that differ by person does the result depend on AOIs.
      .map((page) => ({
        ...page,
        aois: (recording.versions.length > 0 || differsByPerson(page)) && page.aois,
        name: undefined,
      })),
    recording.versions,
  ];
}

/** Fixations are detected once, and then read from the cache. */
async function loadPrepared({ folder, project }: Workspace, recording: Recording, raw: GazeData) {
  const setup = setupOf(project, recording);
  const { fixationMethod: method, fillGaps } = recording;
  if (keepsTrackerFixations(raw, method)) return prepareGaze(raw, recording, setup);
  const inputs = [gazeInputs(recording), method, fillGaps, setup.calibration, setup.viewing];
  const { fixations, source } = await ensureValue(cachePath(folder, 'fixations', inputs), () => {
    const prepared = prepareGaze(raw, recording, setup);
    return { fixations: prepared.data.fixations, source: prepared.source };
  });
  return { data: applyFixations(inScreenPixels(raw, setup.calibration), fixations), source };
}

/** A recording's gaze in screen pixels, with a plan for each of the segments. */
export async function openSegments(
  workspace: Workspace,
  recording: Recording,
  segments: readonly Segment[],
  { raw, progress }: { raw?: GazeData; progress?: Progress } = {},
) {
  const { data, source: fixationSource } = await loadPrepared(
    workspace,
    recording,
    raw ?? (await loadGaze(workspace, recording)),
  );
  const track = needsVideo(recording, segments)
    ? await loadTrack(workspace, recording, progress)
    : undefined;
  const planner = new SegmentPlanner(workspace.project, recording, data, track);
  const starts = ownStartsMs(segments);
  const planned = segments.map((segment) => ({
    ...planner.plan(segment),
    ownStartMs: starts.get(segment.id)!,
  }));
  let timeline: GazeTimeline | undefined;
  return {
    data,
    fixationSource,
    track,
    planned,
    get timeline() {
      return (timeline ??= timelineOf(data, recording, basisOf(fixationSource)));
    },
  };
}

export type Opened = Awaited<ReturnType<typeof openSegments>>;

/** Throws unless every file that these segments need is there and unchanged. */
export async function openUsedSources(
  { folder, project }: Workspace,
  recording: Recording,
  segments: readonly Segment[],
): Promise<void> {
  const pages = project.pages.filter(({ id }) => segments.some(({ pageId }) => pageId === id));
  const sources = [
    ...dataSourcesOf(recording),
    needsVideo(recording, segments) && recording.video,
    ...pages.map(({ image }) => image),
  ];
  for (const source of sources) if (source) await checkSource(folder, source);
}

/** One empty segment means lost gaze. If all are empty, the times or the clock shift are wrong. */
export function checkHasGaze(recording: Recording, { data, planned }: Opened): void {
  const problems = planned.map(({ settings }) => emptyRangeProblem(data, settings));
  if (!problems.every(Boolean)) return;
  throw fileError(
    recording.gaze.path,
    `in the segment at ${formatTime(planned[0]!.segment.startMs)}, ${problems[0]}`,
    'Check the segment and the clock shift.',
  );
}

export interface OpenOptions {
  /** Segments that are already open. They must include the requested ones. */
  opened?: Opened;
  progress?: Progress;
}

export async function openUnlessOpen(
  workspace: Workspace,
  recording: Recording,
  segments: readonly Segment[],
  { opened, progress }: OpenOptions,
): Promise<Opened> {
  if (!opened) return openSegments(workspace, recording, segments, { progress });
  const starts = ownStartsMs(segments);
  const planned = opened.planned
    .filter(({ segment }) => starts.has(segment.id))
    .map((each) => ({ ...each, ownStartMs: starts.get(each.segment.id)! }));
  return { ...opened, planned };
}
