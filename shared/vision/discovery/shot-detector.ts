// Shot boundary detection by frame differencing and vertical motion estimation.

import { maxBy, sum } from '../../common/math/statistics.ts';
import { markChanges, type TileGrid } from '../matching/tiles.ts';
import { View } from '../matching/view.ts';
import { exactMove } from './exact-move.ts';
import { isLocal, type LastMove } from './layers.ts';
import { findBlurredMove, findPageMove, recoverMove } from './page-move.ts';
import { BARS_SHARE, MIN_SHOWN_MS, REST_MS, type KeyView, type Shot } from './shot.ts';
import { ViewPair, type Move } from './view-pair.ts';

/**
 * A pointer or a gaze dot changes at most this many tiles, at its old and new position together.
 */
const BLOB_TILES = 10;
/** In tiles with detail. If more change without moving, it may be another page. */
const MAX_CHANGE_IN_PLACE = 24;
const MAX_CHANGED_SHARE = 0.25;
/** A tile that changes in place this often, with no longer pause, is a video or a carousel. */
const ANIMATION = { changes: 3, maxGapMs: 700 };
/**
 * The distance between key views, in screen heights. A frame whose parts moved differently is avoided:
 * the recorder may have caught them at different moments.
 */
const SPACING = { resting: 0.2, moving: 0.4, inLayers: 0.65 };
/** The time until the tab shows its title. A long shot uses the later time. */
const TITLE_DELAY_MS = { soon: 300, late: 1500, inShotsFrom: 5000 };
/** A page fades or is blank for this long before the next one appears. */
const LEAD_MS = 250;
/** After a move this small, a picture also still matches at its old position. */
const SLIGHT_ROWS = 2;
/** After a smaller move, layers of different speeds all match. */
const MIN_TELLING_ROWS = 6;
const ENOUGH_MOVES = 200;
const MIN_MOVED_CELLS = 4;
const MIN_CHANGE = 16;

interface Stay {
  view: View;
  /** Its two latest pictures that are `LEAD_MS` apart. Compression makes later pictures sharper. */
  pictures: { cells: Uint8Array; timeMs: number }[];
  /** To a fraction of a row. */
  exactY: number;
  lastMove?: LastMove;
  hasLayers?: boolean;
  startMs: number;
  firstFrame: number;
}

function nearestView({ views }: Shot, y: number): KeyView | undefined {
  return maxBy(views, ({ scrollY }) => -Math.abs(scrollY - y));
}

/** Cuts a video into shots, frame by frame. It needs no page image. */
export class ShotDetector {
  readonly shots: Shot[] = [];
  readonly movesByRow: Uint32Array;
  private readonly grid: TileGrid;
  private readonly changed: Uint8Array;
  private readonly changeCounts: Uint8Array;
  private readonly changedAtMs: Float64Array;
  /** The offsets of the key views, to a fraction of a row. */
  private readonly exactYs = new WeakMap<KeyView, number>();
  /** The key view that was last measured from. */
  private anchor: { key: KeyView; view: View } | undefined;
  private shot: Shot | undefined;
  private stay: Stay | undefined;
  private lateBars: Uint8Array | undefined;
  private lastFrame = -1;
  private moveCount = 0;

  constructor(grid: TileGrid) {
    this.grid = grid;
    this.movesByRow = new Uint32Array(grid.size.height);
    this.changed = new Uint8Array(grid.count);
    this.changeCounts = new Uint8Array(grid.count);
    this.changedAtMs = new Float64Array(grid.count);
  }

  /** The cells are copied. */
  add(cells: Uint8Array, frame: number, timeMs: number, isRepeat: boolean): void {
    if (!this.stay) this.begin(new View(this.grid, cells.slice(), 0), frame, timeMs);
    else if (!isRepeat) this.follow(this.stay, cells, frame, timeMs);
    this.lastFrame = frame;
    this.noteBars(this.shot!, cells, timeMs);
  }

  /** Ends the shot, as at the end of the video or of a time range. */
  cut(timeMs: number): void {
    const { shot, stay } = this;
    if (!shot || !stay) return;
    this.leave(shot, stay, timeMs, true);
    shot.stopMs = timeMs;
    if (this.lateBars && timeMs - shot.startMs >= TITLE_DELAY_MS.inShotsFrom)
      shot.bars = this.lateBars;
    const hasRest = shot.stops.some(({ restMs }) => restMs >= REST_MS);
    if (hasRest || timeMs - shot.startMs >= MIN_SHOWN_MS) this.shots.push(shot);
    this.shot = this.stay = this.lateBars = undefined;
  }

