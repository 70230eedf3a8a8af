// Where everyone has a page of their own, no view is redundant. Memory would grow with each person.
import type { TileGrid } from '../matching/tiles.ts';
import { View } from '../matching/view.ts';

/** A place outside memory for pictures of one size. */
export interface PictureStore {
  add(key: string, pixels: Uint8Array): void;
  read(key: string): Uint8Array;
}

/** Stands for a view, whether or not that is in memory. */
export interface KeptView {
  open(): View;
}

/** In cells. That is 250 views of a Full HD screen, which take about 160 MB. */
const MAX_CELLS = 65e6;

/** Holds the views that were used last, and moves the others to a store, if there is one. */
export class KeptViews {
  readonly grid: TileGrid;
  private readonly store: PictureStore | undefined;
  private readonly maxCount: number;
  /** The one that was used last comes last. */
  private readonly inMemory = new Map<KeptView, View>();
  private readonly keys = new WeakMap<KeptView, string>();
  private storedCount = 0;

  constructor(grid: TileGrid, store?: PictureStore, maxCells = MAX_CELLS) {
    this.grid = grid;
    this.store = store;
    this.maxCount = Math.ceil(maxCells / (grid.size.width * grid.size.height));
  }

  /** The cells may be a part of one buffer for a whole video. A copy lets that be freed. */
  keep(cells: Uint8Array): KeptView {
    const kept: KeptView = { open: () => this.open(kept) };
    this.hold(kept, new View(this.grid, new Uint8Array(cells), 0));
    return kept;
  }

  /** The others are never opened again. */
  keepOnly(wanted: ReadonlySet<KeptView>): void {
    for (const kept of this.inMemory.keys()) if (!wanted.has(kept)) this.inMemory.delete(kept);
  }

  private open(kept: KeptView): View {
    const view =
      this.inMemory.get(kept) ?? new View(this.grid, this.store!.read(this.keys.get(kept)!), 0);
    this.hold(kept, view);
    return view;
  }

  private hold(kept: KeptView, view: View): void {
    const { inMemory, keys, store } = this;
    inMemory.delete(kept);
    inMemory.set(kept, view);
    if (!store || inMemory.size <= this.maxCount) return;
    const [oldest, { image }] = inMemory.entries().next().value!;
    if (!keys.has(oldest)) {
      keys.set(oldest, String(this.storedCount++));
      store.add(keys.get(oldest)!, image.pixels);
    }
    inMemory.delete(oldest);
  }
}
