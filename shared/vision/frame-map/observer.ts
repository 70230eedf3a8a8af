import { TUNING } from '../../screen-map/tuning.ts';
import { Search } from '../matching/search.ts';
import { thumbnailOf } from '../matching/thumbnails.ts';
import { markChanges } from '../matching/tiles.ts';
import { View } from '../matching/view.ts';
import { thumbAtEdge } from '../scrollbar/thumb.ts';
import type { Explanation } from './explain.ts';
import { mapFrame } from './map-frame.ts';
import type { Observation } from './observation.ts';
import { Pins } from './pins.ts';
import type { Memory, Scene } from './step.ts';
import { Stirring } from './stirring.ts';

const { smallShare } = TUNING.shares;
const { pointerTiles } = TUNING.sizes;
const { settledMs, thoroughEveryMs } = TUNING.times;
const { lineSupport } = TUNING.matching;

interface Turn {
  frame: number;
  timeMs: number;
  before: Memory | undefined;
  changed: Uint8Array;
}

/** Takes a video's frames one by one, and maps each that has changed. */
export class Observer {
  readonly observations: Observation[] = [];
  readonly pins = new Pins();
  private readonly scene: Scene;
  private readonly stirring: Stirring;
  private readonly changed: Uint8Array;
  private lastPixels: Uint8Array | undefined;
  private last: Memory | undefined;
  /** The last look, if it was not thorough. */
  private glance: Turn | undefined;
  private thoroughMs = -Infinity;
  private frameCount = 0;
  /** How many fixed parts were known when a thumbnail was last kept for them. */
  private picturedPins = 0;
  /** In how many tiles the latest frame differs from the last that was looked at. */
  private changedTiles = Infinity;

  constructor(scene: Scene) {
    const { count } = scene.grid;
    this.scene = scene;
    this.stirring = new Stirring(count);
    this.changed = new Uint8Array(count).fill(1);
  }

  /** The cells are copied. Returns how the frame was explained, if it was looked at and could be. */
  add(cells: Uint8Array, timeMs: number, isRepeat = false): Explanation | undefined {
    const { grid } = this.scene;
    const { lastPixels, changed, glance } = this;
    const frame = this.frameCount++;
    if (lastPixels && !isRepeat) this.changedTiles = markChanges(grid, lastPixels, cells, changed);
    const isSame = this.isSame(this.changedTiles, timeMs);

    if (glance && timeMs - glance.timeMs >= settledMs) {
      this.glance = undefined;
      this.thoroughMs = timeMs;
      this.observations.pop();
      this.observe(glance, isSame ? cells.slice() : lastPixels!, true);
      if (isSame) {
        this.changedTiles = 0;
        return this.last!.explanation;
      }
    }
    if (isSame) return undefined;
    this.changedTiles = 0;

    const before = this.last;
    const isThorough = before?.move === 0 && timeMs - this.thoroughMs >= thoroughEveryMs;
    if (isThorough) this.thoroughMs = timeMs;
    const turn = { frame, timeMs, before, changed: changed.slice() };
    const { explanation, move } = this.observe(turn, cells.slice(), isThorough);
    if (before?.explanation && explanation) this.pins.learn(before.explanation, explanation, move);
    this.stirring.add(this.observations.at(-1)!, changed, timeMs);
    this.glance = isThorough ? undefined : turn;
    return explanation;
  }

  /** Whether all that has changed is a pointer, or a playing video between text that stands. */
  private isSame(count: number, timeMs: number): boolean {
    const { last, changed } = this;
    if (!last) return false;
    const slack = Math.min(pointerTiles, last.view.content * smallShare);
    if (count <= slack) return true;
    if (last.move !== 0 || timeMs - last.timeMs >= thoroughEveryMs) return false;
    const isAnimated = this.stirring.animated.slice();
    for (const box of last.playing) {
      for (const tile of last.view.grid.tilesAround(box)) isAnimated[tile] = 1;
    }
    let [others, watched] = [0, 0];
    for (let tile = 0; tile < changed.length; tile++) {
      if (isAnimated[tile]) continue;
      if (changed[tile]) others++;
      else if (!last.explanation?.expected.owners[tile]!.isPinned)
        watched += last.view.weights[tile]!;
    }
    return others <= slack && watched >= lineSupport;
  }

  private observe(turn: Turn, pixels: Uint8Array, isThorough: boolean): Memory {
    const { frame, timeMs, before: last, changed } = turn;
    const { scene, pins } = this;
    const view = new View(scene.grid, pixels, scene.blurRows);
    const search = new Search(view, scene.pages);
    const { memory, observation } = mapFrame({
      scene,
      pins,
      last,
      search,
      changed,
      animated: this.stirring.animated,
      timeMs,
      isThorough,
    });
    const hasMisfit = observation.parts.some(({ isMisfit }) => isMisfit);
    const hasNewPin = isThorough && pins.all.length > this.picturedPins;
    if (hasNewPin) this.picturedPins = pins.all.length;
    const thumbnail = hasMisfit || hasNewPin ? thumbnailOf(scene.grid, view.image) : undefined;
    const needsThumb = isThorough || observation.places.length > 1;
    const thumbRow = needsThumb ? thumbAtEdge(view.image).thumbRow : undefined;
    this.observations.push({ frame, ...observation, thumbnail, thumbRow });
    this.lastPixels = pixels;
    return (this.last = memory);
  }
}