  private begin(view: View, frame: number, timeMs: number, exactY = 0, lastMove?: LastMove): void {
    this.shot ??= {
      startMs: timeMs,
      stopMs: timeMs,
      stops: [],
      views: [],
      bars: this.barsOf(view.image.pixels),
    };
    const pictures = [{ cells: view.image.pixels, timeMs }];
    this.stay = { view, pictures, exactY, lastMove, startMs: timeMs, firstFrame: frame };
  }

  private barsOf(cells: Uint8Array): Uint8Array {
    const { width, height } = this.grid.size;
    return cells.slice(0, Math.floor(height * BARS_SHARE) * width);
  }

  private noteBars(shot: Shot, cells: Uint8Array, timeMs: number): void {
    const ageMs = timeMs - shot.startMs;
    if (ageMs <= TITLE_DELAY_MS.soon) shot.bars = this.barsOf(cells);
    else if (ageMs >= TITLE_DELAY_MS.late) this.lateBars ??= this.barsOf(cells);
  }

  private follow(stay: Stay, cells: Uint8Array, frame: number, timeMs: number): void {
    const { grid, changed } = this;
    const count = markChanges(grid, stay.view.image.pixels, cells, changed);
    function settle(): void {
      const last = stay.pictures.at(-1)!;
      if (timeMs - last.timeMs >= LEAD_MS) stay.pictures = [last, { cells: cells.slice(), timeMs }];
    }
    if (count <= BLOB_TILES) return settle();
    const animated = this.animatedAt(timeMs);
    // The address changes while the old page still shows.
    const firstTile = Math.floor(grid.down * BARS_SHARE) * grid.across;
    const isFresh = (tile: number) => tile >= firstTile && changed[tile] && !animated[tile];
    if (grid.tiles.filter(isFresh).length <= BLOB_TILES) {
      this.noteChangeInPlace(changed, timeMs);
      return settle();
    }

    const view = new View(grid, cells.slice(), 0);
    const pair = new ViewPair(stay.view, view, animated);
    const weightOf = (tile: number) => Math.max(view.weights[tile]!, stay.view.weights[tile]!);
    const freshWeight = sum(pair.fresh.map(weightOf));
    const isSmall =
      freshWeight <= Math.min(MAX_CHANGE_IN_PLACE, view.content / 4) &&
      pair.fresh.length <= grid.count * MAX_CHANGED_SHARE;
    const { lastMove } = stay;
    const { isSharpened } = pair;
    const move =
      findPageMove(pair, lastMove) ??
      (isSmall || isSharpened ? undefined : findBlurredMove(pair, lastMove));
    const isSlight = move !== undefined && Math.abs(move.rows) <= SLIGHT_ROWS;
    if (isSlight ? !pair.beatsStandingStill(move.rows) : isSharpened) {
      // A page that creeps is compared with the same view, until it has moved by a row.
      if (!exactMove(pair, 0, grid.tiles)) stay.view = view;
      return settle();
    }
    const isInPart = move && isLocal(pair, move, lastMove);
    // A hovered link can look like the line above it.
    if (move && !isInPart && (!isSmall || move.pro >= MAX_CHANGE_IN_PLACE / 3))
      return this.advance(stay, pair, move, frame, timeMs);
    if (isInPart) {
      // It may yet prove to be the page, over a background. So the stay keeps its earlier pictures.
      stay.view = view;
      return;
    }
    this.noteChangeInPlace(pair.changed, timeMs);
    if (isSmall) {
      stay.view = view;
      return settle();
    }
    this.cut(timeMs);
    this.begin(view, frame, timeMs);
  }

  /** Ends a stay, and begins the next one where the move led. */
  private advance(stay: Stay, pair: ViewPair, move: Move, frame: number, timeMs: number): void {
    const { rows, hasLayers } = move;
    this.noteMove(pair.before, pair.after, rows);
    this.leave(this.shot!, stay, timeMs, false);
    const exactY = this.locate(pair.after, stay.exactY + (exactMove(pair, rows) ?? rows));
    const lastMove = Math.abs(rows) >= MIN_TELLING_ROWS ? { pair, rows } : stay.lastMove;
    this.begin(pair.after, frame, timeMs, exactY, lastMove);
    this.stay!.hasLayers = hasLayers;
  }

