import { boxAround, boxWidth, gapAcross, type Box } from '../../common/math/boxes.ts';
import type { Fit, Offset } from '../matching/fit.ts';
import type { Core } from './cores.ts';

const MAX_GAP_ROWS = 96;
/** In tiles. */
const MAX_MAIN_SUPPORT = 1;

function isStack(upper: Box, lower: Box, main: Fit): boolean {
  const { grid } = main.view;
  const both = boxAround([upper, lower]);
  const isColumn = gapAcross(upper, lower) < 0 && boxWidth(both) < grid.size.width / 2;
  if (!isColumn || lower.top - upper.bottom > MAX_GAP_ROWS) return false;
  return main.tally(grid.tilesIn(both)).pro < MAX_MAIN_SUPPORT;
}

/**
 * A fixed column falls into pieces where some of its entries differ from the image. Pieces that stand
 * above each other with nothing of the main content between them are one part.
 */
export function joinStacks(
  cores: readonly Core[],
  main: Fit,
  isPinned: (offset: Offset) => boolean,
): Core[] {
  const joined = cores.map((core) => ({ ...core }));
  const pieces = joined.filter(({ fit }) => isPinned(fit.offset));
  const stacks: Core[] = [];
  for (const piece of pieces.toSorted((a, b) => a.box.top - b.box.top)) {
    const stack = stacks.find(({ fit, box }) => fit === piece.fit && isStack(box, piece.box, main));
    if (stack) stack.box = boxAround([stack.box, piece.box]);
    else stacks.push(piece);
  }
  return joined.filter((core) => !pieces.includes(core) || stacks.includes(core));
}
