import type { PictureInput } from '../pictures/kind.ts';
import { isChart, type Picture } from '../pictures/picture.ts';
import { describeAudience, type Caption } from './caption.ts';
import { chartFigure, SLIDE, type Figure } from './figure.ts';
import { kindNamed } from './kinds.ts';
import { pageFigure } from './lay-out-page.ts';
import type { FigureOptions } from './options.ts';
import { regionOf } from './regions.ts';

export function captionOf(
  { page, spec, viewings }: PictureInput,
  picture: Picture,
  title?: string,
): Caption {
  return {
    title: title ?? `${page.name}: ${lowerFirst(picture.title ?? kindNamed(spec.kind).title)}`,
    subtitle: describeAudience(viewings, spec),
  };
}

/** An abbreviation stays as it is. */
function lowerFirst(text: string): string {
  return text.replace(/^\p{Lu}(?!\p{Lu})/u, (letter) => letter.toLowerCase());
}

/** The window, the export, the report and the command line all lay out their figures here. */
export function figureOfPage(
  input: PictureInput,
  picture: Picture,
  { crop, title }: Pick<FigureOptions, 'crop' | 'title'>,
  format = SLIDE,
): Figure {
  const caption = captionOf(input, picture, title);
  if (isChart(picture)) return chartFigure(picture, caption, format);
  return pageFigure(picture, caption, regionOf(crop, input.page, input.viewings), format);
}
