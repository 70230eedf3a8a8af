import { overlap, type Box } from '../../common/math/boxes.ts';
import { sum } from '../../common/math/statistics.ts';
import { isNextTo } from '../matching/fit.ts';
import { TILE_CELLS } from '../matching/tiles.ts';
import type { Explanation } from './explain.ts';
import { blanksOfHeading } from './heading.ts';
import type { SeenPart } from './observation.ts';
import type { Region } from './regions.ts';
import { guttersOf } from './sidebar.ts';
import { exactSide, OPPOSITE, SIDES } from './sides.ts';
import { isVeiled } from './tone.ts';

const MIN_BEYOND_WEIGHT = 3;

/** The strips of a region that have content, but lie past the page image's edges. */
function beyondImage({ fit, box }: Region, owners: readonly Region[]): Box[] {
  const { grid, weights } = fit.view;
  return SIDES.flatMap((side) => {
    const strip = overlap(box, { ...grid.whole, [OPPOSITE[side]]: fit.reach[side] });
    const isScrollbar = side === 'right' && strip && strip.right - strip.left <= 4;
    if (!strip || isScrollbar) return [];
    const own = grid.tilesIn(strip).filter((tile) => owners[tile]!.fit === fit);
    return sum(own.map((tile) => weights[tile]!)) >= MIN_BEYOND_WEIGHT ? [strip] : [];
  });
}

function exactBox({ fit, box, isRestyled }: Region): Box {
  if (isRestyled || box.right - box.left <= TILE_CELLS) return box;
  const { image } = fit.view;
  return { ...box, left: exactSide(image, box, 'left'), right: exactSide(image, box, 'right') };
}

function placedParts(region: Region): SeenPart[] {
  const { fit, coreBox, isTied } = region;
  const { dx, dy } = fit.offset;
  const placed = { kind: 'placed', dx, dy, isMisfit: false } as const;
  return [
    ...guttersOf(region).map((box) => ({ ...placed, box, isDoubtful: true })),
    { ...placed, box: exactBox(region), coreBox, isDoubtful: isTied },
  ];
}

/** Topmost first. A slot, and what the image hides, keep the offset around them and are no part. */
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
    if (kind === 'slot' || kind === 'hidden') return [];
    const around = expected.ownerOf(grid.tilesIn(box)) ?? main;
    if (kind === 'changed') return [part('placed', box, around, true)];
    const isBare = isOnBlank && !around.isPinned && !isVeiled(around.tone);
    const blankAt = isBare ? around.fit.offset : undefined;
    return [{ ...part(kind, box, main), blankAt }];
  });
  const placed = regions.flatMap((region) => {
    const isPart = !isNextTo(region.fit.offset, main.fit.offset);
    return [...unknownBeyond(region), ...(isPart ? placedParts(region) : [])];
  });
  const besideHeadings = regions.flatMap((region) =>
    blanksOfHeading(region, explanation).map((box) => ({
      ...part('placed', box, region, true),
      isMisfit: false,
    })),
  );
  return [...unexplained, ...besideHeadings, ...placed, ...unknownBeyond(main)];
}
