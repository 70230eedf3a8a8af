// A wireframe or a list of blank cards looks the same at several offsets. The position of the
// scrollbar's thumb decides between them.
import { firstIndexWhere } from '../../common/math/search.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { Place } from '../frame-map/main-offset.ts';
import { isClear, type Observation } from '../frame-map/observation.ts';
import { fitThumbLine, type ThumbAtOffset, type ThumbLine } from '../scrollbar/thumb-line.ts';

const { rivalWithin } = TUNING.deciding;
const { maxResidualRows } = TUNING.scrollbar;

/** An observation that matches at only one offset. */
interface Anchor extends ThumbAtOffset {
  frame: number;
  pageIndex: number;
}

interface Scrollbar {
  line: ThumbLine;
  anchors: Anchor[];
}

function anchorOf(observation: Observation): Anchor[] {
  const { frame, places, thumbRow } = observation;
  if (thumbRow === undefined || places.length !== 1 || !isClear(observation)) return [];
  return [{ frame, thumbRow, pageIndex: places[0]!.pageIndex, scrollY: places[0]!.dy }];
}

function scrollbarOf(anchors: Anchor[]): Scrollbar | undefined {
  const line = fitThumbLine(anchors);
  // Without a scrollbar, the content at the screen's edge moves in the opposite direction.
  return line && line.slope > 0 ? { line, anchors } : undefined;
}

/** The thumb moves when a page grows, so the line must fit just before and just after the frame. */
function fitsAround({ line, anchors }: Scrollbar, frame: number): boolean {
  const next = firstIndexWhere(anchors.length, (index) => anchors[index]!.frame > frame);
  const nearest = anchors.slice(Math.max(0, next - 1), next + 1);
  return nearest.every((anchor) => line.residualOf(anchor) <= maxResidualRows);
}

/** The tolerance grows with the thumb's distance from the fitted range. */
function slackRows({ rows: [first, last] }: ThumbLine, thumbRow: number): number {
  const beyond = Math.max(0, first - thumbRow, thumbRow - last);
  return maxResidualRows * (1 + (2 * beyond) / (last - first));
}

/**
 * The only place that the thumb allows. Undefined if the thumb is too imprecise to separate them.
 */
function placeByThumb(places: Place[], line: ThumbLine, thumbRow: number): Place | undefined {
  const slack = slackRows(line, thumbRow);
  const [best, next] = places
    .map((place) => ({ place, residual: line.residualOf({ scrollY: place.dy, thumbRow }) }))
    .sort((a, b) => a.residual - b.residual);
  const apartRows = Math.abs(best!.place.dy - next!.place.dy) * line.slope;
  return best!.residual <= slack && apartRows > 2 * slack ? best!.place : undefined;
}

/**
 * Where a frame matches at several places of one page, penalises those that the scrollbar excludes.
 */
export function breakTiesByScrollbar(observations: readonly Observation[]): Observation[] {
  const anchorsOfPages = Map.groupBy(observations.flatMap(anchorOf), (each) => each.pageIndex);
  const scrollbars = new Map(
    [...anchorsOfPages].map(([pageIndex, anchors]) => [pageIndex, scrollbarOf(anchors)]),
  );
  return observations.map((observation) => {
    const { frame, places, thumbRow } = observation;
    if (places.length < 2 || thumbRow === undefined) return observation;
    const { pageIndex } = places[0]!;
    const scrollbar = scrollbars.get(pageIndex);
    const isOnePage = places.every((place) => place.pageIndex === pageIndex);
    if (!scrollbar || !isOnePage || !fitsAround(scrollbar, frame)) return observation;
    const allowed = placeByThumb(places, scrollbar.line, thumbRow);
    if (!allowed) return observation;
    const weighed = places.map((place) =>
      place === allowed ? place : { ...place, deficit: place.deficit + 2 * rivalWithin },
    );
    return { ...observation, places: weighed };
  });
}
