import { overlap, type Box } from '../../common/math/boxes.ts';
import { sum } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { isNextTo } from '../matching/fit.ts';
import { TILE_CELLS } from '../matching/tiles.ts';
import { blankSpaceBeside } from './blank-space.ts';
import type { Explanation } from './explain.ts';
import type { SeenPart } from './observation.ts';
import type { Region } from './regions.ts';
import { OPPOSITE, SIDES } from './sides.ts';
import { isVeiled } from './tone.ts';

const { minContent } = TUNING.deciding;

/** The strips of a region that have content, but lie past the page image's edges. */
function beyondImage({ fit, box }: Region, owners: readonly Region[]): Box[] {
  const { grid, weights } = fit.view;
  return SIDES.flatMap((side) => {
    const strip = overlap(box, { ...grid.whole, [OPPOSITE[side]]: fit.reach[side] });
    const isScrollbar = side === 'right' && strip && strip.right - strip.left <= TILE_CELLS;
    if (!strip || isScrollbar) return [];
    const own = grid.tilesIn(strip).filter((tile) => owners[tile]!.fit === fit);
    return sum(own.map((tile) => weights[tile]!)) >= minContent ? [strip] : [];
  });
}

function placedPart({ fit, box, isTied }: Region): SeenPart {
  const { dx, dy } = fit.offset;
  return { kind: 'placed', dx, dy, box, isDoubtful: isTied, isMisfit: false };
}

/** Topmost first. A slot keeps the offset around it, and is no part. */
export function partsOf(explanation: Explanation): SeenPart[] {
  const { main, regions, misfits, expected } = explanation;
  const { grid } = main.fit.view;
  const part = (kind: SeenPart['kind'], box: Box, { fit }: Region, isDoubtful = false) => {
    const { dx, dy } = fit.offset;
    return { kind, box, dx, dy, isDoubtful, isMisfit: true };
  };
  const unknownBeyond = (region: Region) =>
    beyondImage(region, expected.owners).map((box) => part('unknown', box, main));
  const unexplained = misfits.flatMap(({ kind, box, isOnBlank }): SeenPart[] => {
    if (kind === 'slot') return [];
    const around = expected.ownerOf(grid.tilesIn(box)) ?? main;
    if (kind === 'changed') return [part('placed', box, around, true)];
    const isBare = isOnBlank && !around.isPinned && !isVeiled(around.tone);
    const blankAt = isBare ? around.fit.offset : undefined;
    return [{ ...part(kind, box, main), blankAt }];
  });
  const isPart = ({ fit }: Region) => !isNextTo(fit.offset, main.fit.offset);
  const placed = regions.flatMap((region) => [
    ...unknownBeyond(region),
    ...(isPart(region) ? [placedPart(region)] : []),
  ]);
  const blank = regions
    .filter(isPart)
    .flatMap((region) =>
      blankSpaceBeside(region, explanation).map((box) =>
        placedPart({ ...region, box, isTied: true }),
      ),
    );
  return [...unexplained, ...blank, ...placed, ...unknownBeyond(main)];
}
