import { z } from 'zod';

const file = z.string().min(1);
const region = z.array(z.number()).length(4).optional();
const common = { file, output: file };

/** What the app may ask of the image tools. The names are those of the commands and their flags. */
export const toolRequestSchema = z.discriminatedUnion('tool', [
  z.object({
    ...common,
    tool: z.literal('convert'),
    orient: z.string().optional(),
    pick: z.array(z.int().min(0)).min(1).optional(),
  }),
  z.object({
    ...common,
    tool: z.literal('resample'),
    like: file.optional(),
    spacing: z.number().min(0.01).optional(),
    shrink: z.number().min(0.001).max(1).optional(),
    method: z.enum(['linear', 'nearest']),
  }),
  z.object({
    ...common,
    tool: z.literal('smooth'),
    fwhm: z.number().min(0.01).max(1000),
    mask: file.optional(),
  }),
  z.object({
    ...common,
    tool: z.literal('calc'),
    operation: z.string(),
    operand: z.union([z.string().min(1), z.number().transform(String)]),
  }),
  z.object({
    ...common,
    tool: z.literal('roi'),
    sphere: region,
    cube: region,
    mask: file.optional(),
  }),
  z.object({ ...common, tool: z.literal('parcels'), count: z.int().min(1).max(10_000) }),
]);

export type ToolRequest = z.output<typeof toolRequestSchema>;
