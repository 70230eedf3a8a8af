import path from 'node:path';
import { rectWidth } from '../../shared/common/math/geometry.ts';
import { roundTo, sum } from '../../shared/common/math/statistics.ts';
import { joinStretches, lengthMs } from '../../shared/common/math/stretches.ts';
import { usualScales } from '../../shared/screen-map/calibration/scales.ts';
import { framePeriodMs } from '../../shared/screen-map/scroll/video-track.ts';
import type { TrackRequest } from './track-request.ts';
import type { Pass } from './tracking-pass.ts';

const TOLERANCE_PX = 3;
/** A page that is half drawn is partly like itself for a few frames. */
const MIN_STRETCH_MS = 250;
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
        `${name} is at ${roundTo(scale, 4)} times the screen's scale. Offsets and gaze are in screen pixels.`,
      !usualScales(screen.width).includes(scale) &&
        scale !== 1 &&
        `The scale of ${name} had to be measured, so offsets far down may be a few pixels off. An image at the screen's scale avoids that.`,
      Math.abs(left - area[0]) > TOLERANCE_PX &&
        `${name} lies ${left - area[0]} px to the side of where the video shows the page. Gaze is moved along with it. If its lines break otherwise than in the video, take the screenshot at the study's window width.`,
    ].filter((warning) => warning !== false);
  });
  const isScreenGuessed = !calibration && !request.screen && seen;
  const zoom = rectWidth(geometry.picture) / screen.width;
  const isImageLarger = geometry.placements.some(({ scale }) => scale > 1);
  if (isScreenGuessed && (zoom !== 1 || isImageLarger)) {
    warnings.push(
      `The video is ${zoom > 1 ? 'larger' : 'smaller'} than the page image, and the screen is taken to be ${screen.width}×${screen.height}. If it was not, give a calibration.`,
    );
  }
  if (calibration && seen && seen.top_left_y < calibration.top_left_y - TOLERANCE_PX) {
    warnings.push(
      `In the video the viewport starts at row ${seen.top_left_y}, not at ${calibration.top_left_y} as calibrated. Check the calibration.`,
    );
  }
  return warnings;
}

/** A sister page and a much changed one look the same, so the user has to decide. */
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
    const stretches = joinStretches(all, periodMs).filter(
      (each) => lengthMs(each) >= MIN_STRETCH_MS,
    );
    const totalMs = sum(stretches.map(({ startMs, stopMs }) => stopMs - startMs));
    if (totalMs < MIN_ALIKE_MS) return [];
    const seconds = (ms: number) => `${roundTo(ms / 1000, 1)} s`;
    return [
      `For ${seconds(totalMs)}, first at ${seconds(stretches[0]!.startMs)}, the video is only partly like ${path.basename(file)}: it shows another page of the site, or this one much changed since the screenshot. It is taken for another page. If it is this one, add an image of that state, or place the page there in the replay.`,
    ];
  });
}
