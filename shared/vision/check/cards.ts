import { boxArea, boxHeight, boxOf, isMostlyIn, type Box } from '../../common/math/boxes.ts';
import type { Layer, Part } from '../../screen-map/part.ts';
import { CELL } from '../../screen-map/scroll/page-check.ts';
import type { ScreenGrid } from './expected-picture.ts';
import { boxOfCells, cellsUnder, counterOf, forEachCell, grown, patchesOf } from './grid.ts';
import {
  CARD_MARGIN,
  CARD_REACH,
  MIN_LOOK_ALIKE_ROWS,
  MIN_PATCH_CELLS,
  MIN_SLIGHT_CELLS,
  MIN_UNIQUE_CELLS,
} from './settings.ts';

/** Something on the screen that is not as in the image, such as another product. In cells. */
export interface Card {
  /** The part of it that is clearly different. */
  core: Box;
  box: Box;
}

/** Whether a cell is unique is judged with the cells round it, which near a core lie in that core. */
const RIM_ROWS = 2;

/**
 * A card also has plain parts, and buttons that look like those of any other card. So it reaches up
 * and down from its core to the next thing that matches and shows only once on the page.
 */
export function findCards(cells: Uint8Array, parts: readonly Part[], grid: ScreenGrid): Card[] {
  const patches = patchesOf(cells, CELL.differs, grid)
    .filter((patch) => patch.length >= MIN_PATCH_CELLS)
    .map((patch) => boxOfCells(patch, grid));
  if (patches.length === 0 && parts.every(({ layer }) => layer === 'fixed')) return [];
  const countUnique = counterOf(cells, CELL.unique, grid);
  const countLookAlikes = counterOf(cells, CELL.lookAlike, grid);
  const countSlight = counterOf(cells, CELL.slight, grid);

  function rowsOfCard({ left, right }: Box, firstRow: number, direction: number): number {
    let rows = 0;
    for (let step = 0; step < CARD_REACH; step++) {
      const top = firstRow + step * direction;
      if (top < 0 || top >= grid.rows) break;
      const row = { left, right, top, bottom: top + 1 };
      const isUnique = countUnique(row) >= MIN_UNIQUE_CELLS + countSlight(row);
      if (isUnique && step >= RIM_ROWS) break;
      if (!isUnique && countLookAlikes(row) + countSlight(row) > 0) rows = step + 1;
    }
    return rows;
  }
  function cardAround(core: Box): Card {
    const top = core.top - rowsOfCard(core, core.top - 1, -1);
    const bottom = core.bottom + rowsOfCard(core, core.bottom, 1);
    return { core, box: { ...core, top, bottom } };
  }

  const boxesOf = (...layers: Layer[]) =>
    parts
      .filter(({ layer }) => layers.includes(layer))
      .map(({ rect }) => cellsUnder(boxOf(rect), grid))
      .filter((box) => boxArea(box) >= MIN_PATCH_CELLS);
  const isFixed = (core: Box) => boxesOf('fixed').some((box) => isMostlyIn(core, box));
  const cards = [
    ...patches.map((core) => (isFixed(core) ? { core, box: core } : cardAround(core))),
    // A changed price or count beside an overlay shows that it is only a piece of another card.
    ...boxesOf('overlay', 'unknown')
      .map(cardAround)
      .filter(({ core, box }) => countSlight(box) - countSlight(core) >= MIN_SLIGHT_CELLS),
    // Where a part has moved, the look-alikes at its edge may belong to either side.
    ...boxesOf('page')
      .flatMap((box) => [box.top, box.bottom].map((row) => ({ ...box, top: row, bottom: row })))
      .map(cardAround)
      .filter(({ box }) => boxHeight(box) >= MIN_LOOK_ALIKE_ROWS),
  ];
  return cards.map(({ core, box }) => ({ core, box: grown(box, CARD_MARGIN, CARD_MARGIN, grid) }));
}

export function markCards(cells: Uint8Array, cards: readonly Card[], grid: ScreenGrid): void {
  for (const { box } of cards) forEachCell(box, grid, (cell) => (cells[cell] = CELL.differs));
}
