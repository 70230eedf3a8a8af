import type { Box } from '../../common/math/boxes.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { differsAt, type Compared } from './compared.ts';
import { hasEdgeNear, isLevel, meanAlong, outwardOf, SIDES, type Side } from './sides.ts';

const { smallShare, fairShare } = TUNING.shares;
const { lineRows } = TUNING.sizes;

/** Which has an edge along a side: the image, the screen alone, neither, or the view ends there. */
type Edge = 'image' | 'screen' | 'none' | 'open';

/** The sides of a box, by their edge. */
export type Outline = Record<Edge, Side[]>;

/** Text that touches a bar makes its edge ragged. Its shade still differs from that row on. */
function hasOwnShade(frame: Compared, box: Box, side: 'top' | 'bottom'): boolean {
  const rowAt = (rows: number) => box[side] + rows * outwardOf(side);
  const shareAt = (rows: number) => meanAlong(box, side, rowAt(rows), differsAt(frame));
  const isInside = (rows: number) => shareAt(-rows) >= fairShare;
  // Deep enough to meet a gap between lines, where only text differs.
  const depths = [1, 2, 3, 4].map((quarter) => (quarter * lineRows) / 4 - 2);
  return shareAt(2) <= smallShare && depths.every(isInside);
}

function edgeOf(frame: Compared, box: Box, side: Side): Edge {
  const { view, expected } = frame;
  const end = side === 'right' ? expected.owners[0]!.fit.reach.right : view.grid.whole[side];
  if ((end - box[side]) * outwardOf(side) <= (isLevel(side) ? 2 : 1)) return 'open';
  if (hasEdgeNear(expected.image, box, side, box[side])) return 'image';
  if (hasEdgeNear(view.image, box, side, box[side])) return 'screen';
  const isTall = box.bottom - box.top >= lineRows;
  return isLevel(side) && isTall && hasOwnShade(frame, box, side) ? 'screen' : 'none';
}

export function outlineOf(frame: Compared, box: Box): Outline {
  const outline: Outline = { image: [], screen: [], none: [], open: [] };
  for (const side of SIDES) outline[edgeOf(frame, box, side)].push(side);
  return outline;
}
