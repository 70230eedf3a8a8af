import type { Box } from '../../common/math/boxes.ts';
import { roundTo } from '../../common/math/statistics.ts';
import type { Part } from '../../screen-map/part.ts';
import { framePeriodMs, type VideoTrack } from '../../screen-map/scroll/video-track.ts';
import type { SeenPart } from '../frame-map/observation.ts';
import { findFixedBoxes } from './fixed-boxes.ts';
import { withKnownFixedParts } from './known-fixed-parts.ts';
import { withLazyLoading } from './lazy-loading.ts';
import { followOverlays, withWholeOverlays } from './overlay-detections.ts';
import { rectOf, type PassResult } from './pass-result.ts';

/** In a scaled video, an unscrolled page can appear shifted by one pixel. */
function snap(value: number, home: number, slack: [number, number]): number {
  return value >= home + slack[0] && value <= home + slack[1] ? home : value;
}

function placedPart(pass: PassResult, pageIndex: number, seen: SeenPart, fixedBox?: Box): Part {
  const { area, homeDxs } = pass;
  return {
    rect: rectOf(pass, fixedBox ?? seen.box),
    layer: fixedBox ? 'fixed' : 'page',
    shiftX: snap(seen.dx, homeDxs[pageIndex]!, [-1, 1]) - area[0],
    shiftY: snap(seen.dy, 0, [-1, 0]) - area[1],
    ...(seen.isDoubtful && { status: 'doubtful' }),
  };
}

export type Frames = Omit<VideoTrack, 'calibration' | 'imageScales' | 'warnings' | 'blobs'>;

/** Expands the verdicts, one per observation, to all frames. */
export function toFrames(rawPass: PassResult): Frames {
  const pass = withWholeOverlays(withKnownFixedParts(withLazyLoading(rawPass)));
  const { timeMs, observations, verdicts, homeDxs } = pass;
  const overlays = followOverlays(pass);
  const fixedBoxes = findFixedBoxes(pass);
  const count = timeMs.length;
  const frames: Frames = {
    timeMs,
    endMs: timeMs.at(-1)! + framePeriodMs(timeMs),
    page: new Int16Array(count),
    scrollX: new Float64Array(count).fill(NaN),
    scrollY: new Float64Array(count).fill(NaN),
    confidence: new Float64Array(count),
    layout: new Uint32Array(count),
    layouts: [[]],
    detections: overlays.detections,
  };
  const layoutIndexes = new Map([['[]', 0]]);

  verdicts.forEach(({ page, place, confidence }, index) => {
    const range = [observations[index]!.frame, observations[index + 1]?.frame] as const;
    frames.page.fill(page, ...range);
    if (!place) return;
    frames.scrollX.fill(snap(place.dx, homeDxs[page]!, [-1, 1]), ...range);
    frames.scrollY.fill(snap(place.dy, 0, [-1, 0]), ...range);
    frames.confidence.fill(roundTo(confidence, 2), ...range);

    const parts = observations[index]!.parts.map((seen): Part => {
      if (seen.kind === 'placed') return placedPart(pass, page, seen, fixedBoxes.get(seen));
      const rect = rectOf(pass, seen.box);
      return overlays.parts.get(seen) ?? { rect, layer: 'unknown', shiftX: 0, shiftY: 0 };
    });
    const key = JSON.stringify(parts);
    if (!layoutIndexes.has(key)) layoutIndexes.set(key, frames.layouts.push(parts) - 1);
    frames.layout.fill(layoutIndexes.get(key)!, ...range);
  });
  return frames;
}
