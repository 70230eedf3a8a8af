import { viewportOf } from '../calibration/calibration.ts';
import { UserError } from '../errors.ts';
import type { Clock } from '../gaze/clock.ts';
import type { GazeData } from '../gaze/gaze-data.ts';
import { trackFromColumn } from '../scroll/from-column.ts';
import { trackFromVideo } from '../scroll/from-video.ts';
import { trackFromWheel, type WheelSettings } from '../scroll/from-wheel.ts';
import { applyFixes, type ScrollTrack, type Stretch } from '../scroll/scroll-track.ts';
import type { VideoTrack } from '../tracking/video-track.ts';
import type { FixedBundle } from './fixed-areas.ts';
import type { PageMapping } from './to-page.ts';

export const SCROLL_SOURCES = ['video', 'wheel', 'column'] as const;
export type ScrollSource = (typeof SCROLL_SOURCES)[number];

export interface CorrectionSettings extends WheelSettings {
  source: ScrollSource;
  video?: { track: VideoTrack; pageIndex: number };
  fixedAreas: readonly FixedBundle[];
  keepOutside: boolean;
}

/** All that correction needs. It does not know where the scroll track came from. */
export interface CorrectionPlan extends Stretch, PageMapping {
  clock: Clock;
  track: ScrollTrack;
}

/** The video where there is one. A scroll column counts only where no wheel was logged. */
export function defaultScrollSource(
  hasVideo: boolean,
  hasWheel: boolean,
  hasColumn: boolean,
): ScrollSource {
  if (hasVideo) return 'video';
  return hasColumn && !hasWheel ? 'column' : 'wheel';
}

/** Counting notches always gives an offset, so that output has just eyeScrollR's columns. */
export function needsStatusColumn({ source, fixes }: CorrectionSettings): boolean {
  return source !== 'wheel' || fixes.length > 0;
}

export function buildScrollTrack(data: GazeData, settings: CorrectionSettings): ScrollTrack {
  const { source, video, clock, scrollLagMs, fixes } = settings;
  if (source === 'wheel') return applyFixes(trackFromWheel(data.events, settings), fixes);
  if (source === 'column') return applyFixes(trackFromColumn(data, clock), fixes);
  if (!video) {
    throw new UserError(
      'The scroll position is to come from the video, but there is none. Add the video or choose another source.',
    );
  }
  const { pageIndex } = video;
  return applyFixes(
    trackFromVideo(video.track, data.events, { pageIndex, clock, scrollLagMs }),
    fixes,
  );
}

export function planCorrection(data: GazeData, settings: CorrectionSettings): CorrectionPlan {
  const { startMs, stopMs, clock, fixedAreas, keepOutside } = settings;
  const track = buildScrollTrack(data, settings);
  const viewport = viewportOf(settings.calibration);
  return { startMs, stopMs, clock, fixedAreas, keepOutside, viewport, track };
}
