// Finds what the recorder drew into a video: boxes that keep their place and change by themselves.
import {
  boxArea,
  boxAround,
  boxHeight,
  boxHolds,
  boxWidth,
  overlap,
  type Box,
} from '../../common/math/boxes.ts';
import { groupCells } from '../../common/math/cell-groups.ts';
import { rectWidth, type PixelRect, type Point } from '../../common/math/geometry.ts';
import { firstAtOrAfter } from '../../common/math/search.ts';
import { NO_PAGE, type VideoTrack } from '../../screen-map/scroll/video-track.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { CELL_PX } from '../matching/cells.ts';
import { BLOCK_ROWS } from './blocks.ts';
import { lastingEdges, lastingGreys } from './lasting.ts';
import type { ScreenLog } from './screen-log.ts';

const { scrollbarPx } = TUNING.sizes;
const { reachBlocks, minBlocks, minFilledShare, maxSiteShare, maxSideShare, minCrossingBlocks } =
  TUNING.drawnIn;

export interface LoggedScreen {
  log: ScreenLog;
  /** The narrow frames span its columns, and all rows of the screen. */
  viewport: PixelRect;
}

/** In blocks. */
function insideOf({ log, viewport }: LoggedScreen): Box {
  return {
    left: 0,
    top: Math.ceil((viewport[1] + 2) / BLOCK_ROWS),
    right: log.blocks.width - Math.round(scrollbarPx / CELL_PX),
    bottom: Math.floor((viewport[3] + 1) / BLOCK_ROWS),
  };
}

/** In screen pixels. A box that reaches a border of what was searched goes on to the viewport's. */
function rectOf(box: Box, screen: LoggedScreen): PixelRect {
  const { log, viewport } = screen;
  const inside = insideOf(screen);
  const cellPx = Math.floor(rectWidth(viewport) / log.size.width);
  return [
    viewport[0] + box.left * cellPx,
    box.top === inside.top ? viewport[1] : box.top * BLOCK_ROWS,
    box.right === inside.right ? viewport[2] : viewport[0] + box.right * cellPx - 1,
    box.bottom === inside.bottom ? viewport[3] : box.bottom * BLOCK_ROWS - 1,
  ];
}

/** A site cannot draw outside the viewport. */
function crossesBorder(box: Box, live: Uint8Array, inside: Box, width: number): boolean {
  const columns = Array.from({ length: boxWidth(box) }, (_, at) => box.left + at);
  const isLiveOn = (...rows: number[]) =>
    columns.filter((x) => rows.every((y) => live[y * width + x])).length >= minCrossingBlocks;
  // The row of blocks next to the inside may lie partly in the viewport.
  return (
    (box.top === inside.top && isLiveOn(inside.top, inside.top - 2)) ||
    (box.bottom === inside.bottom && isLiveOn(inside.bottom - 1, inside.bottom + 1))
  );
}

/**
 * A site's own video or chat box also keeps its place. So a box counts only if it was there before
 * the site was, or if it runs over the browser's bars.
 */
export function findDrawnIn(
  screen: LoggedScreen,
  track: Pick<VideoTrack, 'timeMs' | 'page'>,
): PixelRect[] {
  const { log } = screen;
  const live = log.liveBlocks();
  if (!live.includes(1)) return [];
  const { width, height } = log.blocks;
  const inside = insideOf(screen);
  const pointOf = (block: number) => ({ x: block % width, y: Math.floor(block / width) });
  const boxOfBlock = (block: number) => {
    const { x, y } = pointOf(block);
    return { left: x, top: y, right: x + 1, bottom: y + 1 };
  };

  // The frame before the first page leads, as a recording can begin black or half drawn.
  const firstPageMs = track.timeMs[track.page.findIndex((page) => page >= 0)] ?? -Infinity;
  const early = log.kept.filter(
    ({ timeMs }) =>
      timeMs < firstPageMs && track.page[firstAtOrAfter(track.timeMs, timeMs)] === NO_PAGE,
  );
  const other = early[Math.floor(early.length / 2)];
  const later = log.kept.filter(({ timeMs }) => timeMs >= firstPageMs);
  const frames = [...(other ? [other] : []), ...later].map(({ pixels }) => pixels);
  const edges = lastingEdges(frames, log.size);
  const greys = lastingGreys(frames, log.size);

  /** The boxes around the groups of marked or live blocks that have a live block. */
  function boxesOf(...marks: Uint8Array[]): Box[] {
    const isMarked = (block: number) =>
      [live, ...marks].some((each) => each[block]) && boxHolds(inside, pointOf(block));
    const marked = live.map((_, block) => Number(isMarked(block)));
    const groups = groupCells(marked, 1, { columns: width, rows: height }, reachBlocks);
    return groups.flatMap((group) => {
      const box = boxAround(group.map(boxOfBlock));
      const isBox =
        group.length >= Math.max(minBlocks, boxArea(box) * minFilledShare) &&
        boxWidth(box) <= boxWidth(inside) * maxSideShare &&
        boxHeight(box) <= boxHeight(inside) * maxSideShare;
      return isBox && group.some((block) => live[block]) ? [box] : [];
    });
  }
  // What lasts can join a box to a margin or a header. The box is then made of less evidence.
  const boxes: Box[] = [];
  const candidates = [boxesOf(edges, greys), boxesOf(edges), boxesOf(greys), boxesOf()].flat();
  for (const box of candidates.sort((a, b) => boxArea(b) - boxArea(a))) {
    if (!boxes.some((larger) => overlap(larger, box))) boxes.push(box);
  }

  const lasting = [...edges.keys()].filter((block) => edges[block]).map(pointOf);
  const isInABox = (point: Point) => boxes.some((box) => boxHolds(box, point));
  const ofSite = lasting.filter((point) => boxHolds(inside, point) && !isInABox(point));
  const isOtherSite = other !== undefined && ofSite.length <= boxArea(inside) * maxSiteShare;
  // An outline, or a still part, that the other screen shows too.
  const wasThere = (box: Box) =>
    lasting.filter((point) => boxHolds(box, point)).length >= boxWidth(box) + boxHeight(box);
  return boxes
    .filter((box) => (isOtherSite && wasThere(box)) || crossesBorder(box, live, inside, width))
    .map((box) => rectOf(box, screen));
}
