import type { GreyImage } from '../pixels/strips.ts';
import { CELL_PX, narrow, withDetail, type CellImage } from './cells.ts';
import { PeakIndex } from './peaks.ts';
import { TILE_CELLS } from './tiles.ts';

/** An image in cells, and which of its columns is under the view's first column. */
export interface ShiftedCells {
  image: CellImage;
  columnShift: number;
}

/** A page image at the screen's scale, prepared for finding frames in it. */
export class PageCells {
  readonly grey: GreyImage;
  private readonly blurRows: number;
  /** One image for each pixel phase of the cell grid. Most pages need only the first. */
  private readonly images: (CellImage | undefined)[] = [];
  private readonly indexes = new Map<CellImage, PeakIndex>();
  private bandIndex: PeakIndex | undefined;

  constructor(grey: GreyImage, blurRows: number) {
    this.grey = grey;
    this.blurRows = blurRows;
  }

  sheetAt(dx: number): ShiftedCells {
    const columnShift = Math.floor(dx / CELL_PX);
    const phase = dx - columnShift * CELL_PX;
    const image = (this.images[phase] ??= withDetail(
      narrow(this.grey, CELL_PX, phase),
      this.blurRows,
    ));
    return { image, columnShift };
  }

  peaksOf({ image }: ShiftedCells): PeakIndex {
    if (!this.indexes.has(image)) this.indexes.set(image, new PeakIndex(image));
    return this.indexes.get(image)!;
  }

  get bandPeaks(): PeakIndex {
    return (this.bandIndex ??= new PeakIndex(inBands(this.sheetAt(0).image)));
  }
}

/** Columns as wide as a tile change little when shifted, so they are used to search sideways. */
export function inBands(cells: GreyImage): CellImage {
  return withDetail(narrow(cells, TILE_CELLS), 0);
}
