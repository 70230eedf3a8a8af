// Maps the blank space around content whose surroundings have another size on the page. What lies
// within a card or a paragraph stays within it.
import { boxAround, type Box } from '../../common/math/boxes.ts';
import type { Knots } from '../../screen-map/version-map.ts';
import { BORDER_WIDTH_PX, type Axis, type Border } from '../layout/borders.ts';
import type { Layout, Line } from '../layout/layout.ts';
import { bordersBetween, EDGES, OTHER_AXIS } from '../layout/sections.ts';
import type { Target } from './targets.ts';

/** The space just beside a word belongs to it. */
const BESIDE_PX = 5;
const SAME_GREY_LEVELS = 7;

/** Some content, with the blank space that belongs to it. */
interface Surrounded {
  layout: Layout;
  lines: Line[];
  content: Box;
  area: Box;
}

/** The borders that one crosses from the content to the edge of its area, nearest first. */
function bordersBeside({ layout, content, area }: Surrounded, axis: Axis, end: 0 | 1): Border[] {
  const edge = EDGES[axis][end];
  const outward = end === 0 ? -1 : 1;
  const ends = [content[edge] + outward * BESIDE_PX, area[edge] + outward * BORDER_WIDTH_PX];
  if ((ends[1]! - ends[0]!) * outward <= 0) return [];
  const [first, last] = EDGES[OTHER_AXIS[axis]];
  const middle = (content[first] + content[last]) / 2;
  const crossed = bordersBetween(layout.borders[axis], Math.min(...ends), Math.max(...ends)).filter(
    ({ from, to }) => from <= middle && to >= middle,
  );
  return end === 0 ? crossed.reverse() : crossed;
}

function pairBorders(own: readonly Border[], others: readonly Border[]): Knots {
  let next = 0;
  return own.flatMap((border): Knots => {
    const index = others.findIndex(
      ({ before, after }, at) =>
        at >= next &&
        Math.max(Math.abs(before - border.before), Math.abs(after - border.after)) <=
          SAME_GREY_LEVELS,
    );
    if (index < 0) return [];
    next = index + 1;
    return [[border.at, others[index]!.at]];
  });
}

/** Text that breaks otherwise may stand in the middle of a line or a paragraph of the page. */
function onPage(page: Layout, targets: readonly Target[], withParagraphs: boolean): Surrounded {
  const own = [...new Set(targets.map(({ line }) => line))];
  const lines = withParagraphs ? [...new Set(own.flatMap(({ paragraph }) => paragraph))] : own;
  const content = boxAround([...lines.map(({ box }) => box), ...targets.map(({ to }) => to)]);
  return {
    layout: page,
    lines,
    content,
    area: boxAround([content, ...lines.map(({ area }) => area)]),
  };
}

export interface MarginRequest {
  version: Surrounded;
  page: Layout;
  targets: readonly Target[];
  zoom: number;
}

/** From the outermost knot of some text to the edge of its area, without leaving its paragraph. */
function withinParagraph(
  request: MarginRequest,
  page: Surrounded,
  end: 0 | 1,
  start: Knots[number],
): Knots {
  const edge = EDGES.y[end];
  const outward = end === 0 ? -1 : 1;
  const toEdgePx = (request.version.area[edge] - start[0]) * outward;
  const roomPx = Math.max(0, (page.content[edge] - start[1]) * outward) + 1;
  if (toEdgePx <= 0) return [];
  return [
    [request.version.area[edge], start[1] + outward * Math.min(toEdgePx / request.zoom, roomPx)],
  ];
}

/** The knots from the outermost one of the content, `start`, to the edge of its area. */
export function marginKnots(
  request: MarginRequest,
  axis: Axis,
  end: 0 | 1,
  start: Knots[number],
): Knots {
  const { version, targets, zoom } = request;
  const edge = EDGES[axis][end];
  const outward = end === 0 ? -1 : 1;
  const outerLine = version.lines.at(-end)!;
  const page = onPage(request.page, targets, axis === 'y');
  if (axis === 'y' && outerLine.paragraph.at(-end) !== outerLine)
    return withinParagraph(request, page, end, start);

  const knots: Knots = [start];
  function add([own, other]: Knots[number]): void {
    const [lastOwn, lastOther] = knots.at(-1)!;
    const isWithin = (version.area[edge] - own) * outward >= -BORDER_WIDTH_PX;
    if (isWithin && (own - lastOwn) * outward > 0 && (other - lastOther) * outward > 0)
      knots.push([own, other]);
  }
  const besidePx = outward * BESIDE_PX;
  // A line alone may be one of a list, which looks like a paragraph.
  if (axis === 'y' && outerLine.paragraph.length > 1) {
    add([start[0] + besidePx, start[1] + besidePx / zoom]);
    add([start[0] + besidePx + outward, page.content[edge] + (besidePx + outward) / zoom]);
  }
  pairBorders(bordersBeside(version, axis, end), bordersBeside(page, axis, end)).forEach(add);

  const [lastOwn, lastOther] = knots.at(-1)!;
  const leftPx = (version.area[edge] - lastOwn) * outward;
  const roomPx = Math.max(1, (page.area[edge] - lastOther) * outward);
  add([version.area[edge], lastOther + outward * Math.min(leftPx / zoom, roomPx)]);
  return knots.slice(1);
}
