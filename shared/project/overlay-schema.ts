import { z } from 'zod';
import { count, id, name } from './field-schemas.ts';

/** A coarse copy of an overlay's picture, for template matching in any video. */
const templateSchema = z.object({
  /** Of the picture, in screen pixels. */
  width: count.min(1),
  height: count.min(1),
  meanRgb: z.tuple([z.number(), z.number(), z.number()]),
  /** The mean grey of each square of 4 × 4 px, row by row. */
  cells: z.base64(),
});

/** Overlays are detected from the videos each time. Only those that the user named are stored. */
export const overlaySchema = z.object({ id, name, likeness: templateSchema });
