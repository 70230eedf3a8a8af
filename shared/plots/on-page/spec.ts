import { z } from 'zod';

/** Which picture to draw of a page. */
export const pictureSpecSchema = z.object({
  kind: z.string(),
  /** Without it, all that are not excluded. */
  recordingIds: z.array(z.string()).optional(),
  /** Only the recordings that have this value when the picture is drawn. */
  where: z.object({ variable: z.string(), value: z.string() }).optional(),
  /** Names those recordings in the caption. */
  group: z.string().optional(),
  /** Counted from the start of each segment. */
  fromMs: z.number().min(0).optional(),
  toMs: z.number().positive().optional(),
  compare: z.object({ variable: z.string(), values: z.tuple([z.string(), z.string()]) }).optional(),
  /** For a kind that has measures. Without it, the first. */
  measure: z.string().optional(),
  /** For a kind that shows AOIs. Without it, all. */
  aoiNames: z.array(z.string()).optional(),
  byTag: z.boolean().optional(),
});

export type PictureSpec = z.output<typeof pictureSpecSchema>;

/** Whose gaze is shown, and from when to when. */
export type GazeFilter = Pick<PictureSpec, 'recordingIds' | 'where' | 'group' | 'fromMs' | 'toMs'>;
