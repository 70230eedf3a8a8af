import { z } from 'zod';
import { PICTURE_KIND_NAMES } from './kinds.ts';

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
