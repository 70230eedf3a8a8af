import { sum } from '../math/statistics.ts';
import { BLANK_ENERGY, changedBlocks, type BlockGrid } from './blocks.ts';
import { isVeiled, measureFit, STRICTNESS, type Fit } from './fit.ts';
import { Frame } from './frame.ts';
import type { PageIndex } from './page-index.ts';
import { findMatches, isSamePlace, type Match } from './search.ts';
import { ViewportEvidence } from './viewport.ts';

export interface Place {
  pageIndex: number;
  shift: number;
  /** How many blocks' worth of evidence it trails the best place by. */
  deficit: number;
}

/** What one frame shows. It stands for the unchanged frames after it too. */
export interface Observation {
  frame: number;
  /** The best place first, then those that fit about as well. Empty if nothing fits. */
  places: Place[];
  /** For the best place, at each strictness. */
  fits: Fit[];
  /** The number of blocks with content. */
  content: number;
  isVeiled: boolean;
}

/** Blocks that did not change say little about a move: they may be a header. */
const UNCHANGED_WEIGHT = 0.15;
const MAX_RIVAL_DEFICIT = 2.5;
const MAX_RIVALS = 14;
const LOOSEST = STRICTNESS.at(-1)!;

/** Takes a video's frames one by one and notes where each changed frame fits the pages. */
export class Observer {
  readonly observations: Observation[] = [];
  readonly evidence: ViewportEvidence;
  private readonly grid: BlockGrid;
  private readonly pages: readonly PageIndex[];
  private readonly blurRows: number;
  private frameCount = 0;
  private previous: Frame | undefined;
  /** The last frame's place, if it was a fair fit. */
  private held: Match | undefined;
  /** Blocks that stayed as they were while the page moved, and have not changed since. */
  private readonly isFixed: Uint8Array;

  constructor(grid: BlockGrid, pages: readonly PageIndex[], screenRows: number, blurRows = 0) {
    this.blurRows = blurRows;
    this.grid = grid;
    this.pages = pages;
    this.isFixed = new Uint8Array(grid.count);
    this.evidence = new ViewportEvidence(screenRows);
  }

  /** The strips are copied if they are needed later. */
  add(strips: Uint8Array): void {
    const { grid, previous } = this;
    const index = this.frameCount++;
    const changed = previous
      ? changedBlocks(grid, previous.strips, strips)
      : new Uint8Array(grid.count).fill(1);
    if (!changed) return;
    const frame = new Frame(grid, new Uint8Array(strips), this.blurRows);
    this.observations.push({ frame: index, ...this.observe(frame, changed) });
    this.previous = frame;
  }

  private observe(frame: Frame, changed: Uint8Array): Omit<Observation, 'frame'> {
    const { held, isFixed } = this;
    const weights = new Float32Array(changed.length);
    changed.forEach((isChanged, block) => {
      if (isChanged) isFixed[block] = 0;
      const isOverlay = isFixed[block] || (held && held.similarities[block]! < LOOSEST);
      weights[block] = isChanged ? 1 : isOverlay ? 0 : UNCHANGED_WEIGHT;
    });
    const content = frame.energy.filter((energy) => energy >= BLANK_ENERGY).length;
    const matches = findMatches(frame, this.pages, weights, held);
    const [best] = matches;
    this.held = undefined;
    if (!best) return { places: [], fits: [], content, isVeiled: false };

    const hasMoved = held?.pageIndex === best.pageIndex && held.shift !== best.shift;
    const movedBlocks = sum(changed.filter((_, block) => best.similarities[block]! >= 0));
    const judgesMove = hasMoved && movedBlocks >= content * 0.25;
    const isJudged = (block: number) => (judgesMove ? changed[block] === 1 : !isFixed[block]);
    const fits = STRICTNESS.map((limit) => measureFit(best.similarities, isJudged, limit));
    const page = this.pages[best.pageIndex]!;
    const veiled = isVeiled(frame, page, best);

    const loose = fits.at(-1)!;
    if (loose.agreeing >= 0.3) this.held = best;
    else isFixed.fill(0);
    if (loose.solid >= 0.6 && judgesMove) {
      changed.forEach((isChanged, block) => (isFixed[block] = isChanged ? 0 : 1));
      this.evidence.addMove(this.previous!.strips, frame.strips, page, best.shift);
    }
    if (!veiled) this.evidence.addView(frame.strips, page, best.shift, fits);

    // Unchanged blocks weigh little, which would shrink every lead while the page stands still.
    const unit = held && isSamePlace(held, best) ? UNCHANGED_WEIGHT : 1;
    const places = matches
      .map(({ pageIndex, shift, score }) => ({
        pageIndex,
        shift,
        deficit: Math.max(0, best.score - score) / unit,
      }))
      .filter(({ deficit }) => deficit < MAX_RIVAL_DEFICIT)
      .slice(0, MAX_RIVALS);
    return { places, fits, content, isVeiled: veiled };
  }
}
