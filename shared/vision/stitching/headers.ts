import { median, quantile } from '../../common/math/statistics.ts';
import type { GreyImage } from '../pixels/strips.ts';
import { DIFFERENT, type StitchView } from './views.ts';

/** A header's height over a range of offsets. */
export interface HeaderState {
  height: number;
  lastScrollY: number;
}

const MIN_HEIGHT_PX = 16;
const SAME_HEIGHT_PX = 10;
const MAX_STATES = 4;
/** Of the views. In more, a header that is higher than its state is no accident. */
const MAX_UNEXPLAINED_SHARE = 0.15;

/** Whether a row of a view shows the page, hides it, or is blank and could do either. */
function classifyRow(
  { scrollY, grey }: StitchView,
  page: GreyImage,
  row: number,
): 'shown' | 'hidden' | 'blank' {
  const { width, pixels } = grey;
  let [differing, edges, keptEdges] = [0, 0, 0];
  for (let x = 0; x < width; x++) {
    const at = row * width + x;
    const pageAt = at + scrollY * width;
    if (Math.abs(pixels[at]! - page.pixels[pageAt]!) > DIFFERENT) differing++;
    const edge = page.pixels[pageAt + width]! - page.pixels[pageAt]!;
    if (!(Math.abs(edge) > DIFFERENT)) continue;
    edges++;
    if (Math.abs(pixels[at + width]! - pixels[at]! - edge) < Math.abs(edge) * 0.6) keptEdges++;
  }
  if (differing > width * 0.5 || (edges >= 8 && keptEdges < edges * 0.15)) return 'hidden';
  return keptEdges >= 5 && keptEdges > edges * 0.5 ? 'shown' : 'blank';
}

/** The smallest and the largest possible height of the header in this view. */
function heightRange(view: StitchView, page: GreyImage): [least: number, most: number] {
  const limit = Math.floor(view.grey.height / 2);
  let least = 0;
  for (let row = 0; row < limit; row++) {
    const state = classifyRow(view, page, row);
    if (state === 'shown') return [least, row + 1];
    if (state === 'hidden') least = row + 1;
  }
  // Something covers half the screen, such as a dialog. The header cannot be measured.
  return [0, limit];
}

/** Views that agree on the header's height. */
interface Group {
  scrollYs: number[];
  minHeights: number[];
  maxHeights: number[];
}

/**
 * Uses quantiles, because blank rows make some views measure too little, and chance a few too much.
 */
function rangeOf({ minHeights, maxHeights }: Group): [least: number, most: number] {
  const most = quantile(maxHeights, 0.1);
  return [Math.min(most, quantile(minHeights, 0.7)), most];
}

function joinAlike(groups: Group[]): Group[] {
  const joined: Group[] = [];
  for (const group of groups) {
    const last = joined.at(-1);
    const [least, most] = rangeOf(group);
    const [lastLeast, lastMost] = last ? rangeOf(last) : [NaN, NaN];
    if (last && least <= lastMost + SAME_HEIGHT_PX && most >= lastLeast - SAME_HEIGHT_PX) {
      for (const list of ['scrollYs', 'minHeights', 'maxHeights'] as const)
        last[list].push(...group[list]);
    } else {
      joined.push(group);
    }
  }
  return joined;
}

function stateOf({ scrollYs }: Group, height: number): HeaderState {
  return { height: height < MIN_HEIGHT_PX ? 0 : Math.round(height), lastScrollY: scrollYs.at(-1)! };
}

/** The header's states by increasing offset. Views are sorted by offset. */
export function findHeaderStates(views: readonly StitchView[], page: GreyImage): HeaderState[] {
  const single = views.map((view): Group => {
    const [least, most] = heightRange(view, page);
    return { scrollYs: [view.scrollY], minHeights: [least], maxHeights: [most] };
  });
  // A height seen only once is a transition. After it is removed, its neighbours may merge.
  const groups = joinAlike(
    joinAlike(structuredClone(single)).filter(({ scrollYs }) => scrollYs.length >= 2),
  );
  const states = groups.map((group) => stateOf(group, rangeOf(group)[0]));
  const isExplained = (view: Group) =>
    view.minHeights[0]! <= headerHeightAt(states, view.scrollYs[0]!) + MIN_HEIGHT_PX;
  const unexplained = single.filter((view) => !isExplained(view));
  if (groups.length <= MAX_STATES && unexplained.length <= single.length * MAX_UNEXPLAINED_SHARE)
    return states;

  // The header depends on the direction of scrolling, not on the offset. So each view may have it,
  // unless its first rows show the page.
  const heights = single.map(({ minHeights }) => minHeights[0]!);
  const fullHeight = median(heights.filter((height) => height >= MIN_HEIGHT_PX)) || 0;
  return single.map((view) => {
    const [least, most] = rangeOf(view);
    return stateOf(view, most < MIN_HEIGHT_PX ? 0 : Math.max(least, fullHeight));
  });
}

/**
 * The header's height at an offset. Each state applies up to the last offset at which it was seen.
 */
export function headerHeightAt(states: readonly HeaderState[], scrollY: number): number {
  return (states.find(({ lastScrollY }) => scrollY <= lastScrollY) ?? states.at(-1))?.height ?? 0;
}
