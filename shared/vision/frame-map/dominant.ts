import { boxArea } from '../../common/math/boxes.ts';
import { maxBy, sum } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { Fit } from '../matching/fit.ts';
import type { Explanation } from './explain.ts';
import type { Region } from './regions.ts';

const { smallShare } = TUNING.shares;

/**
 * After a jump, a heading that sticks can be all that goes on from the frame before, and so pass for
 * the main content. This gives the fit of the part that fills the view in its stead.
 */
export function dominantFit({ main, regions, misfits, expected }: Explanation): Fit | undefined {
  // Beside what nothing explains, a large part may still be a copy from elsewhere.
  if (misfits.some(({ kind }) => kind === 'unknown')) return undefined;
  const { grid } = main.fit.view;
  const flowing = regions.filter(({ isPinned, isTied }) => !isPinned && !isTied);
  if (sum(flowing.map(({ box }) => boxArea(box))) < boxArea(grid.whole) / 2) return undefined;
  const supportOf = ({ fit }: Region) =>
    fit.tally(grid.tiles.filter((tile) => expected.owners[tile]!.fit === fit)).pro;
  const best = maxBy(flowing, supportOf)!;
  return supportOf(main) < supportOf(best) * smallShare ? best.fit : undefined;
}
