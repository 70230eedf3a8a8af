import type { PixelRect } from '../../common/math/geometry.ts';
import { quantile } from '../../common/math/statistics.ts';
import type { Calibration } from '../calibration/calibration.ts';
import type { Part } from '../part.ts';
import { TUNING } from '../tuning.ts';
import type { VersionMap } from '../version-map.ts';
import type { PageCheck } from './page-check.ts';

const { minShownMs, minVisitMs } = TUNING.times;

/** In `page`: the frame shows none of the pages. */
export const NO_PAGE = -1;
/** In `page`: the frame may show a page, but its offset could not be found. */
export const UNCLEAR = -2;
export const DOUBTFUL_BELOW = 0.5;

/** One continuous appearance of an overlay. */
export interface OverlayDetection {
  pageIndex: number;
  /** The frame that shows it best, and its rectangle in that frame. These define its picture. */
  atMs: number;
  rect: PixelRect;
}

/** Blob centres on the screen, in time order. */
export interface Blobs {
  timeMs: Float64Array;
  x: Float32Array;
  y: Float32Array;
}

/** What a video shows, frame by frame. */
export interface VideoTrack {
  /** The first frame is at 0. */
  timeMs: Float64Array;
  /** When the last frame ends. */
  endMs: number;
  /** An index into the pages that were looked for, NO_PAGE or UNCLEAR. */
  page: Int16Array;
  /** The main content's offset in screen pixels. NaN off the pages. */
  scrollX: Float64Array;
  scrollY: Float64Array;
  /** An index into `layouts`. */
  layout: Uint32Array;
  /** The parts that lie on the main content. The first list is empty. */
  layouts: Part[][];
  detections: OverlayDetection[];
  /** Small changes on an otherwise still screen, such as the pointer. */
  blobs: Blobs;
  /** What the recorder was found to have drawn in, in screen pixels. */
  drawnIn?: PixelRect[];
  /** From 0 to 1. */
  confidence: Float64Array;
  /** The given calibration, or else the one found. Null if the video showed no page. */
  calibration: Calibration | null;
  /** For each page, the pixels of its image per screen pixel. */
  imageScales: number[];
  /** For each page, how the video compares with its image. Absent until the track is checked. */
  checks?: PageCheck[];
  /** The versions that were tracked. In their frames, offsets and parts refer to their images. */
  versions?: { id: string; pageIndex: number; map: VersionMap; check?: PageCheck }[];
  /** An index into `versions`, or -1. */
  version?: Int16Array;
  warnings: string[];
}

export interface Visit {
  pageIndex: number;
  startMs: number;
  stopMs: number;
}

/** The time between two captures. A variable rate drops still frames, so short gaps are used. */
export function framePeriodMs(timeMs: ArrayLike<number>): number {
  const gaps = Array.from({ length: timeMs.length - 1 }, (_, i) => timeMs[i + 1]! - timeMs[i]!);
  return quantile(gaps, 0.25) || 1000 / 30;
}

export function findVisits(track: VideoTrack): Visit[] {
  const visits: Visit[] = [];
  let absentMs = 0;
  track.page.forEach((pageIndex, frame) => {
    const startMs = track.timeMs[frame]!;
    const stopMs = track.timeMs[frame + 1] ?? track.endMs;
    if (pageIndex === NO_PAGE) absentMs += stopMs - startMs;
    if (pageIndex < 0) return;
    const last = visits.at(-1);
    if (last?.pageIndex === pageIndex && absentMs < minShownMs) last.stopMs = stopMs;
    else visits.push({ pageIndex, startMs, stopMs });
    absentMs = 0;
  });
  return visits.filter(({ startMs, stopMs }) => stopMs - startMs >= minVisitMs);
}
