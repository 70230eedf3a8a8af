// Finds sticky columns. Such a column appears at many rows of its page, but the stitched image must
// have it only once, where it first appears.
import { giveWay } from '../../common/give-way.ts';
import type { PixelRect } from '../../common/math/geometry.ts';
import { extentOf, maxBy, spread } from '../../common/math/statistics.ts';
import { TILE_ROWS } from '../matching/tiles.ts';
import { DIFFERENT, NEAR_TOP_PX, type StitchView } from './views.ts';

export interface StickyColumn {
  /** The bounding box of its text in `view`. */
  box: PixelRect;
  view: StitchView;
  /** For each view that shows it, how many rows lower it is there. */
  shifts: Map<StitchView, number>;
  /** Added to a row of the box, this gives its row in the page. */
  homeY: number;
}

/** What happened to an edge of one view in the next view. */
const EDGE_STATE = { none: 0, gone: 1, inPlace: 2, fixed: 3 };
/**
 * A run of pixel columns has the index of its first. Columns that scroll with the page have this.
 */
const SCROLLING = -1;
/** Anything shorter is a button or a ribbon. */
const MIN_TILE_ROWS = 5;
const MAX_WIDTH_SHARE = 0.4;
/** A pixel column scrolls with the page if it has lost this many edges, and more than it kept. */
const MIN_GONE = 4;
const MARGIN = { columns: 2, rows: 10 };
const MAX_PROBES = 300;
const MIN_FOUND = { probes: 40, share: 0.6 };
const MIN_FIXED_OFFSETS = 3;

function edgeAt({ grey }: StitchView, at: number): number {
  return grey.pixels[at + grey.width]! - grey.pixels[at]!;
}

/** False outside the view. */
function hasEdge(view: StitchView, at: number, edge: number): boolean {
  return Math.abs(edgeAt(view, at) - edge) < Math.abs(edge) / 2;
}

/** On a page with repeated content, an edge can be both in place and moved. That is not `fixed`. */
function edgeStates(view: StitchView, next: StitchView): Uint8Array {
  const moved = (next.scrollY - view.scrollY) * view.grey.width;
  return view.grey.pixels.map((_, at) => {
    const edge = edgeAt(view, at);
    if (!(Math.abs(edge) > DIFFERENT)) return EDGE_STATE.none;
    if (!hasEdge(next, at, edge)) return EDGE_STATE.gone;
    return at >= moved && !hasEdge(next, at - moved, edge) ? EDGE_STATE.fixed : EDGE_STATE.inPlace;
  });
}

/** Counts the edges that are gone and kept, for each row or column that `lineOf` returns. */
function countByLine(states: Uint8Array, edges: readonly number[], lineOf: (at: number) => number) {
  const lines: { gone: number; kept: number }[] = [];
  for (const at of edges)
    (lines[lineOf(at)] ??= { gone: 0, kept: 0 })[
      states[at] === EDGE_STATE.gone ? 'gone' : 'kept'
    ]++;
  return (line: number) => lines[line] ?? { gone: 0, kept: 0 };
}

/** The edges that stayed, for each run of pixel columns that does not scroll. */
function fixedRuns(view: StitchView, next: StitchView): number[][] {
  const { width } = view.grey;
  const states = edgeStates(view, next);
  const edges: number[] = [];
  states.forEach((state, at) => state !== EDGE_STATE.none && edges.push(at));
  const tileRowOf = (at: number) => Math.floor(at / width / TILE_ROWS);

  const inColumn = countByLine(states, edges, (at) => at % width);
  const scrolls = (x: number) => inColumn(x).gone >= Math.max(MIN_GONE, inColumn(x).kept + 1);
  const runOf: number[] = [];
  for (let x = 0; x < width; x++) {
    const goesOn = x > 0 && runOf[x - 1] !== SCROLLING;
    runOf.push(scrolls(x) ? SCROLLING : goesOn ? runOf[x - 1]! : x);
  }
  const groups = Map.groupBy(edges, (at) => runOf[at % width]!);
  const inScrolling = countByLine(states, groups.get(SCROLLING) ?? [], tileRowOf);
  groups.delete(SCROLLING);
  const rowOf = (at: number) => Math.floor(at / width);
  const inRow = countByLine(states, edges, rowOf);

  return [...groups.values()]
    .map((own) => {
      const inRun = countByLine(states, own, tileRowOf);
      // Some edges of any text stay by chance. In a bar across the screen, all edges stay.
      const isFixed = (row: number) =>
        inRun(row).kept > 2 * inRun(row).gone &&
        inScrolling(row).kept <= inScrolling(row).gone + MIN_GONE;
      // A header's edge is wider than any column. It would stretch a chat box into a column.
      const isOnBar = (at: number) => inRow(rowOf(at)).kept > width * MAX_WIDTH_SHARE;
      return own.filter(
        (at) => states[at] !== EDGE_STATE.gone && isFixed(tileRowOf(at)) && !isOnBar(at),
      );
    })
    .filter((own) => {
      const fixed = own.filter((at) => states[at] === EDGE_STATE.fixed);
      return new Set(fixed.map(tileRowOf)).size >= MIN_TILE_ROWS;
    });
}