  private animatedAt(timeMs: number): Uint8Array {
    return this.changeCounts.map((count, tile) =>
      Number(count >= ANIMATION.changes && timeMs - this.changedAtMs[tile]! <= ANIMATION.maxGapMs),
    );
  }

  /**
   * A change of most of the screen is a cut. Three cuts in a row must not count as an animation.
   */
  private noteChangeInPlace(changed: Uint8Array, timeMs: number): void {
    const { changeCounts, changedAtMs, stay } = this;
    const unmoved = sum(stay!.view.weights.filter((_, tile) => !changed[tile]));
    if (unmoved < stay!.view.content * MAX_CHANGED_SHARE) return void changeCounts.fill(0);
    for (let tile = 0; tile < changed.length; tile++) {
      if (!changed[tile]) continue;
      const goesOn = timeMs - changedAtMs[tile]! <= ANIMATION.maxGapMs;
      changeCounts[tile] = goesOn ? Math.min(ANIMATION.changes, changeCounts[tile]! + 1) : 1;
      changedAtMs[tile] = timeMs;
    }
  }

  /** Records the scroll position, and keeps the picture if it shows enough new content. */
  private leave(shot: Shot, stay: Stay, timeMs: number, isLast: boolean): void {
    const restMs = timeMs - stay.startMs;
    const isRest = restMs >= REST_MS;
    const frame = Math.round(stay.firstFrame + (this.lastFrame - stay.firstFrame) * 0.7);
    // Compression has made the picture sharper since the page arrived here.
    if (isRest) stay.exactY = this.locate(stay.view, stay.exactY);
    const nearest = nearestView(shot, stay.exactY);
    const distance = Math.abs(stay.exactY - (nearest?.scrollY ?? Infinity));
    const whileMoving = stay.hasLayers ? SPACING.inLayers : SPACING.moving;
    const spacing = this.grid.size.height * (isRest ? SPACING.resting : whileMoving);
    // Adding 0 turns -0 into 0.
    const stop = { frame, scrollY: Math.round(stay.exactY) + 0, restMs };
    const { width, height, pixels } = stay.view.image;
    const edge = new Uint8Array(height).map((_, row) => pixels[(row + 1) * width - 1]!);
    shot.stops.push({ ...stop, edge });

    const isOutermost = [1, -1].some((sign) =>
      shot.views.every(({ scrollY }) => sign * (stop.scrollY - scrollY) > 0),
    );
    if (distance < spacing && !(isOutermost && (isRest || isLast))) return;
    const { cells } =
      stay.pictures.findLast((each) => timeMs - each.timeMs >= LEAD_MS) ?? stay.pictures[0]!;
    shot.views.push({ ...stop, cells, animated: this.animatedAt(timeMs) });
    this.exactYs.set(shot.views.at(-1)!, stay.exactY);
  }

  /** The errors of many small moves add up. One measurement from a key view replaces their sum. */
  private locate(view: View, roughY: number): number {
    const key = nearestView(this.shot!, roughY);
    if (!key) return roughY;
    if (this.anchor?.key !== key) this.anchor = { key, view: new View(this.grid, key.cells, 0) };
    const keyY = this.exactYs.get(key)!;
    const pair = new ViewPair(this.anchor.view, view, key.animated);
    const rows = recoverMove(pair, roughY - keyY) ?? exactMove(pair, roughY - keyY);
    return rows === undefined ? roughY : keyY + rows;
  }

  private noteMove({ image: before }: View, { image: after }: View, rows: number): void {
    this.changeCounts.fill(0);
    if (this.moveCount++ >= ENOUGH_MOVES) return;
    const { width, height } = after;
    const shift = rows * width;
    for (let row = 0; row < height; row++) {
      let cells = 0;
      for (let at = row * width; at < (row + 1) * width && cells < MIN_MOVED_CELLS; at++) {
        const [then, now] = [before.pixels[at]!, after.pixels[at]!];
        const change = Math.abs(now - then);
        if (change < MIN_CHANGE) continue;
        const cameFrom = Math.abs(now - (before.pixels[at + shift] ?? Infinity));
        const wentTo = Math.abs(then - (after.pixels[at - shift] ?? Infinity));
        if (Math.min(cameFrom, wentTo) * 6 < change) cells++;
      }
      if (cells >= MIN_MOVED_CELLS) this.movesByRow[row]!++;
    }
  }
}
