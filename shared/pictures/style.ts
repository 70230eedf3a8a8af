import { z } from 'zod';
import { PALETTES, PICTURE_KIND_NAMES } from './kinds.ts';

export const heatmapStyleSchema = z.object({
  weight: z.enum(['duration', 'count']).default('duration'),
  /** Twice the Gaussian's standard deviation. */
  radiusPx: z.number().min(4).max(1000).default(60),
  opacity: z.number().min(0).max(1).default(0.7),
  palette: z.enum(PALETTES).default('plasma'),
  showPoints: z.boolean().default(false),
  showLegend: z.boolean().default(true),
  /** Gives every participant the same total, however long they looked. */
  weighEqually: z.boolean().default(false),
});

export type HeatmapStyle = z.output<typeof heatmapStyleSchema>;

/** Which picture to draw of a page. */
export const pictureSpecSchema = z.object({
  kind: z.enum(PICTURE_KIND_NAMES),
  /** Without it, all that are not excluded. */
  recordingIds: z.array(z.string()).optional(),
  /** Counted from the start of each segment. */
  fromMs: z.number().min(0).optional(),
  toMs: z.number().positive().optional(),
  compare: z.object({ variable: z.string(), values: z.tuple([z.string(), z.string()]) }).optional(),
});

export type PictureSpec = z.output<typeof pictureSpecSchema>;
