import { rectHeight, rectWidth, type PixelRect } from '../../shared/common/math/geometry.ts';
import { clamp, median } from '../../shared/common/math/statistics.ts';
import type { TimeRange } from '../../shared/common/math/time-ranges.ts';
import {
  makeCalibration,
  viewportOf,
  type Calibration,
} from '../../shared/screen-map/calibration/calibration.ts';
import { framePeriodMs, type Blobs } from '../../shared/screen-map/scroll/video-track.ts';
import { BlobLog } from '../../shared/vision/clock/blobs.ts';
import { ScreenLog } from '../../shared/vision/drawn-in/screen-log.ts';
import { isClear } from '../../shared/vision/frame-map/observation.ts';
import { Observer } from '../../shared/vision/frame-map/observer.ts';
import { CELL_PX } from '../../shared/vision/matching/cells.ts';
import { PageCells } from '../../shared/vision/matching/page-cells.ts';
import { TileGrid } from '../../shared/vision/matching/tiles.ts';
import { blurToMatch, resample, type GreyImage } from '../../shared/vision/pixels/strips.ts';
import { toVideoRect, type ScreenLayout } from '../../shared/vision/screen/screen-layout.ts';
import type { PassResult } from '../../shared/vision/tracking/pass-result.ts';
import type { NarrowPage, ImagePlacement } from '../../shared/vision/tracking/placement.ts';
import { breakTiesByScrollbar } from '../../shared/vision/tracking/scrollbar-ties.ts';
import { judge } from '../../shared/vision/tracking/verdicts.ts';
import { ViewportEvidence } from '../../shared/vision/tracking/viewport.ts';
import type { VideoInfo } from '../media/video/probe.ts';
import { readTimeRanges, type FrameRequest } from '../media/video/read-frames.ts';
import type { Progress } from '../system/files/read-file.ts';

/** A hypothesis about the sizes and positions of the screen, the video and the page images. */
export interface VideoGeometry extends ScreenLayout {
  /** The viewport, or where it is not known, a part of the screen that is surely within it. */
  area: PixelRect;
  placements: ImagePlacement[];
}

export interface PassRequest {
  file: string;
  video: VideoInfo;
  pages: NarrowPage[];
  calibration: Calibration | undefined;
  isScreenStated: boolean;
  /** The time ranges to read. The default is the whole video. */
  timeRanges?: TimeRange[];
  /** Written by the first pass that reads the whole video. */
  beside?: FrameRequest['beside'];
  progress: Progress;
}

export interface Pass extends PassResult {
  geometry: VideoGeometry;
  /** The viewport that the video shows. Undefined if it shows no page. */
  seen: Calibration | undefined;
  /** For each page, how exactly its frames match, from 0 to 1. NaN if it was not seen. */
  sharpness: number[];
  blobs: Blobs;
  screenLog: ScreenLog;
}

/** After this much video, a likely viewport is accepted. */
const VIEWPORT_SEARCH_MS = 60_000;

export function atScreenScale({ grey, imageWidth }: NarrowPage, scale: number): GreyImage {
  if (scale === 1 && grey.width === imageWidth) return grey;
  const width = Math.max(CELL_PX, Math.round(imageWidth / scale));
  const height = Math.max(1, Math.round(grey.height / scale));
  const right = (width * scale * grey.width) / imageWidth;
  return resample(grey, { left: 0, right, top: 0, bottom: height * scale }, { width, height });
}

/**
 * Reads the video once under one geometry. Without a viewport, it compares every row, and stops
 * when it has found the viewport.
 */
export async function runPass(request: PassRequest, geometry: VideoGeometry): Promise<Pass> {
  const { file, video } = request;
  const viewport = request.calibration && viewportOf(request.calibration);
  const { screen, placements } = geometry;
  const [left, , right] = geometry.area;
  const lastRow = screen.height - 1;
  const area: PixelRect = [
    left,
    viewport?.[1] ?? 0,
    right,
    Math.min(lastRow, viewport?.[3] ?? lastRow),
  ];
  const columns = Math.max(1, Math.floor(rectWidth(area) / CELL_PX));

  const videoRowPx = screen.height / rectHeight(geometry.picture);
  const pageRowPx = Math.max(...placements.map(({ scale }) => 1 / scale));
  const pages = request.pages.map((page, index) => {
    const { scale } = placements[index]!;
    const blurRows = blurToMatch(1 / scale, Math.max(videoRowPx, pageRowPx));
    return new PageCells(atScreenScale(page, scale), blurRows);
  });
  const homeDxs = placements.map((placement) => left - placement.left);
  const grid = new TileGrid({ width: columns, height: rectHeight(area) });
  const observer = new Observer({
    grid,
    pages,
    homeDxs,
    blurRows: blurToMatch(videoRowPx, pageRowPx),
  });
  const { observations } = observer;
  const evidence = new ViewportEvidence(screen.height);
  const size = { width: columns, height: screen.height };
  const blobs = new BlobLog(new TileGrid(size), left);
  const screenLog = new ScreenLog(size);
  let reachedMs = 0;
  const frameRequest: FrameRequest = {
    file,
    video,
    crop: toVideoRect(geometry, [left, 0, left + columns * CELL_PX - 1, lastRow]),
    size,
    mayRepeat: true,
    beside: viewport && request.beside,
    onFrame(pixels, index, isRepeat) {
      const cells = pixels.subarray(area[1] * columns, (area[3] + 1) * columns);
      const atMs = video.frameTimesMs[index] ?? Infinity;
      reachedMs = atMs;
      if (!isRepeat && !request.timeRanges) blobs.add(pixels, atMs);
      if (viewport && !request.timeRanges) screenLog.add(pixels, atMs);
      const explanation = observer.add(cells, atMs, isRepeat);
      if (explanation && isClear(observations.at(-1)!)) {
        evidence.add({ ...size, pixels }, area[1], explanation);
      }
      request.progress(clamp(index / video.frameTimesMs.length, 0, 1));
    },
    hasEnough: () =>
      !viewport && (evidence.isSettled || (reachedMs > VIEWPORT_SEARCH_MS && evidence.isLikely)),
  };
  const timeMs = await readTimeRanges(frameRequest, request.timeRanges);

  const endMs = timeMs.at(-1)! + framePeriodMs(timeMs);
  const startsMs = observations.map(({ frame }) => timeMs[frame]!);
  const lengthsMs = startsMs.map((startMs, index) => (startsMs[index + 1] ?? endMs) - startMs);
  const verdicts = judge(breakTiesByScrollbar(observations), lengthsMs, grid.size.height);
  const sharpness = pages.map((_, page) =>
    median(
      observations.flatMap((each, index) => (verdicts[index]!.page === page ? each.sharpness : [])),
    ),
  );
  const rows = sharpness.some((value) => value >= 0) ? evidence.estimate() : undefined;
  const seen = rows && makeCalibration(screen, [left, rows.top, right, rows.bottom], null);
  const result = { area, grid, homeDxs, timeMs, observations, lengthsMs, verdicts };
  return {
    ...result,
    pins: observer.pins.all,
    geometry,
    seen,
    sharpness,
    screenLog,
    blobs: blobs.finish(),
  };
}
