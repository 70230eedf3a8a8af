import { UserError } from '../common/errors.ts';
import { rectWidth } from '../common/math/geometry.ts';
import { firstAtOrAfter, lastAtOrBefore } from '../common/math/search.ts';
import { roundTo } from '../common/math/statistics.ts';
import { formatTime } from '../common/text/time.ts';
import {
  defaultScrollSource,
  type CorrectionSettings,
  type ScrollSource,
} from '../correction/plan.ts';
import { withFixations } from '../gaze/fixations/detect.ts';
import { placingProblem, type GazeData } from '../gaze/samples/gaze-data.ts';
import {
  inScreenPixels,
  screenOf,
  viewportOf,
  type Calibration,
} from '../screen-map/calibration/calibration.ts';
import { guessImageScale } from '../screen-map/calibration/scales.ts';
import type { VideoTrack } from '../screen-map/scroll/video-track.ts';
import { drawnInOf } from './drawn-in.ts';
import { findRow, includedSegments, pageSize, setupOf, studyOf, trackedIndexOf } from './lookup.ts';
import type { Page, Project, Recording, Segment, Setup } from './model.ts';
import { itemSettingsOf, ownPageOf, versionsOf } from './versions.ts';

export function scrollSourceOf(recording: Recording, segment?: Segment): ScrollSource {
  const { wheelEvents, hasScrollColumn } = recording.summary;
  return (
    segment?.scrollSource ??
    defaultScrollSource(recording.video !== null, wheelEvents > 0, hasScrollColumn)
  );
}

export function needsVideo(recording: Recording, segments: readonly Segment[]): boolean {
  // Whatever gives the scroll position, the video says which version is shown.
  const hasVersion = ({ pageId }: Segment) =>
    recording.versions.some(
      (each) => each.pageId === pageId && each.videoSha256 === recording.video?.sha256,
    );
  return segments.some(
    (segment) => scrollSourceOf(recording, segment) === 'video' || hasVersion(segment),
  );
}

/** A recording's data in screen pixels and with fixations, ready to correct. */
export function prepareGaze(
  raw: GazeData,
  recording: Pick<Recording, 'fixationMethod' | 'fillGaps'>,
  setup: Setup,
) {
  const problem = placingProblem(raw);
  if (problem) throw new UserError(problem);
  return withFixations(inScreenPixels(raw, setup.calibration), {
    method: recording.fixationMethod,
    fillGaps: recording.fillGaps,
    screen: screenOf(setup.calibration),
    viewing: setup.viewing,
  });
}

export function settingsOf(
  project: Project,
  recording: Recording,
  segment: Segment,
  track: VideoTrack | undefined,
): CorrectionSettings {
  const { calibration, scrollLagMs } = setupOf(project, recording);
  const page = findRow(project, 'pages', segment.pageId);
  if (!page)
    throw new UserError(`The segment at ${formatTime(segment.startMs)} has no page. Choose one.`);
  const { startMs, stopMs, startingScrollY, fixes, partFixes } = segment;
  const version = versionsOf(project, recording).find(({ pageId }) => pageId === page.id);
  return {
    startMs,
    stopMs,
    startingScrollY,
    fixes,
    partFixes,
    calibration,
    scrollLagMs,
    clock: { timeShiftMs: recording.timeShiftMs, driftPpm: recording.driftPpm },
    source: scrollSourceOf(recording, segment),
    video: track && { track, pageIndex: trackedIndexOf(project, page) },
    drawnIn: drawnInOf(project, recording, track),
    pageHeight: version?.imageHeight ?? page.scrollHeight ?? pageSize(ownPageOf(page)).height,
    items: itemSettingsOf(page, recording),
    fixedAreas: page.fixedAreas,
    keepOutside: studyOf(project).keepOutside,
  };
}

/**
 * The scale that the image seems to have, if that is not the one that is set. A video that shows
 * the page gives `measuredScale`. Sizes alone cannot tell a large scale from a wide page.
 */
export function scaleMismatch(
  page: Pick<Page, 'name' | 'imageWidth' | 'imageScale'>,
  calibration: Calibration,
  measuredScale?: number,
) {
  if (measuredScale !== undefined) {
    if (Math.abs(measuredScale / page.imageScale - 1) < 0.001) return undefined;
    const scale = roundTo(measuredScale, 4);
    const warning = `The video shows that the image of "${page.name}" is at ${scale} times the screen's scale, not ${page.imageScale}. Set its scale to ${scale}, or gaze will land in the wrong place.`;
    return { scale, warning };
  }
  const viewportWidth = rectWidth(viewportOf(calibration));
  const pageWidth = page.imageWidth / page.imageScale;
  if (guessImageScale(pageWidth, viewportWidth) === 1) return undefined;
  const scale = roundTo(guessImageScale(page.imageWidth, viewportWidth), 4);
  const warning = [
    `The image of "${page.name}" is ${page.imageWidth} px wide and the viewport ${viewportWidth} px.`,
    ...(pageWidth > viewportWidth ? ['That is right for a page that scrolls sideways.'] : []),
    `If it was saved at another scale, set its scale to ${scale}, or gaze will land in the wrong place.`,
  ].join(' ');
  return { scale, warning };
}

/** The scale of a page's image, where the video shows that page. */
export function measuredScaleOf(video: CorrectionSettings['video']): number | undefined {
  if (!video?.track.page.includes(video.pageIndex)) return undefined;
  return video.track.imageScales[video.pageIndex];
}

/**
 * Segments that take their scroll from a video that never shows their page. They are in no result.
 */
export function unseenSegments(
  project: Project,
  recording: Recording,
  track: VideoTrack,
): Segment[] {
  return includedSegments(project, recording.id).filter((segment) => {
    const page = findRow(project, 'pages', segment.pageId);
    const isFixed = segment.fixes.length + segment.partFixes.length > 0;
    if (!page || isFixed || scrollSourceOf(recording, segment) !== 'video') return false;
    const first = Math.max(0, lastAtOrBefore(track.timeMs, segment.startMs));
    const end = segment.startMs < track.endMs ? firstAtOrAfter(track.timeMs, segment.stopMs) : 0;
    return !track.page.subarray(first, end).includes(trackedIndexOf(project, page));
  });
}
