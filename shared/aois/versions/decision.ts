import { z } from 'zod';

export const boxSchema = z.object({
  left: z.number(),
  top: z.number(),
  right: z.number(),
  bottom: z.number(),
});

/** What a person decided about one AOI in one version. */
export const itemDecisionSchema = z.object({
  aoi: z.string(),
  kind: z.enum(['confirmed', 'moved', 'rejected']),
  /** On the version: where it is, or for a rejected one where it was found. */
  box: boxSchema.nullable(),
});

export type ItemDecision = z.output<typeof itemDecisionSchema>;
