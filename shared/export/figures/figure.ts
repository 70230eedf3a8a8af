// A picture with its title above and its legend below.
import { moveBox, type Box } from '../../common/math/boxes.ts';
import { clamp } from '../../common/math/statistics.ts';
import type { Chart } from '../../plots/charts/chart.ts';
import { chartPicture } from '../../plots/charts/draw-chart.ts';
import type { ChartPicture, Panel, Picture, PictureView } from '../../plots/on-page/picture.ts';
import { drawLegend } from '../../plots/svg/legend.ts';
import {
  label,
  moved,
  MUTED,
  type Drawing,
  type Shape,
  type Style,
} from '../../plots/svg/shapes.ts';
import { BOLD, widestOf, wrapped } from '../../plots/svg/text.ts';
import type { Caption } from './caption.ts';

/** A part of the page, and its position in the figure. */
export interface PageWindow {
  panel: Panel;
  view: PictureView;
  place: Box;
}

/** In the pixels of a slide that is 1280 wide. Its shapes are drawn over its windows. */
export interface Figure extends Drawing, Caption {
  windows: PageWindow[];
}

/** The size of a figure. Text has the same size in all formats, so that figures match. */
export interface Format {
  width: number;
  margin: number;
  /** Of the whole figure. It grows if the legend or the rows need more. */
  height: number;
  /** Of the picture alone, for figures that are shown side by side. */
  pictureHeight?: number;
}

export const SLIDE: Format = { width: 1280, height: 720, margin: 32 };
export const FONT_SIZES = { title: 28, subtitle: 19, legend: 18, chart: 18, note: 16 };

const GAP = 16;
const MIN_PICTURE_SHARE = 0.5;
const MAX_PICTURE_SHARE = 1.2;

function paragraph(
  text: string,
  width: number,
  style: Style & { fontSize: number; fontWeight?: number },
): Drawing {
  const { fontSize, fontWeight } = style;
  const lines = wrapped(text, width, fontSize, fontWeight);
  const shapes = lines.map((line, row) => label(0, (row * 1.3 + 0.95) * fontSize, line, style));
  return {
    width: widestOf(lines, fontSize, fontWeight),
    height: lines.length * 1.3 * fontSize,
    shapes,
  };
}

function stacked(parts: readonly (Drawing | undefined)[], gap: number) {
  const shapes: Shape[] = [];
  let [width, height] = [0, 0];
  for (const part of parts) {
    if (!part?.height) continue;
    const top = height && height + gap;
    shapes.push(...moved(part.shapes, 0, top));
    width = Math.max(width, part.width);
    height = top + part.height;
  }
  return { shapes, width, height };
}

/** Lays out the caption, legend and note, and returns the space that is left for the picture. */
export function layOutSurround(caption: Caption, { legend, note = '' }: Picture, format: Format) {
  const { margin } = format;
  const width = format.width - 2 * margin;
  const head = stacked(
    [
      paragraph(caption.title, width, { fontSize: FONT_SIZES.title, fontWeight: BOLD }),
      paragraph(caption.subtitle, width, { fontSize: FONT_SIZES.subtitle, fill: MUTED }),
    ],
    2,
  );
  const foot = stacked(
    [
      legend && drawLegend(legend, width, FONT_SIZES.legend),
      paragraph(note, width, { fontSize: FONT_SIZES.note, fill: MUTED }),
    ],
    8,
  );
  const edge = margin * 0.75;
  const above = edge + (head.height && head.height + GAP);
  const below = edge + (foot.height && foot.height + GAP);
  const free = format.height - above - below;
  const least = format.height * MIN_PICTURE_SHARE;
  const fits = free >= least;
  // A legend that makes the figure taller has many entries, so the picture needs more room too.
  const left = fits ? free : Math.min(2 * least - free, format.height * MAX_PICTURE_SHARE);
  const room = { width, height: format.pictureHeight ?? left };

  /** With `isFilled`, the figure has the format's size and the picture is centred. */
  function around(picture: Drawing & { windows?: PageWindow[] }, isFilled: boolean): Figure {
    const height = isFilled && fits ? Math.max(room.height, picture.height) : picture.height;
    const [dx, dy] = [
      margin + (isFilled ? (width - picture.width) / 2 : 0),
      above + (height - picture.height) / 2,
    ];
    const shapes = [
      ...moved(head.shapes, margin, edge),
      ...moved(picture.shapes, dx, dy),
      ...moved(
        foot.shapes,
        Math.min(dx, margin + Math.max(0, width - foot.width)),
        above + height + GAP,
      ),
    ];
    return {
      ...caption,
      width: format.width,
      height: Math.round(above + height + below),
      shapes: shapes.filter(({ text }) => text !== ''),
      windows: (picture.windows ?? []).map((each) => ({
        ...each,
        place: moveBox(each.place, dx, dy),
      })),
    };
  }
  return { room, around };
}

export function chartFigure(picture: ChartPicture, caption: Caption, format = SLIDE): Figure {
  const { room, around } = layOutSurround(caption, picture, format);
  const [minHeight, maxHeight] = picture.heights(FONT_SIZES.chart);
  const size = { width: room.width, height: clamp(room.height, minHeight, maxHeight) };
  return around({ ...size, shapes: picture.draw(size, FONT_SIZES.chart) }, false);
}

/** The figure of a chart that an analysis describes as data. */
export function figureOfChart(chart: Chart, title = chart.title): Figure {
  return chartFigure(chartPicture(chart), { title, subtitle: chart.subtitle ?? '' });
}
