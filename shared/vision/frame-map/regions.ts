import { boxArea, isMostlyIn, type Box } from '../../common/math/boxes.ts';
import { clamp, maxBy } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { CELL_PX } from '../matching/cells.ts';
import type { Fit } from '../matching/fit.ts';
import { TILE_CELLS, TILE_ROWS } from '../matching/tiles.ts';
import type { Core } from './cores.ts';
import { hasBorder, isSidebar } from './sidebar.ts';
import {
  edgeAt,
  firstObstacle,
  isLevel,
  meanAlong,
  settleSide,
  SIDES,
  type Side,
} from './sides.ts';
import { isBeside, isButton, isEnclosed } from './spread.ts';
import type { Tone } from './tone.ts';

const { sameGrey, changedGrey, otherGrey } = TUNING.greys;
const { detailFrom } = TUNING.matching;
const { edgeGain, strongEdgeGain, patience, blankPrice, unexplainedPrice } = TUNING.borders;

/** A box of the view, in cells, and the place in the page that it shows. */
export interface Region {
  fit: Fit;
  tone: Tone;
  box: Box;
  /** The tiles from which the box was grown. */
  coreBox?: Box;
  isTied: boolean;
  /** It stays while the page scrolls, so it lies on top of what does not. */
  isPinned: boolean;
  /** It is known to look otherwise than in the image. */
  isRestyled?: boolean;
  /** The main content holds above it and below, so it ends at its own sides. */
  isEnclosed?: boolean;
  /** It takes in only what speaks for it, and no blank space. */
  isTight?: boolean;
  /** Its box was found in a picture at rest, and not in a fade or a move. */
  isSettled?: boolean;
}

export function misfitAt({ fit, tone }: Region, x: number, y: number): number {
  const { reach, view, sheet } = fit;
  if (x < reach.left || x >= reach.right || y < reach.top || y >= reach.bottom) {
    // Past the image's end, neither a fit nor a misfit.
    return changedGrey;
  }
  const seen = view.image.pixels[y * view.image.width + x]!;
  const difference = Math.abs(seen - tone[sheet.image.pixels[fit.pageCell(x, y)]!]!);
  return Math.max(0, Math.min(otherGrey, difference - sameGrey));
}

interface Surroundings {
  /** What holds where no core lies. */
  main: Region;
  /** For each tile, the region in whose core it lies. */
  owners: readonly Region[];
  /** The boxes of other regions with the same offset, such as a header beside a sidebar. */
  twins: readonly Box[];
}

/** Whether a region lies a little to the side within a larger one, and so does not end it. */
function isAsideOf(region: Region, larger: Region): boolean {
  const [own, other] = [region.coreBox, larger.coreBox];
  return !!own && !!other && isBeside(region.fit, larger.fit) && boxArea(own) < boxArea(other);
}

/** Moves one side out to where the neighbour's offset fits better. */
function grow(region: Region, side: Side, { main, owners, twins }: Surroundings): number {
  const { fit, box, isTight } = region;
  const { grid, image } = fit.view;
  const { limit, tiles } = firstObstacle(grid, box, side, (tile) => {
    const theirs = owners[tile]!.fit.at(tile);
    if (isAsideOf(owners[tile]!, region)) return 0;
    return theirs > detailFrom && fit.at(tile) < theirs - detailFrom ? theirs : 0;
  });
  const neighbours = tiles.map((tile) => owners[tile]!);
  const other = maxBy(neighbours, (a) => neighbours.filter((b) => a === b).length) ?? main;
  const isSilent = (x: number, y: number) =>
    (x >= main.fit.reach.right && x >= fit.reach.right) ||
    twins.some((twin) => x >= twin.left && x < twin.right && y >= twin.top && y < twin.bottom);
  function gainAt(x: number, y: number): number {
    if (isSilent(x, y)) return 0;
    const own = misfitAt(region, x, y);
    // A region must not spread over what neither offset explains.
    return misfitAt(other, x, y) - own - unexplainedPrice * Math.max(0, own - changedGrey);
  }
  const lineCost = isTight ? blankPrice * (isLevel(side) ? 1 : CELL_PX) : 0;
  return settleSide(box, side, {
    limit,
    gainOf: (line) => meanAlong(box, side, line, gainAt) - lineCost,
    bonusAt(position) {
      if (position === grid.whole[side]) return isTight ? 0 : edgeGain / 2;
      // A bar's own edge is stronger than the end of the shadow that it casts.
      const step = edgeAt(image, box, side, position);
      if (step === 0 || (isSidebar(region) && !hasBorder(region, side, position))) return 0;
      return isTight ? edgeGain : clamp(step / 4, edgeGain, strongEdgeGain);
    },
    patience,
    maxBonus: strongEdgeGain,
  });
}

