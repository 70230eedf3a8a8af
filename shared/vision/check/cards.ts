import { boxArea, boxHeight, boxOf, isMostlyIn, type Box } from '../../common/math/boxes.ts';
import type { Grid } from '../../common/math/cell-groups.ts';
import { mainPart } from '../../screen-map/main-part.ts';
import type { MapStep } from '../../screen-map/screen-map.ts';
import type { Layer, Part } from '../../screen-map/part.ts';
import { CELL } from '../../screen-map/scroll/page-check.ts';
import type { ScreenGrid } from './expected-picture.ts';
import { boxOfCells, cellsUnder, counterOf, forEachCell, grown, patchesOf } from './grid.ts';
import {
  CARD_MARGIN,
  CARD_REACH,
  CARD_REACH_PER_ROW,
  MIN_LOOK_ALIKE_ROWS,
  MIN_PATCH_CELLS,
  MIN_UNIQUE_CELLS,
} from './settings.ts';

/** Something on the screen that is not as in the image, such as another product. In cells. */
export interface Card {
  /** The part of it that is clearly different. */
  core: Box;
  box: Box;
}

/** Whether a cell is unique is judged with the cells round it, which near a core lie in that core. */
const RIM_CELLS = 2;

/**
 * A card also has plain parts, and buttons that look like those of any other card. So it reaches out
 * from its core to the next thing that matches and shows only once on the page.
 */
export class CardFinder {
  private readonly cells: Uint8Array;
  private readonly parts: readonly Part[];
  private readonly grid: ScreenGrid;
  private readonly counters = new Map<number, (box: Box) => number>();

  constructor(cells: Uint8Array, step: MapStep, grid: ScreenGrid) {
    this.cells = cells;
    // A part at the offset of the main content has not moved.
    const { shiftX, shiftY } = mainPart(step, grid.viewport);
    this.parts = (step.parts ?? []).filter(
      (part) => part.layer !== 'page' || part.shiftX !== shiftX || part.shiftY !== shiftY,
    );
    this.grid = grid;
  }

  private count(value: number, box: Box): number {
    if (!this.counters.has(value))
      this.counters.set(value, counterOf(this.cells, value, this.grid));
    return this.counters.get(value)!(box);
  }

  private boxesOf(...layers: Layer[]): Box[] {
    return this.parts
      .filter(({ layer }) => layers.includes(layer))
      .map(({ rect }) => cellsUnder(boxOf(rect), this.grid))
      .filter((box) => boxArea(box) >= MIN_PATCH_CELLS);
  }

  /** How many of the rows or columns beside a box still belong to its card. */
  private reachOf(maxReach: number, lineAt: (distance: number) => Box): number {
    let reach = 0;
    for (let distance = 0; distance < maxReach; distance++) {
      const line = grown(lineAt(distance), 0, 0, this.grid);
      if (line.left >= line.right || line.top >= line.bottom) break;
      const slight = this.count(CELL.slight, line);
      const isUnique = this.count(CELL.unique, line) >= MIN_UNIQUE_CELLS + slight;
      if (isUnique && distance >= RIM_CELLS) break;
      const lookAlikes = this.count(CELL.lookAlike, line) + this.count(CELL.tie, line);
      if (!isUnique && lookAlikes + slight > 0) reach = distance + 1;
    }
    return reach;
  }

  private cardAround(
    core: Box,
    maxReach = Math.min(CARD_REACH, CARD_REACH_PER_ROW * boxHeight(core)),
  ): Card {
    const reachOf = (lineAt: (distance: number) => Box) => this.reachOf(maxReach, lineAt);
    const row = (top: number) => ({ ...core, top, bottom: top + 1 });
    const top = core.top - reachOf((distance) => row(core.top - 1 - distance));
    const bottom = core.bottom + reachOf((distance) => row(core.bottom + distance));
    const column = (left: number) => ({ left, right: left + 1, top, bottom });
    const left = core.left - reachOf((distance) => column(core.left - 1 - distance));
    const right = core.right + reachOf((distance) => column(core.right + distance));
    return { core, box: { left, top, right, bottom } };
  }

  /** What differs in a fixed part does not reach into the page that scrolls under it. */
  aroundPatches(): Card[] {
    const isFixed = (core: Box) => this.boxesOf('fixed').some((box) => isMostlyIn(core, box));
    return patchesOf(this.cells, CELL.differs, this.grid)
      .filter((patch) => patch.length >= MIN_PATCH_CELLS)
      .map((patch) => boxOfCells(patch, this.grid))
      .map((core) => (isFixed(core) ? { core, box: core } : this.cardAround(core)));
  }

  /** A changed price or count beside an overlay suggests that it is a piece of another card. */
  aroundOverlays(): Card[] {
    return this.boxesOf('overlay', 'unknown')
      .map((core) => this.cardAround(core))
      .filter(({ core, box }) => this.count(CELL.slight, box) > this.count(CELL.slight, core));
  }

  /** Where a part has moved, what matches at both offsets may belong to either side of its edge. */
  atEdgesOfParts(): Card[] {
    return this.boxesOf('page')
      .flatMap((box) => [box.top, box.bottom].map((row) => ({ ...box, top: row, bottom: row })))
      .map((edge) => this.cardAround(edge, CARD_REACH))
      .filter(({ box }) => boxHeight(box) >= MIN_LOOK_ALIKE_ROWS)
      .filter(({ box }) => this.count(CELL.tie, box) > this.count(CELL.lookAlike, box));
  }
}

export function forEachCellOf({ box }: Card, grid: Grid, visit: (cell: number) => void): void {
  forEachCell(grown(box, CARD_MARGIN, CARD_MARGIN, grid), grid, visit);
}
