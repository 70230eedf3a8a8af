// Fits a page, or a part of it, into a figure.
import { range } from 'd3-array';
import { boxHeight, boxWidth, type Box } from '../../common/math/boxes.ts';
import type { Size } from '../../common/math/geometry.ts';
import { clamp, maxBy } from '../../common/math/statistics.ts';
import type { PagePicture, Panel } from '../../plots/on-page/picture.ts';
import { label, MUTED, type Shape } from '../../plots/svg/shapes.ts';
import { BOLD, fitted, widestOf } from '../../plots/svg/text.ts';
import type { Caption } from './caption.ts';
import {
  FONT_SIZES,
  layOutSurround,
  SLIDE,
  type Figure,
  type Format,
  type PageWindow,
} from './figure.ts';
import type { PageCrop } from './page-crop.ts';

/** Beyond this a screenshot looks blurred. */
const MAX_ZOOM = 1.25;
const COLUMN_GAP = 14;
const PANEL_GAP = 36;
const MAX_COLUMNS = 40;
const ROW_LABEL = { fontSize: 15, height: 22 };
const PANEL_TITLE_HEIGHT = 30;
/** A narrower figure would have no space for its title and legend. */
const MIN_WIDTH_PX = 760;
/** A crop is cut into columns only if that enlarges it by more than this factor. */
const MIN_COLUMN_GAINS = { columns: 1.25, tight: 1.7, slide: Infinity, whole: Infinity };

interface Columns {
  count: number;
  zoom: number;
  /** The rows of the page in each. */
  rows: number;
}

function columnsFor({ box, fit }: PageCrop, room: Size): Columns {
  const [width, height] = [boxWidth(box), boxHeight(box)];
  const across = (count: number) =>
    Math.min(MAX_ZOOM, (room.width - (count - 1) * COLUMN_GAP) / count / width);
  if (fit === 'whole') return { count: 1, zoom: Math.min(1, across(1)), rows: height };
  if (fit === 'slide')
    return { count: 1, zoom: across(1), rows: Math.min(height, room.height / across(1)) };
  const [single, ...several] = range(1, MAX_COLUMNS + 1).map((count) => {
    const rows = height / count;
    const down = (room.height - (count > 1 ? ROW_LABEL.height : 0)) / rows;
    return { count, rows, zoom: Math.min(across(count), down) };
  });
  const best = maxBy(several, ({ zoom }) => zoom)!;
  return best.zoom > single!.zoom * MIN_COLUMN_GAINS[fit] ? best : single!;
}

/** The page rows of each column, in the longest form that fits all columns. */
function rowLabels(boxes: readonly Box[], width: number): string[] {
  const ways = [
    ({ top, bottom }: Box) => `${Math.round(top)} to ${Math.round(bottom)} px`,
    ({ top }: Box) => `${Math.round(top)} px`,
    ({ top }: Box) => `${Math.round(top)}`,
  ];
  const tried = boxes.length > 1 ? ways.map((way) => boxes.map(way)) : [];
  return tried.find((texts) => widestOf(texts, ROW_LABEL.fontSize) <= width) ?? [];
}

function drawPanels(panels: readonly Panel[], region: PageCrop, room: Size) {
  const titleHeight = panels.some(({ title }) => title) ? PANEL_TITLE_HEIGHT : 0;
  const { count, zoom, rows } = columnsFor(region, {
    width: (room.width - (panels.length - 1) * PANEL_GAP) / panels.length,
    height: room.height - titleHeight,
  });
  const [width, height] = [boxWidth(region.box) * zoom, rows * zoom];
  const ownWidth = count * (width + COLUMN_GAP) - COLUMN_GAP;
  const titles = panels.map(({ title = '' }) => title);
  const { legend: fontSize } = FONT_SIZES;
  const evenWidth = (room.width + PANEL_GAP) / panels.length - PANEL_GAP;
  const panelWidth = clamp(widestOf(titles, fontSize, BOLD), ownWidth, evenWidth);

  const boxes = range(count).map((column) => {
    const top = region.box.top + column * rows;
    return { ...region.box, top, bottom: top + rows };
  });
  const rowTexts = rowLabels(boxes, width);
  const windows: PageWindow[] = [];
  const shapes: Shape[] = [];
  for (const [index, panel] of panels.entries()) {
    const panelLeft = index * (panelWidth + PANEL_GAP);
    const title = fitted(titles[index]!, panelWidth, fontSize, BOLD);
    shapes.push(label(panelLeft, fontSize, title, { fontSize, fontWeight: BOLD }));
    for (const [column, box] of boxes.entries()) {
      const [left, top] = [panelLeft + column * (width + COLUMN_GAP), titleHeight];
      const place = { left, top, right: left + width, bottom: top + height };
      windows.push({ panel, place, view: { box, unitPx: 1 / zoom } });
      const style = { fontSize: ROW_LABEL.fontSize, fill: MUTED };
      shapes.push(label(left, place.bottom + ROW_LABEL.height - 4, rowTexts[column] ?? '', style));
    }
  }
  return {
    width: panels.length * (panelWidth + PANEL_GAP) - PANEL_GAP,
    height: titleHeight + height + (count > 1 ? ROW_LABEL.height : 0),
    shapes,
    windows,
  };
}

export function pageFigure(
  picture: PagePicture,
  caption: Caption,
  region: PageCrop,
  format = SLIDE,
): Figure {
  const layOut = (own: Format) => {
    const { room, around } = layOutSurround(caption, picture, own);
    return { around, drawn: drawPanels(picture.panels, region, room) };
  };
  const { around, drawn } = layOut(format);
  if (region.fit === 'slide' || region.fit === 'columns') return around(drawn, format === SLIDE);
  const width = clamp(
    Math.ceil(drawn.width + 2 * format.margin),
    Math.min(MIN_WIDTH_PX, format.width),
    format.width,
  );
  const narrowed = layOut({ ...format, width });
  return narrowed.around(narrowed.drawn, false);
}
