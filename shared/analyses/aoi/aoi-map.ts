// The AOIs on the page, each with its value of one measure.
import { boxOfAoi, outlineOf } from '../../aois/aoi.ts';
import { boxHeight, boxWidth, isMostlyIn, overlap } from '../../common/math/boxes.ts';
import { clamp } from '../../common/math/statistics.ts';
import type { PictureInput } from '../../plots/on-page/kind.ts';
import type { PagePicture, PictureView } from '../../plots/on-page/picture.ts';
import { placeLabels } from '../../plots/on-page/place-labels.ts';
import { label, line, path, rect, type Shape } from '../../plots/svg/shapes.ts';
import { BOLD, inkOn, textWidth } from '../../plots/svg/text.ts';
import { estimateOf, formatMean, measureNamed, whoCounts } from './estimate.ts';
import { MEASURE_TITLES } from './measure-titles.ts';
import { measuresOfPicture } from './page-measures.ts';

type Measured = PictureInput['aois'][number] & { value: string };

const FONT_SIZE = 16;
const SMALL_FONT_SIZE = 11;
/** With more, the legend would fill several slides. */
const MAX_LABELLED = 100;
/** With more, names and values would hide a page that is drawn smaller. The legend has them. */
const MAX_NAMED = 4;
/** With more, every number is small, unless the page is near its full size. */
const MAX_LARGE = 30;
const MAX_UNIT_FOR_LARGE_PX = 1.5;

const CROWDED_NOTE =
  'An AOI has no number where a number would hide other AOIs. To see it, show a smaller part of the page.';

function outlineShapes(aoi: Measured, { unitPx }: PictureView): Shape[] {
  const d = `M${outlineOf(aoi).join('L')}Z`;
  const box = boxOfAoi(aoi);
  const rows = [box.top - 3 * unitPx, box.bottom + 3 * unitPx] as const;
  // A wide line would fill a small AOI.
  const linePx = clamp(Math.min(boxWidth(box), boxHeight(box)) / 16, unitPx, 2.5 * unitPx);
  const edge = { strokeLinejoin: 'round', strokeWidth: linePx };
  return [
    // The white edge keeps the outline visible on a page of the same colour.
    path(d, { ...edge, fill: 'none', stroke: '#fff', strokeWidth: 1.8 * linePx }, ...rows),
    path(d, { ...edge, fill: aoi.colour, fillOpacity: 0.16, stroke: aoi.colour }, ...rows),
  ];
}

function formsOf({ number, name, value }: Measured, count: number, { unitPx, box }: PictureView) {
  function formOf(text: string, size: number) {
    const fontSize = size * unitPx;
    return {
      text,
      fontSize,
      width: textWidth(text, fontSize, BOLD) + fontSize * 0.6,
      height: fontSize * 1.35,
    };
  }
  const isFullSize = unitPx <= 1;
  const named = [`${number} · ${name} · ${value}`, `${number} · ${value}`]
    .map((text) => formOf(text, FONT_SIZE))
    .filter(({ width }) => width <= boxWidth(box));
  return [
    ...(isFullSize || count <= MAX_NAMED ? named : []),
    ...(unitPx <= MAX_UNIT_FOR_LARGE_PX || count <= MAX_LARGE
      ? [formOf(String(number), FONT_SIZE)]
      : []),
    formOf(String(number), SMALL_FONT_SIZE),
  ];
}

function labelShapes(aois: readonly Measured[], view: PictureView): Shape[] {
  const requests = aois.flatMap((aoi) => {
    const area = overlap(boxOfAoi(aoi), view.box);
    // Skip a thin strip of an AOI that continues in the next column: the label would hide it.
    const isThinStrip =
      area && boxHeight(area) < 2 * FONT_SIZE * view.unitPx && !isMostlyIn(boxOfAoi(aoi), area);
    return area && !isThinStrip
      ? [{ colour: aoi.colour, area, forms: formsOf(aoi, aois.length, view) }]
      : [];
  });
  const placed = placeLabels(requests, view.box).flatMap((each, index) =>
    each ? [{ ...each, colour: requests[index]!.colour }] : [],
  );
  const leaders = placed.flatMap(({ leader, colour }) => {
    if (!leader) return [];
    const [from, to] = leader;
    return [line(from.x, from.y, to.x, to.y, { stroke: colour, strokeWidth: 1.2 * view.unitPx })];
  });
  const labels = placed.flatMap(({ form: { text, fontSize, width, height }, box, colour }) => {
    const style = { fontSize, fontWeight: BOLD, fill: inkOn(colour), textAnchor: 'middle' };
    return [
      rect(box.left, box.top, width, height, { fill: colour, rx: fontSize / 6 }),
      label(box.left + width / 2, box.top + height / 2 + fontSize * 0.36, text, style),
    ];
  });
  return [...leaders, ...labels];
}

export function aoiMap(input: PictureInput): PagePicture {
  const measure = measureNamed(input.spec.measure);
  const rows = measuresOfPicture(input).summary.filter(({ group }) => group === '');
  const aois = input.aois.map((aoi) => {
    const { mean } = estimateOf(rows[aoi.number - 1]!.people, measure);
    return { ...aoi, value: formatMean(mean, measure) };
  });
  const isLabelled = aois.length <= MAX_LABELLED;
  const marks = (view: PictureView) => [
    ...aois.flatMap((aoi) => outlineShapes(aoi, view)),
    ...(isLabelled ? labelShapes(aois, view) : []),
  ];
  if (!isLabelled) {
    const note = `${aois.length} AOIs are too many to label. Choose up to ${MAX_LABELLED} to see their values.`;
    return { title: 'AOIs', panels: [{ marks }], note };
  }
  const title = MEASURE_TITLES[measure];
  const entries = aois.map(({ name, colour, number, value }) => ({
    label: name,
    badge: String(number),
    colour,
    value,
  }));
  return {
    title: `${title} by AOI`,
    panels: [{ marks }],
    labelsItself: true,
    note: aois.length > MAX_LARGE ? CROWDED_NOTE : undefined,
    legend: {
      title: measure === 'looked' ? title : `${title}, mean of ${whoCounts(measure)}`,
      entries,
    },
  };
}
