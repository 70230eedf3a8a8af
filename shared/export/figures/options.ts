import { z } from 'zod';

/** The ways to fit a page into a figure that need no further choice. */
export const WHOLE_CROPS = {
  seen: 'As far as anyone scrolled',
  columns: 'Whole page, in columns',
  slide: 'Top of the page, filling a slide',
  'first-screen': 'First screen',
  whole: 'Whole page, in one piece',
} as const;

export const WHOLE_CROP_NAMES = Object.keys(WHOLE_CROPS) as (keyof typeof WHOLE_CROPS)[];

const areaSchema = z.object({
  x: z.number(),
  y: z.number(),
  width: z.number().positive(),
  height: z.number().positive(),
});

export const FIGURE_WIDTHS_PX = { least: 640, usual: 1920, most: 7680 };

export const figureOptionsSchema = z.object({
  crop: z
    .union([
      z.enum(WHOLE_CROP_NAMES),
      z.object({ aoi: z.string() }),
      z.object({ area: areaSchema }),
    ])
    .default('seen'),
  /** Replaces the picture's title. Empty means no title, for a paper that has a caption. */
  title: z.string().optional(),
  /** Of a figure that is as wide as a slide. */
  widthPx: z
    .number()
    .min(FIGURE_WIDTHS_PX.least)
    .max(FIGURE_WIDTHS_PX.most)
    .default(FIGURE_WIDTHS_PX.usual),
});

export type FigureOptions = z.output<typeof figureOptionsSchema>;
export type Crop = FigureOptions['crop'];

/** Without a file to write, a figure is made for the window to show and copy. */
export const figureRequestSchema = z.object({
  options: figureOptionsSchema,
  output: z.string().min(1).optional(),
});

export type FigureRequest = z.output<typeof figureRequestSchema>;

export interface MadeFigure {
  /** The file that was written, or its name in the cache. */
  file: string;
  problems: string[];
}

export const FIGURE_JOB_TITLE = 'Drawing the figure';
