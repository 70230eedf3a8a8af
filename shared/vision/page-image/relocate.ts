import type { Point, Size } from '../../common/math/geometry.ts';
import { clamp, maxBy } from '../../common/math/statistics.ts';
import { CELL_PX } from '../matching/cells.ts';
import { shareOf, type Fit, type Tally } from '../matching/fit.ts';
import { PageCells } from '../matching/page-cells.ts';
import { Search } from '../matching/search.ts';
import { TileGrid } from '../matching/tiles.ts';
import { View } from '../matching/view.ts';
import { resample, type GreyImage } from '../pixels/strips.ts';

/**
 * The surroundings separate a box from similar ones, and locate a box that is blank or has changed.
 */
const MARGIN_PX = 160;
const MAX_ROWS = 1200;
const MIN_OWN = { pro: 3, share: 0.6 };
const MIN_AROUND = { pro: 10, share: 0.7 };
const OWN_WEIGHT = 3;
const MAX_SIDEWAYS_PX = 640;
/** Of offsets that match equally well, the nearest is taken. */
const COST_PER_PX = 0.0005;

function isSupported(tally: Tally, { pro, share }: typeof MIN_OWN): boolean {
  return tally.pro >= pro && shareOf(tally) >= share;
}

/** Finds parts of one image of a page in another. Both are at the screen's scale. */
export class Relocator {
  private readonly from: GreyImage;
  private readonly to: PageCells;

  constructor(from: GreyImage, to: GreyImage) {
    this.from = from;
    this.to = new PageCells(to, 0);
  }

  /** How far the content of a box has moved. Undefined if it is not found. */
  moveOf(box: Point & Size): Point | undefined {
    const { from } = this;
    const left = Math.floor(clamp(box.x - MARGIN_PX, 0, from.width) / CELL_PX) * CELL_PX;
    const top = Math.floor(clamp(box.y - MARGIN_PX, 0, from.height));
    const width = Math.floor(
      (Math.min(from.width, box.x + box.width + MARGIN_PX) - left) / CELL_PX,
    );
    const height = Math.floor(
      Math.min(from.height - top, box.y + box.height + MARGIN_PX - top, MAX_ROWS),
    );
    if (width < 4 || height < 16) return undefined;
    const window = { left, top, right: left + width * CELL_PX, bottom: top + height };
    const grid = new TileGrid({ width, height });
    const search = new Search(new View(grid, resample(from, window, grid.size).pixels, 0), [
      this.to,
    ]);
    const own = grid.tilesIn({
      left: (box.x - left) / CELL_PX,
      top: box.y - top,
      right: (box.x + box.width - left) / CELL_PX,
      bottom: box.y + box.height - top,
    });
    const around = grid.tiles.filter((tile) => !own.includes(tile));

    const moveOf = ({ offset }: Fit) => ({ x: offset.dx - left, y: offset.dy - top });
    const start = { pageIndex: 0, dx: left, dy: top };
    const fits = [own, grid.tiles]
      .flatMap((tiles) => [
        ...search.upAndDown(tiles, [start]),
        ...search.sideways(tiles, 0, left - MAX_SIDEWAYS_PX, left + MAX_SIDEWAYS_PX),
      ])
      .concat(start)
      .map((offset) => search.fit(offset))
      .filter(
        (fit) => isSupported(fit.tally(own), MIN_OWN) || isSupported(fit.tally(around), MIN_AROUND),
      );
    const best = maxBy(fits, (fit) => {
      const { x, y } = moveOf(fit);
      return (
        OWN_WEIGHT * fit.tally(own).pro + fit.tally(around).pro - Math.hypot(x, y) * COST_PER_PX
      );
    });
    return best && moveOf(best);
  }
}