const GROWING_ORDER = [...SIDES, ...SIDES, 'top', 'bottom'] as const;

function growFromCore(region: Region, surroundings: Surroundings): void {
  const core = region.coreBox!;
  region.box = { ...core };
  const spans = new Map<Side, string>();
  for (const side of GROWING_ORDER) {
    // A side starts afresh if the others have since brought more evidence into its way.
    const { left, top, right, bottom } = region.box;
    const span = isLevel(side) ? `${left} ${right}` : `${top} ${bottom}`;
    if (spans.get(side) === span) continue;
    spans.set(side, span);
    region.box[side] = core[side];
    region.box[side] = grow(region, side, surroundings);
  }
}

/** A core reaches to the end of its tiles. */
function holds(outer: Box, inner: Box): boolean {
  return (
    outer.left < inner.left + TILE_CELLS &&
    outer.right > inner.right - TILE_CELLS &&
    outer.top < inner.top + TILE_ROWS &&
    outer.bottom > inner.bottom - TILE_ROWS
  );
}

/** Gives each core the blank space that belongs to it. Lists those and the kept, topmost first. */
export function growCores(
  cores: readonly Core[],
  main: Region,
  kept: readonly Region[],
  isPinned: (fit: Fit) => boolean,
): Region[] {
  const { tone } = main;
  const { grid } = main.fit.view;
  const owners = grid.tiles.map(() => main);
  const regions = cores.map(({ fit, box, isTied }): Region => {
    const region = { fit, tone, box: { ...box }, coreBox: box, isTied, isPinned: isPinned(fit) };
    for (const tile of grid.tilesIn(box)) owners[tile] = region;
    return region;
  });
  const grown = [...kept];

  function growSides(region: Region, twins: Box[]): void {
    const core = region.coreBox!;
    const isBase = ({ fit, box }: Region) => isBeside(fit, region.fit) && isMostlyIn(core, box);
    const base = [...grown, main].find(isBase);
    const floats = region.isPinned || Math.abs(region.fit.offset.dx - main.fit.offset.dx) > 1;
    region.isTight = base !== undefined || (floats && isButton(core));
    region.isEnclosed =
      !region.isPinned && isEnclosed(main.fit, core, (tile) => owners[tile] === main);
    growFromCore(region, { main: base ?? main, owners, twins });
  }

  const isHeld = (region: Region) =>
    grown.some(({ fit, box }) => fit === region.fit && holds(box, region.box));
  for (const region of regions) {
    if (isHeld(region)) continue;
    growSides(region, []);
    if (boxArea(region.box) > 0 && !isHeld(region)) grown.push(region);
  }
  for (const region of grown.slice(kept.length)) {
    const isWiderTwin = ({ fit, box }: Region) =>
      fit === region.fit && box.right - box.left > 2 * (region.box.right - region.box.left);
    const twins = grown.filter(isWiderTwin).map(({ box }) => box);
    if (twins.length > 0) growSides(region, twins);
  }
  return grown.sort(
    (a, b) => Number(b.isPinned) - Number(a.isPinned) || boxArea(a.box) - boxArea(b.box),
  );
}
