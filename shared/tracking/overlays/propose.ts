import type { FixedArea, FixedBundle } from '../../correction/fixed-areas.ts';
import { moveRect, rectHeight, rectWidth, type Rect } from '../../math/geometry.ts';
import type { GreyImage } from '../strips.ts';
import { findHeaderStates, type HeaderState } from './headers.ts';
import { findPatches } from './patches.ts';
import { isMostlyCovered, NEAR_TOP_PX, type View } from './views.ts';

export interface FixedAreaProposal {
  bundles: FixedBundle[];
  notes: string[];
}

/** Anything smaller is the pointer. */
const MIN_SIZE = { width: 44, height: 24 };

function difference(
  { grey }: View,
  page: GreyImage,
  [left, top, right, bottom]: Rect,
  scrollY: number,
) {
  let total = 0;
  for (let y = top; y <= bottom; y++) {
    for (let at = y * grey.width + left; at <= y * grey.width + right; at++) {
      total += Math.abs(grey.pixels[at]! - (page.pixels[at + scrollY * grey.width] ?? 0));
    }
  }
  return total;
}

function headerBundles(states: HeaderState[], viewport: Rect): FixedBundle[] {
  return states.flatMap(({ height, lastScrollY }, index) => {
    if (height === 0) return [];
    const [before, after] = [states[index - 1], states[index + 1]];
    const when = {
      ...(before && { scroll_min: before.lastScrollY + 1 }),
      ...(after && { scroll_max: lastScrollY }),
    };
    const page: Rect = [0, 0, rectWidth(viewport) - 1, height - 1];
    const areas = [{ screen: moveRect(page, viewport[0], viewport[1]), page }];
    return [before || after ? { when, areas } : { areas }];
  });
}

/**
 * Proposes fixed areas from what stays still while the page moves. The views and the page span
 * `widthPx` screen pixels from the viewport's left edge.
 */
export function proposeFixedAreas(
  allViews: readonly View[],
  page: GreyImage,
  viewport: Rect,
  widthPx: number,
): FixedAreaProposal {
  const views = allViews.filter(
    (view) => view.scrollY >= NEAR_TOP_PX && !isMostlyCovered(view, page),
  );
  if (views.length < 3) {
    return {
      bundles: [],
      notes: ['The page is scrolled too little in this video to tell what is fixed.'],
    };
  }
  const states = findHeaderStates(views, page);
  const pxPerColumn = widthPx / page.width;
  const maxScrollY = Math.max(0, page.height - rectHeight(viewport));

  const areas = findPatches(views, page, states).flatMap((patch): FixedArea[] => {
    const [left, top, right, bottom] = patch;
    const rect: Rect = [
      Math.floor(left * pxPerColumn),
      top,
      Math.ceil((right + 1) * pxPerColumn) - 1,
      bottom,
    ];
    if (rectWidth(rect) < MIN_SIZE.width || rectHeight(rect) < MIN_SIZE.height) return [];
    // Screenshot tools draw a fixed part either in the first screen or in the last.
    const [inFirst, inLast] = [0, maxScrollY].map((y) => difference(views.at(-1)!, page, patch, y));
    const pageRect = moveRect(rect, 0, inLast! < inFirst! * 0.5 ? maxScrollY : 0);
    return [{ screen: moveRect(rect, viewport[0], viewport[1]), page: pageRect }];
  });

  const notes = states.slice(1).map(({ height, firstScrollY }, index) => {
    const before = states[index]!;
    return `The header changes from ${before.height} to ${height} px between offsets ${before.lastScrollY} and ${firstScrollY}.`;
  });
  const bundles = [...headerBundles(states, viewport), ...(areas.length > 0 ? [{ areas }] : [])];
  return {
    bundles,
    notes: bundles.length > 0 ? notes : ['Nothing stays fixed while this page scrolls.'],
  };
}
