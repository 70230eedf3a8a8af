import type { Box } from '../../common/math/boxes.ts';
import type { Size } from '../../common/math/geometry.ts';
import type { ColourTable, Legend } from '../svg/legend.ts';
import type { Shape } from '../svg/shapes.ts';
import type { Field } from './field.ts';

/** A field whose values run from 0 to 1 through a table of colours. */
export interface Heat {
  field: Field;
  colours: ColourTable;
}

/** What is shown of a page, and how small. */
export interface PictureView {
  box: Box;
  /** Page pixels per pixel of text, so that labels stay readable on a page that is shrunk. */
  unitPx: number;
}

export function wholeView({ width, height }: Size, unitPx = 1): PictureView {
  return { box: { left: 0, top: 0, right: width, bottom: height }, unitPx };
}

/** What is drawn over one copy of the page, in page pixels. */
export interface Panel {
  title?: string;
  heat?: Heat;
  marks?(view: PictureView): Shape[];
}

interface Described {
  /** Says more than the name of its kind. */
  title?: string;
  legend?: Legend;
  /** What a reader needs to know to read it. */
  note?: string;
}

export interface PagePicture extends Described {
  panels: Panel[];
  /** At the page's own size its labels say all, and a legend would only hide the page. */
  labelsItself?: boolean;
}

/** It is drawn on white instead of on the page. */
export interface ChartPicture extends Described {
  /** From the least that is readable to the most that looks well. */
  heights(fontSize: number): [least: number, most: number];
  draw(size: Size, fontSize: number): Shape[];
}

/** A picture before it is drawn, which the app shows and the exporter turns into pixels. */
export type Picture = PagePicture | ChartPicture;

export function isChart(picture: Picture): picture is ChartPicture {
  return 'draw' in picture;
}
