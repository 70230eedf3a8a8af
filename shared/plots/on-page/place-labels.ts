// Places the labels of areas so that they hide no area and no other label.
import {
  boxArea,
  boxHeight,
  boxWidth,
  isMostlyIn,
  overlap,
  type Box,
} from '../../common/math/boxes.ts';
import type { Point, Size } from '../../common/math/geometry.ts';
import { clamp } from '../../common/math/statistics.ts';

export interface LabelRequest<Form extends Size> {
  area: Box;
  /** The ways to write its label, from the best to the smallest. */
  forms: Form[];
}

export interface PlacedLabel<Form extends Size> {
  form: Form;
  box: Box;
  /** From the label to its area, if it does not touch it. */
  leader?: [Point, Point];
}

/** A label may lie on its own area, or on one around that, if it covers at most this share. */
const MAX_COVERED_SHARE = 0.1;
/** How far from its area a label may move, in label heights. */
const DISTANCES = [0.6, 1.2, 1.8, 2.4, 3.2, 4];

function boxAt({ x, y }: Point, { width, height }: Size, view: Box): Box {
  const left = clamp(x, view.left, Math.max(view.left, view.right - width));
  const top = clamp(y, view.top, Math.max(view.top, view.bottom - height));
  return { left, top, right: left + width, bottom: top + height };
}

function cornersAround(
  { left, top, right, bottom }: Box,
  { width, height }: Size,
  gap: number,
): Point[] {
  const xs = [left, right - width, (left + right - width) / 2];
  const ys = [top, bottom - height];
  return [
    ...xs.map((x) => ({ x, y: top - height - gap })),
    ...ys.flatMap((y) => [
      { x: left - width - gap, y },
      { x: right + gap, y },
    ]),
    ...xs.map((x) => ({ x, y: bottom + gap })),
  ];
}

function cornersInside({ left, top, right, bottom }: Box, { width, height }: Size): Point[] {
  return [top, bottom - height].flatMap((y) => [left, right - width].map((x) => ({ x, y })));
}

function grown({ left, top, right, bottom }: Box, by: number): Box {
  return { left: left - by, top: top - by, right: right + by, bottom: bottom + by };
}

function leaderOf(box: Box, area: Box): [Point, Point] {
  const from = { x: box.left + boxWidth(box) / 2, y: box.top + boxHeight(box) / 2 };
  const inner = grown(area, -Math.min(boxWidth(area), boxHeight(area), boxHeight(box)) / 4);
  return [
    from,
    { x: clamp(from.x, inner.left, inner.right), y: clamp(from.y, inner.top, inner.bottom) },
  ];
}

function place<Form extends Size>(
  { area, forms }: LabelRequest<Form>,
  view: Box,
  areas: readonly Box[],
  labels: readonly Box[],
): PlacedLabel<Form> | undefined {
  const reach = grown(area, forms[0]!.width + forms[0]!.height * (DISTANCES.at(-1)! + 1));
  const nearAreas = areas.filter((other) => overlap(other, reach));
  const nearLabels = labels.filter((other) => overlap(other, reach));
  const neighbours = nearAreas.filter((other) => !isMostlyIn(area, other));

  function isFree(box: Box): boolean {
    // Rounding must not make a label overlap what it only touches.
    const core = grown(box, -boxHeight(box) / 100);
    const hides = (other: Box) =>
      boxArea(overlap(core, other)) > boxArea(other) * MAX_COVERED_SHARE;
    return (
      ![...nearLabels, ...neighbours].some((other) => overlap(core, other)) &&
      !nearAreas.some(hides)
    );
  }
  const isBesideNeighbour = (box: Box) =>
    neighbours.some((other) => overlap(grown(box, boxHeight(box) / 4), other));
  const freeAt = (corners: Point[], form: Form) =>
    corners.map((corner) => boxAt(corner, form, view)).filter(isFree);

  for (const form of forms) {
    const beside = freeAt(cornersAround(area, form, 0), form);
    // A label between two areas could belong to either, so the inside is better than that.
    const box =
      beside.find((each) => !isBesideNeighbour(each)) ?? freeAt(cornersInside(area, form), form)[0];
    if (box) return { form, box };
    if (beside[0]) return { form, box: beside[0], leader: leaderOf(beside[0], area) };
  }
  const form = forms.at(-1)!;
  const [box] = DISTANCES.flatMap((heights) =>
    freeAt(cornersAround(area, form, heights * form.height), form),
  );
  return box && { form, box, leader: leaderOf(box, area) };
}

/** In the order of the requests. Undefined where there is no room. */
export function placeLabels<Form extends Size>(
  requests: readonly LabelRequest<Form>[],
  view: Box,
): (PlacedLabel<Form> | undefined)[] {
  const areas = requests.map(({ area }) => area);
  const labels: Box[] = [];
  const placed = new Map<LabelRequest<Form>, PlacedLabel<Form>>();
  // Small areas have the fewest possible positions, so they are labelled first.
  for (const request of requests.toSorted((a, b) => boxArea(a.area) - boxArea(b.area))) {
    const found = place(request, view, areas, labels);
    if (!found) continue;
    placed.set(request, found);
    labels.push(found.box);
  }
  return requests.map((request) => placed.get(request));
}
