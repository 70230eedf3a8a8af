import type { Box } from '../../common/math/boxes.ts';
import type { Size } from '../../common/math/geometry.ts';
import type { ColourTable, Legend } from '../svg/legend.ts';
import type { Shape } from '../svg/shapes.ts';
import type { Field } from './field.ts';

/** A field with values from 0 to 1, and the colours for them. */
export interface Heat {
  field: Field;
  colours: ColourTable;
}

/** The part of a page that is shown, and its scale. */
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
  /** More specific than the title of its kind. */
  title?: string;
  legend?: Legend;
  /** Explains how to read the picture. */
  note?: string;
}

export interface PagePicture extends Described {
  panels: Panel[];
  /** True if it needs no legend at the page's own size, because it has labels. */
  labelsItself?: boolean;
}

/** It is drawn on white instead of on the page. */
export interface ChartPicture extends Described {
  /** From the smallest readable height to the largest useful one. */
  heights(fontSize: number): [least: number, most: number];
  draw(size: Size, fontSize: number): Shape[];
}

/** A picture before it is drawn, which the app shows and the exporter turns into pixels. */
export type Picture = PagePicture | ChartPicture;

export function isChart(picture: Picture): picture is ChartPicture {
  return 'draw' in picture;
}
