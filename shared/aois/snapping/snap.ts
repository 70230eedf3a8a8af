import { boxArea, boxHolds, overlapShare, type Box } from '../../common/math/boxes.ts';
import type { Point } from '../../common/math/geometry.ts';
import { liesIn } from './contents.ts';
import type { PageElement } from './elements.ts';

/** A tall page is analysed in strips of this many page rows, with a margin above and below. */
export const STRIP = { rowsPx: 1500, marginPx: 1200 };
/** A click this close to a line of text selects that text. */
const TEXT_REACH_PX = 4;
/** Boxes that overlap this much are the same element. */
const SAME_SHARE = 0.93;

export function stripAt(pageY: number): number {
  return Math.max(0, Math.floor(pageY / STRIP.rowsPx));
}

export function isSameBox(a: Box, b: Box): boolean {
  return overlapShare(a, b) >= SAME_SHARE;
}

function isAt(element: PageElement, point: Point): boolean {
  const reach = element.kind === 'text' ? TEXT_REACH_PX : 0;
  const { left, top, right, bottom } = element;
  return boxHolds(
    { left: left - reach, top: top - reach, right: right + reach, bottom: bottom + reach },
    point,
  );
}

function smallestOf(elements: PageElement[]): PageElement | undefined {
  return elements.sort((a, b) => boxArea(a) - boxArea(b))[0];
}

/** The element that a click selects. */
export function elementAt(elements: readonly PageElement[], point: Point): PageElement | undefined {
  return smallestOf(elements.filter((each) => each.kind !== 'group' && isAt(each, point)));
}

/** The next larger thing, such as the card around a picture. */
export function elementAround(elements: readonly PageElement[], box: Box): PageElement | undefined {
  const holders = elements.filter((each) => liesIn(box, each) && boxArea(each) > boxArea(box));
  const larger = holders.filter((each) => !isSameBox(each, box));
  const group = smallestOf(larger.filter(({ kind }) => kind === 'group'));
  const other = smallestOf(larger.filter(({ kind }) => kind !== 'group'));
  // A card that is not much larger than its picture and text is preferred to their group.
  return group && (!other || boxArea(other) > 2 * boxArea(group)) ? group : other;
}
