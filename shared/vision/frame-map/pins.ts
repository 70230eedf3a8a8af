import { boxHeight, boxWidth, overlap, type Box } from '../../common/math/boxes.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { isSamePlace, type Offset } from '../matching/fit.ts';
import type { Explanation } from './explain.ts';
import { type Region } from './regions.ts';

const { maxBarRows } = TUNING.sizes;
const { minMoveRows, minStayedRows, rememberedParts } = TUNING.fixed;

/** A part that was seen to stay where it is while the page scrolled. */
interface Pin {
  offset: Offset;
  box: Box;
}

/**
 * A wide block also stays while an advert or a section pushes the content next to it, and that looks
 * like a scroll. So such a block is fixed only once it has stayed through a screenful.
 */
export function mayBePushedPast(box: Box, stayedRows: number, whole: Box): boolean {
  const isBlock = boxWidth(box) > boxWidth(whole) / 2 && boxHeight(box) > maxBarRows;
  return isBlock && stayedRows < boxHeight(whole);
}

function isAlike(a: Pin, b: Pin): boolean {
  return isSamePlace(a.offset, b.offset) && overlap(a.box, b.box) !== undefined;
}

/** Remembers each page's fixed parts, so that they are looked for and not taken for its content. */
export class Pins {
  /** The offset of every pin that there has been. */
  readonly all: Offset[] = [];
  private readonly recent: Pin[] = [];
  private staying: (Pin & { rows: number; isPinned: boolean })[] = [];

  on(pageIndex: number): Pin[] {
    return this.recent.filter(({ offset }) => offset.pageIndex === pageIndex);
  }

  holds(offset: Offset): boolean {
    return this.recent.some((pin) => isSamePlace(pin.offset, offset));
  }

  /** Content scrolls away under a fixed part's edge, while the edge of pushed content goes along. */
  learn(before: Explanation, after: Explanation, move: number): void {
    if (!(Math.abs(move) >= minMoveRows)) return;
    const keepsBox = (a: Region, b: Region) =>
      Math.abs(a.box.top - b.box.top) < Math.abs(move) / 2 &&
      Math.abs(a.box.bottom - b.box.bottom) < Math.abs(move) / 2;
    const formerOf = ({ fit }: Region) =>
      [before.main, ...before.regions].filter((old) => isSamePlace(old.fit.offset, fit.offset));
    const stayed = after.regions.filter((region) => formerOf(region).length > 0);
    const kept = stayed.filter((region) => formerOf(region).some((old) => keepsBox(old, region)));
    const isPush = stayed.some((region) => !region.isPinned && !kept.includes(region));

    this.staying = kept
      .filter(({ isPinned }) => isPinned || !isPush)
      .map(({ fit: { offset }, box, isPinned }) => {
        const rowsBefore = this.staying.find((pin) => isAlike(pin, { offset, box }))?.rows ?? 0;
        return { offset, box, isPinned, rows: rowsBefore + Math.abs(move) };
      });
    const { whole } = after.main.fit.view.grid;
    if (this.staying.some(({ box, rows }) => mayBePushedPast(box, rows, whole))) return;
    for (const { offset, box, rows, isPinned } of this.staying) {
      if (isPinned || rows >= minStayedRows) this.add({ offset, box });
    }
  }

  private add(pin: Pin): void {
    if (!this.all.some((other) => isSamePlace(other, pin.offset))) this.all.push(pin.offset);
    const own = this.on(pin.offset.pageIndex);
    const oldest = own.length >= rememberedParts ? own[0] : undefined;
    const outdated = own.find((other) => isAlike(other, pin)) ?? oldest;
    if (outdated) this.recent.splice(this.recent.indexOf(outdated), 1);
    this.recent.push(pin);
  }
}
