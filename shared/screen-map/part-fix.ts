import { z } from 'zod';
import { rectSchema } from './rect-schema.ts';

/** The user's correction of one part of the screen for a time range. It overrides any map. */
export const partFixSchema = z
  .object({
    startMs: z.number(),
    stopMs: z.number(),
    rect: rectSchema,
    layer: z.enum(['page', 'fixed', 'overlay']),
    shiftX: z.number().default(0),
    shiftY: z.number().default(0),
    /** The rectangle of the part that was found in the video, and that this fix replaces. */
    replaces: rectSchema.optional(),
  })
  .refine(({ startMs, stopMs }) => stopMs > startMs, 'A fix must end after it starts');

export type PartFix = z.output<typeof partFixSchema>;
