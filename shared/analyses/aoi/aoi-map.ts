// The AOIs on the page, each with its value of one measure.
import { boxOfAoi, outlineOf } from '../../aois/aoi.ts';
import {
  boxArea,
  boxHeight,
  boxWidth,
  isMostlyIn,
  overlap,
  type Box,
} from '../../common/math/boxes.ts';
import type { Size } from '../../common/math/geometry.ts';
import { clamp } from '../../common/math/statistics.ts';
import type { PictureInput } from '../../plots/on-page/kind.ts';
import type { PagePicture, PictureView } from '../../plots/on-page/picture.ts';
import { label, path, rect, type Shape } from '../../plots/svg/shapes.ts';
import { BOLD, inkOn, textWidth } from '../../plots/svg/text.ts';
import { estimateOf, formatMean, measureNamed, whoCounts } from './estimate.ts';
import { MEASURE_TITLES } from './measure-titles.ts';
import { measuresOfPicture } from './page-measures.ts';

type Measured = PictureInput['aois'][number] & { value: string };

const FONT_SIZE = 16;
/** With more, the labels would hide the page and the legend fill several slides. */
const MAX_LABELLED = 100;

function outlineShapes(aoi: Measured, { unitPx }: PictureView): Shape[] {
  const d = `M${outlineOf(aoi).join('L')}Z`;
  const { top, bottom } = boxOfAoi(aoi);
  const rows = [top - 3 * unitPx, bottom + 3 * unitPx] as const;
  const edge = { strokeLinejoin: 'round', strokeWidth: 2.5 * unitPx };
  return [
    // The white edge keeps the outline visible on a page of the same colour.
    path(d, { ...edge, fill: 'none', stroke: '#fff', strokeWidth: 4.5 * unitPx }, ...rows),
    path(d, { ...edge, fill: aoi.colour, fillOpacity: 0.16, stroke: aoi.colour }, ...rows),
  ];
}

/** Possible positions for a label: beside the visible part of the AOI, or inside its corners. */
function positionsFor({ width, height }: Size, shown: Box, view: Box): Box[] {
  const { left, top, right, bottom } = shown;
  const rows = [top - height, bottom, top, bottom - height];
  const corners = [
    ...rows.flatMap((y) => [left, right - width].map((x) => ({ x, y }))),
    { x: right, y: top },
    { x: left - width, y: top },
  ];
  return corners.map((corner) => {
    const x = clamp(corner.x, view.left, Math.max(view.left, view.right - width));
    const y = clamp(corner.y, view.top, Math.max(view.top, view.bottom - height));
    return { left: x, top: y, right: x + width, bottom: y + height };
  });
}

/**
 * The longest label that overlaps no other label, and no other AOI that it could be confused with.
 * The number is always shown. The legend has the name and the value.
 */
function chooseLabel(aoi: Measured, shown: Box, view: PictureView, labels: Box[], others: Box[]) {
  const fontSize = FONT_SIZE * view.unitPx;
  const { number, name, value } = aoi;
  const texts = [`${number} · ${name} · ${value}`, `${number} · ${value}`, `${number}`];
  const choices = texts.flatMap((text, index) => {
    const size = {
      width: textWidth(text, fontSize, BOLD) + fontSize * 0.7,
      height: fontSize * 1.45,
    };
    const isLast = index === texts.length - 1;
    if (!isLast && size.width > boxWidth(view.box)) return [];
    const positions = positionsFor(size, shown, view.box);
    const isClear = (box: Box) =>
      others.every((other) => boxArea(overlap(box, other)) < boxArea(box) / 10);
    const clear = positions.filter(isClear);
    return (isLast ? [...clear, ...positions] : clear).map((box) => ({ text, box, fontSize }));
  });
  const isFree = ({ box }: { box: Box }) => labels.every((other) => !overlap(box, other));
  return choices.find(isFree) ?? choices.at(-1)!;
}

function labelShapes(aois: readonly Measured[], view: PictureView): Shape[] {
  const inView = aois.flatMap((aoi) => {
    const shown = overlap(boxOfAoi(aoi), view.box);
    // Skip a thin strip of an AOI that continues in the next column: the label would hide it.
    const isThinStrip =
      shown && boxHeight(shown) < 2 * FONT_SIZE * view.unitPx && !isMostlyIn(boxOfAoi(aoi), shown);
    return shown && !isThinStrip ? [{ aoi, shown }] : [];
  });
  const labels: Box[] = [];
  // Small AOIs have the fewest possible positions, so they are labelled first.
  return inView
    .sort((a, b) => boxArea(a.shown) - boxArea(b.shown))
    .flatMap(({ aoi, shown }) => {
      const others = inView.map((each) => each.shown).filter((other) => !isMostlyIn(shown, other));
      const { text, box, fontSize } = chooseLabel(aoi, shown, view, labels, others);
      labels.push(box);
      const { left, top, right, bottom } = box;
      const style = { fontSize, fontWeight: BOLD, fill: inkOn(aoi.colour), textAnchor: 'middle' };
      return [
        rect(left, top, right - left, bottom - top, { fill: aoi.colour, rx: fontSize / 6 }),
        label((left + right) / 2, (top + bottom) / 2 + fontSize * 0.36, text, style),
      ];
    });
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
    legend: {
      title: measure === 'looked' ? title : `${title}, mean of ${whoCounts(measure)}`,
      entries,
    },
  };
}
