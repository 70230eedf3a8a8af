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

/** Overlays are detected from the videos each time. Only the user's decisions are stored. */
export const overlaySchema = z.object({
  id,
  /** Empty for one that keeps its number. */
  name: name.or(z.literal('')),
  likeness: templateSchema,
  isDismissed: z.boolean().default(false),
  /** The overlay that this one counts as. */
  mergedIntoId: id.nullable().default(null),
});
