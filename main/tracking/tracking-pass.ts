import {
  makeCalibration,
  viewportOf,
  type Calibration,
} from '../../shared/calibration/calibration.ts';
import { rectHeight, type Rect } from '../../shared/math/geometry.ts';
import { clamp, median } from '../../shared/math/statistics.ts';
import { BlockGrid } from '../../shared/tracking/blocks.ts';
import { Observer, type Observation } from '../../shared/tracking/observer.ts';
import { PageIndex } from '../../shared/tracking/page-index.ts';
import { placePage, type NarrowPage, type Placement } from '../../shared/tracking/placement.ts';
import { blurToMatch, COLUMNS } from '../../shared/tracking/strips.ts';
import { chooseStrictness, judge, type Verdict } from '../../shared/tracking/verdicts.ts';
import type { Progress } from '../files/read-file.ts';
import type { VideoInfo } from '../video/probe.ts';
import { readFrames } from '../video/read-frames.ts';
import { toVideoRect, type ScreenLayout } from '../../shared/tracking/screen-layout.ts';

/** One belief about how screen, video and page images relate. */
export interface Geometry extends ScreenLayout {
  /** The viewport, or where it is not known, a part of the screen that is surely within it. */
  area: Rect;
  placements: Placement[];
}

export interface PassRequest {
  file: string;
  video: VideoInfo;
  pages: NarrowPage[];
  calibration: Calibration | undefined;
  progress: Progress;
}

export interface Pass {
  geometry: Geometry;
  timeMs: Float64Array;
  observations: Observation[];
  verdicts: Verdict[];
  /** The viewport that the video shows. Undefined if it shows no page. */
  seen: Calibration | undefined;
  /** For each page, how exactly its frames fit, from 0 to 1. NaN if it was not seen. */
  sharpness: number[];
}

/** Heavy compression leaves about as much detail as a video this many times smaller. */
const NOISY_ROW_PX = 3;

/** Reads the whole video once under one geometry. A noisy one is compared blurred. */
export async function runPass(
  request: PassRequest,
  geometry: Geometry,
  isNoisy = false,
): Promise<Pass> {
  const { file, video, calibration } = request;
  const { screen, area } = geometry;
  const [left, top, right, bottom] = area;
  const videoRowPx = screen.height / rectHeight(geometry.picture);
  const pageRowPx = Math.max(
    isNoisy ? NOISY_ROW_PX : 0,
    ...geometry.placements.map(({ scale }) => 1 / scale),
  );
  const indexes = request.pages.map((page, index) => {
    const placement = geometry.placements[index]!;
    const blurRows = blurToMatch(1 / placement.scale, Math.max(videoRowPx, pageRowPx));
    return new PageIndex(placePage(page, placement, [left, right]).pixels, blurRows);
  });
  const grid = new BlockGrid(top, Math.min(bottom, screen.height - 1));
  const observer = new Observer(grid, indexes, screen.height, blurToMatch(videoRowPx, pageRowPx));
  const timeMs = await readFrames({
    file,
    video,
    crop: toVideoRect(geometry, [left, 0, right, screen.height - 1]),
    size: { width: COLUMNS, height: screen.height },
    onFrame(strips, index) {
      observer.add(strips);
      request.progress(clamp(index / video.frameTimesMs.length, 0, 1));
    },
  });

  const { observations } = observer;
  const level = chooseStrictness(observations);
  const rows = observer.evidence.estimate(level);
  const verdicts = judge(observations, {
    level,
    isNoisy,
    top: calibration ? viewportOf(calibration)[1] : (rows?.top ?? 0),
    viewportRows: grid.height,
    timeMs,
  });
  const sharpness = indexes.map((_, page) =>
    median(
      observations.flatMap(({ fits }, index) =>
        verdicts[index]!.page === page ? [fits[0]!.agreeing] : [],
      ),
    ),
  );
  const seen = rows && makeCalibration(screen, [left, rows.top, right, rows.bottom], null);
  return { geometry, timeMs, observations, verdicts, seen, sharpness };
}
