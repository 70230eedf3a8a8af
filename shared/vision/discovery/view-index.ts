/*
 * Geometric hashing. Each keypoint gets a code from its column and the pattern of light and dark
 * around it. Keypoints with equal codes vote for a view and an offset. So a search among many views
 * looks only at those that have something in common with it.
 */
import type { CellImage } from '../matching/cells.ts';
import type { KeptView } from './kept-views.ts';

const KEYPOINTS = 400;
/** The pattern reaches this far to each side of its keypoint. */
const REACH = { cells: 5, rows: 2 };
/** In grey levels. Compression makes smaller steps in blank space. */
const MIN_STEP = 4;
/** A code that occurs more often belongs to a site's template, and tells its pages apart no more. */
const MAX_OCCURRENCES = 64;
/** Noise can move a keypoint by one row, so an offset is counted in bins of this many rows. */
const BIN_ROWS = 2;
const MAX_RESULTS = 100;

interface Occurrence {
  view: KeptView;
  row: number;
}

function codeAt({ width, height, pixels, detail }: CellImage, at: number): number {
  const [column, row] = [at % width, Math.floor(at / width)];
  const [top, bottom] = [Math.max(0, row - REACH.rows), Math.min(height - 1, row + REACH.rows)];
  let code = 2 * column + Number(detail[at]! > 0);
  let before = NaN;
  for (let x = column - REACH.cells; x <= column + REACH.cells; x++) {
    const within = Math.max(0, Math.min(width - 1, x));
    let total = 0;
    for (let y = top; y <= bottom; y++) total += pixels[y * width + within]!;
    const grey = total / (bottom - top + 1);
    code = 2 * code + Number(grey - before >= MIN_STEP);
    before = grey;
  }
  return code;
}

/** Finds the views that show some of another view's content, at any scroll position. */
export class ViewIndex {
  private readonly tiles: readonly number[];
  private readonly occurrences = new Map<number, Occurrence[]>();
  /** Valid until a view is added. */
  private readonly counted = new Map<KeptView, Map<KeptView, number>>();
  private readonly codes = new Map<KeptView, Set<number>>();

  /** Only these tiles of a view count. */
  constructor(tiles: readonly number[]) {
    this.tiles = tiles;
  }

  /** From now on, the index has these views and no others. */
  update(views: ReadonlySet<KeptView>): void {
    for (const view of this.codes.keys()) if (!views.has(view)) this.remove(view);
    for (const view of views) if (!this.codes.has(view)) this.add(view);
  }

  /** The votes for the most similar views, each at its best offset. */
  votesOf(query: KeptView): Map<KeptView, number> {
    if (!this.counted.has(query)) {
      const ranked = [...this.count(query)].sort((a, b) => b[1] - a[1]);
      this.counted.set(query, new Map(ranked.slice(0, MAX_RESULTS)));
    }
    return this.counted.get(query)!;
  }

  /** A rare code counts more than a common one. */
  private count(query: KeptView): Map<KeptView, number> {
    const opened = query.open();
    const { image } = opened;
    const bins = new Map<KeptView, Map<number, number>>();
    const best = new Map<KeptView, number>();
    // The index has only some peaks of a view. Which ones depends on its scroll position.
    for (const at of opened.keypoints(this.tiles, Infinity)) {
      const same = this.occurrences.get(codeAt(image, at)) ?? [];
      if (same.length > MAX_OCCURRENCES) continue;
      for (const { view, row } of same) {
        if (view === query) continue;
        const votes = bins.get(view) ?? new Map<number, number>();
        bins.set(view, votes);
        const bin = Math.round((row - Math.floor(at / image.width)) / BIN_ROWS);
        const total = (votes.get(bin) ?? 0) + 1 / same.length;
        votes.set(bin, total);
        best.set(view, Math.max(best.get(view) ?? 0, total));
      }
    }
    return best;
  }

  private add(view: KeptView): void {
    const codes = new Set<number>();
    const opened = view.open();
    for (const at of opened.keypoints(this.tiles, KEYPOINTS)) {
      const code = codeAt(opened.image, at);
      if (!this.occurrences.has(code)) this.occurrences.set(code, []);
      this.occurrences.get(code)!.push({ view, row: Math.floor(at / opened.image.width) });
      codes.add(code);
    }
    this.codes.set(view, codes);
    this.counted.clear();
  }

  private remove(view: KeptView): void {
    for (const code of this.codes.get(view)!) {
      const others = this.occurrences.get(code)!.filter((each) => each.view !== view);
      if (others.length > 0) this.occurrences.set(code, others);
      else this.occurrences.delete(code);
    }
    this.codes.delete(view);
  }
}
