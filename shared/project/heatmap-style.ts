import { z } from 'zod';

export const PALETTES = [
  'viridis',
  'inferno',
  'magma',
  'plasma',
  'cividis',
  'green-yellow-red',
] as const;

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
