import { extentOf, maxBy } from '../../common/math/statistics.ts';
import type { TimeRange } from '../../common/math/time-ranges.ts';
import { markChanges, type TileGrid } from '../matching/tiles.ts';
import { findThumb, type Thumb } from '../scrollbar/thumb.ts';
import type { ViewportRows } from './find-rows.ts';
import type { KeptView, KeptViews } from './kept-views.ts';
import type { KeyView, Shot, StillFrame } from './shot.ts';

/** A time range of one of the study's videos. */
export interface VideoShot extends TimeRange {
  video: number;
  /** Its index among that video's shots. */
  order: number;
  address: number | undefined;
}

export interface VideoStillFrame extends StillFrame, Thumb {
  video: number;
}

export interface FragmentView extends Pick<KeyView, 'scrollY' | 'restMs' | 'animated'> {
  view: KeptView;
}

/** A fragment keeps a merged key view only if it is this many screen heights from the others. */
const SPACING = 0.25;

/** A contiguous part of a page, from the shots of any number of videos. */
export class PageFragment {
  views: FragmentView[];
  readonly stops: VideoStillFrame[];
  readonly videoShots: VideoShot[];
  /** The offset at which the page was entered, if that was seen. Usually it is the top. */
  entryY: number | undefined;
  /** Increases whenever its views change. */
  version = 0;
  private readonly grid: TileGrid;
  private fixedTiles: Uint8Array | undefined;

  constructor(
    kept: KeptViews,
    [top, bottom]: ViewportRows,
    shot: Shot,
    videoShot: VideoShot,
    isEntry: boolean,
  ) {
    this.grid = kept.grid;
    this.views = shot.views
      .map(({ cells, animated, ...rest }) => ({
        ...rest,
        animated: new Uint8Array(animated),
        view: kept.keep(cells),
      }))
      .sort((a, b) => a.scrollY - b.scrollY);
    this.stops = shot.stops.map(({ edge, ...stop }) => ({
      ...stop,
      video: videoShot.video,
      ...findThumb(edge.subarray(top, bottom + 1)),
    }));
    this.videoShots = [videoShot];
    this.entryY = isEntry ? 0 : undefined;
  }

  get extent(): [top: number, bottom: number] {
    return extentOf(this.stops.map(({ scrollY }) => scrollY));
  }

  get scrolledPx(): number {
    return this.views.at(-1)!.scrollY - this.views[0]!.scrollY;
  }

  /** 1 for each tile with detail that stays on the screen while the page scrolls. */
  get fixed(): Uint8Array {
    if (this.fixedTiles) return this.fixedTiles;
    const { grid, views } = this;
    const changed = new Uint8Array(grid.count).fill(1);
    const [first, last] = [views[0]!.view.open(), views.at(-1)!.view.open()];
    if (this.scrolledPx > 0) markChanges(grid, first.image.pixels, last.image.pixels, changed);
    this.fixedTiles = changed.map((isChanged, tile) =>
      Number(!isChanged && last.energy[tile]! > 0),
    );
    return this.fixedTiles;
  }

  nearest(scrollY: number): FragmentView {
    return maxBy(this.views, (each) => -Math.abs(each.scrollY - scrollY))!;
  }

  sharesAddress(other: PageFragment): boolean {
    const own = new Set(this.videoShots.map(({ address }) => address));
    return other.videoShots.some(({ address }) => address !== undefined && own.has(address));
  }

  /** Merges a fragment whose offset 0 is this one's `offset`. */
  absorb(other: PageFragment, offset: number): void {
    const moved = <Item extends { scrollY: number }>(item: Item) => ({
      ...item,
      scrollY: item.scrollY + offset,
    });
    for (const stop of other.stops) this.stops.push(moved(stop));
    this.videoShots.push(...other.videoShots);
    if (other.entryY !== undefined)
      this.entryY = Math.min(this.entryY ?? Infinity, other.entryY + offset);

    const [top, bottom] = [this.views[0]!.scrollY, this.views.at(-1)!.scrollY];
    const added = other.views.map(moved).filter(({ scrollY }) => {
      const distance = Math.abs(this.nearest(scrollY).scrollY - scrollY);
      return scrollY < top || scrollY > bottom || distance >= this.grid.size.height * SPACING;
    });
    if (added.length === 0) return;
    this.views = [...this.views, ...added].sort((a, b) => a.scrollY - b.scrollY);
    this.fixedTiles = undefined;
    this.version++;
  }
}
