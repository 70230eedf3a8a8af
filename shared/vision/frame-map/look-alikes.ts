import { moveBox, overlap, type Box } from '../../common/math/boxes.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { CELL_PX } from '../matching/cells.ts';
import { isSamePlace, type Fit } from '../matching/fit.ts';

const { fairShare } = TUNING.shares;

interface Fitted {
  fit: Fit;
  box: Box;
}

/**
 * Whether another part of the screen already shows the piece of the image that this one fits.
 * Nothing shows twice, so this is a look-alike, such as a portrait beside a further message.
 */
export function isShownIn({ fit, box }: Fitted, other: Fitted): boolean {
  const [from, to] = [fit.offset, other.fit.offset];
  if (isSamePlace(from, to)) return false;
  const moved = moveBox(box, Math.round((from.dx - to.dx) / CELL_PX), from.dy - to.dy);
  const there = overlap(moved, other.box);
  if (!there || overlap(moved, box)) return false;
  const { grid } = fit.view;
  return other.fit.tally(grid.tilesIn(there)).pro >= fit.tally(grid.tilesIn(box)).pro * fairShare;
}
