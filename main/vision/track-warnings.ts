import path from 'node:path';
import { rectWidth } from '../../shared/common/math/geometry.ts';
import { roundTo, sum } from '../../shared/common/math/statistics.ts';
import { joinTimeRanges, lengthMs } from '../../shared/common/math/time-ranges.ts';
import { usualScales } from '../../shared/screen-map/calibration/scales.ts';
import { framePeriodMs } from '../../shared/screen-map/scroll/video-track.ts';
import type { TrackRequest } from './track-request.ts';
import type { Pass } from './tracking-pass.ts';

const TOLERANCE_PX = 3;
/** A page that is still loading matches partly for a few frames. */
const MIN_RANGE_MS = 250;
const MIN_ALIKE_MS = 1000;

export function geometryWarnings(
  request: TrackRequest,
  { geometry, seen, sharpness }: Pick<Pass, 'geometry' | 'seen' | 'sharpness'>,
): string[] {
  const { calibration } = request;
  const { screen, area } = geometry;
  const warnings = request.pageFiles.flatMap((file, index) => {
    const name = path.basename(file);
    const { scale, left } = geometry.placements[index]!;
    if (Number.isNaN(sharpness[index])) return [];
    return [
      scale !== 1 &&
        `${name} is at ${roundTo(scale, 4)} times the screen's scale. Scroll positions and gaze are in screen pixels.`,
      !usualScales(screen.width).includes(scale) &&
        scale !== 1 &&
        `The scale of ${name} had to be measured, so scroll positions far down the page may be wrong by a few pixels. To avoid this, use an image at the screen's scale.`,
      Math.abs(left - area[0]) > TOLERANCE_PX &&
        `${name} is shifted sideways by ${Math.abs(left - area[0])} px compared with the page in the video. Gaze positions are corrected for this. If its line breaks differ from those in the video, take the screenshot at the study's window width.`,
    ].filter((warning) => warning !== false);
  });
  const isScreenGuessed = !calibration && !request.screen && seen;
  const zoom = rectWidth(geometry.picture) / screen.width;
  const isImageLarger = geometry.placements.some(({ scale }) => scale > 1);
  if (isScreenGuessed && (zoom !== 1 || isImageLarger)) {
    warnings.push(
      `The video is ${zoom > 1 ? 'larger' : 'smaller'} than the page image. The screen size is assumed to be ${screen.width}×${screen.height}. If that is wrong, add a calibration.`,
    );
  }
  if (calibration && seen && seen.top_left_y < calibration.top_left_y - TOLERANCE_PX) {
    warnings.push(
      `In the video the viewport starts at row ${seen.top_left_y}, not at ${calibration.top_left_y} as calibrated. Check the calibration.`,
    );
  }
  return warnings;
}

/** A similar page of the site and a much changed page look the same, so the user has to decide. */
export function similarityWarnings(
  request: TrackRequest,
  { observations, verdicts, timeMs }: Pass,
): string[] {
  const periodMs = framePeriodMs(timeMs);
  return request.pageFiles.flatMap((file, page) => {
    const all = observations.flatMap(({ frame }, index) => {
      const lastFrame = (observations[index + 1]?.frame ?? timeMs.length) - 1;
      return verdicts[index]!.resembles === page
        ? [{ startMs: timeMs[frame]!, stopMs: timeMs[lastFrame]! + periodMs }]
        : [];
    });
    const ranges = joinTimeRanges(all, periodMs).filter((each) => lengthMs(each) >= MIN_RANGE_MS);
    const totalMs = sum(ranges.map(({ startMs, stopMs }) => stopMs - startMs));
    if (totalMs < MIN_ALIKE_MS) return [];
    const seconds = (ms: number) => `${roundTo(ms / 1000, 1)} s`;
    return [
      `The video matches ${path.basename(file)} only partly for ${seconds(totalMs)}, first at ${seconds(ranges[0]!.startMs)}. It shows another page of the site, or this page has changed a lot since the screenshot. This time is counted as another page. If it is the same page, add an image of the changed page, or set the page position for that time in the replay.`,
    ];
  });
}
