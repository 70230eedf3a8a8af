// Signs in a track that a visit showed other items than the page image, or the same in another order.
import { rectHeight, rectWidth } from '../../common/math/geometry.ts';
import { sum } from '../../common/math/statistics.ts';
import {
  cutTo,
  lengthMs,
  totalMs,
  without,
  type TimeRange,
} from '../../common/math/time-ranges.ts';
import { partAt } from '../../screen-map/part.ts';
import {
  CELL,
  CHECK_CELL_PX,
  unpackCells,
  type CheckedFrame,
  type PageCheck,
} from '../../screen-map/scroll/page-check.ts';
import { findVisits, type VideoTrack, type Visit } from '../../screen-map/scroll/video-track.ts';

/** About a small card. */
const MIN_AREA_PX = 150 * 150;
/** A banner that loads late moves what follows it by less. */
const MIN_MOVE_PX = 150;
/** A sidebar that sticks is narrower, and is no sign. */
const MIN_SHARE_OF_WIDTH = 0.25;
/** A menu or a tooltip differs at one scroll position, and another card at all that show it. */
const MIN_POSITIONS = 2;
const MIN_COVER = 0.5;
const MIN_BESIDE_MS = 1000;

function differingArea(
  track: VideoTrack,
  check: PageCheck,
  { frame, cells }: CheckedFrame,
): number {
  const values = unpackCells(cells, check.columns * check.rows);
  const parts = track.layouts[track.layout[frame]!]!;
  // Many sites have a header that looks different once the page has scrolled. It holds no items.
  function isFixed(cell: number): boolean {
    const x = check.area[0] + ((cell % check.columns) + 0.5) * CHECK_CELL_PX;
    const y = check.area[1] + (Math.floor(cell / check.columns) + 0.5) * CHECK_CELL_PX;
    return partAt(parts, x, y)?.layer === 'fixed';
  }
  const differing = values.filter(
    (value, cell) => (value === CELL.differs || value === CELL.ofOtherCard) && !isFixed(cell),
  );
  const [left, top] = check.viewport;
  const moved = parts.filter(({ layer, rect, shiftX, shiftY }) => {
    const isWide = rectWidth(rect) >= rectWidth(check.viewport) * MIN_SHARE_OF_WIDTH;
    const acrossPx = Math.abs(shiftX + left - track.scrollX[frame]!);
    const downPx = isWide ? Math.abs(shiftY + top - track.scrollY[frame]!) : 0;
    return layer === 'page' && Math.max(acrossPx, downPx) >= MIN_MOVE_PX;
  });
  return (
    differing.length * CHECK_CELL_PX ** 2 +
    sum(moved.map(({ rect }) => rectWidth(rect) * rectHeight(rect)))
  );
}

/** The visits that are worth stitching, to compare their own picture with the page image. */
export function differingVisits(track: VideoTrack): Visit[] {
  return findVisits(track).filter(({ pageIndex, startMs, stopMs }) => {
    const check = track.checks?.[pageIndex];
    const frames = check?.frames.filter(({ firstMs }) => firstMs >= startMs && firstMs < stopMs);
    const positions = Map.groupBy(frames ?? [], ({ frame }) => track.scrollY[frame]);
    const differs = (frame: CheckedFrame) => differingArea(track, check!, frame) >= MIN_AREA_PX;
    return [...positions.values()].filter((own) => own.every(differs)).length >= MIN_POSITIONS;
  });
}

/**
 * How a stitched picture relates to the visits that differ. Where a visit falls into many pictures,
 * its page changed while it was shown. Tracking follows that better than any one picture.
 */
export function coverOf(
  shown: readonly TimeRange[],
  differing: readonly TimeRange[],
): 'none' | 'part' | 'most' {
  const shares = differing.map((visit) => totalMs(cutTo(shown, [visit])) / lengthMs(visit));
  if (shares.some((share) => share >= MIN_COVER)) return 'most';
  return totalMs(cutTo(shown, differing)) >= totalMs(shown) / 2 ? 'part' : 'none';
}

/** Whether a video also shows the page's own image, as it does before a zoom. */
export function showsPageToo(onPage: TimeRange[], onVersions: TimeRange[]): boolean {
  return totalMs(without(onPage, onVersions)) >= MIN_BESIDE_MS;
}