function boxAround(edges: readonly number[], { grey: { width, height } }: StitchView): PixelRect {
  const [left, right] = extentOf(edges.map((at) => at % width));
  const [top, bottom] = extentOf(edges.map((at) => Math.floor(at / width)));
  return [
    Math.max(0, left - MARGIN.columns),
    Math.max(0, top - MARGIN.rows),
    Math.min(width - 1, right + MARGIN.columns),
    Math.min(height - 1, bottom + MARGIN.rows),
  ];
}

/** How many rows lower another view has these edges of the first, if it has them. */
function shiftIn(
  other: StitchView,
  view: StitchView,
  probes: readonly number[],
): number | undefined {
  const { width, height, pixels } = view.grey;
  const edges = probes.map((at) => edgeAt(view, at));
  function foundAt(rows: number): number {
    let [inside, found] = [0, 0];
    probes.forEach((at, index) => {
      const to = at + rows * width;
      if (to < 0 || to >= pixels.length - width) return;
      inside++;
      if (hasEdge(other, to, edges[index]!)) found++;
    });
    return found >= Math.max(MIN_FOUND.probes, inside * MIN_FOUND.share) ? found : 0;
  }
  if (foundAt(0) >= probes.length * 0.9) return 0;
  const best = maxBy(
    Array.from({ length: 2 * height }, (_, step) => step - height),
    foundAt,
  )!;
  return foundAt(best) > 0 ? best : undefined;
}

async function followColumn(
  { view, edges, box }: { view: StitchView; edges: number[]; box: PixelRect },
  views: readonly StitchView[],
): Promise<StickyColumn | undefined> {
  if (box[2] - box[0] > view.grey.width * MAX_WIDTH_SHARE) return undefined;
  const probes = spread(edges, MAX_PROBES);
  const found: [StitchView, number][] = [];
  for (const other of views) {
    await giveWay();
    const rows = shiftIn(other, view, probes);
    if (rows !== undefined) found.push([other, rows]);
  }
  const unmoved = found.filter(([, rows]) => Math.abs(rows) <= 1);
  if (new Set(unmoved.map(([{ scrollY }]) => scrollY)).size < MIN_FIXED_OFFSETS) return undefined;
  const [homeY] = extentOf(found.map(([{ scrollY }, rows]) => scrollY + rows));
  return { box, view, shifts: new Map(found), homeY };
}

/** Views are sorted by offset. */
export async function findStickyColumns(views: readonly StitchView[]): Promise<StickyColumn[]> {
  const candidates = [];
  for (const [index, view] of views.entries()) {
    const next = views[index + 1];
    if (!next || next.scrollY - view.scrollY < NEAR_TOP_PX) continue;
    await giveWay();
    for (const edges of fixedRuns(view, next))
      candidates.push({ view, edges, box: boxAround(edges, view) });
  }
  const tried: PixelRect[] = [];
  const columns: StickyColumn[] = [];
  for (const candidate of candidates.sort((a, b) => b.edges.length - a.edges.length)) {
    const { box } = candidate;
    if (tried.some((other) => other[0] <= box[2] && other[2] >= box[0])) continue;
    tried.push(box);
    const column = await followColumn(candidate, views);
    if (column) columns.push(column);
  }
  return columns;
}
