import { z } from 'zod';
import { boxFromXywh, type Box, type Outline } from '../common/math/boxes.ts';
import type { Point } from '../common/math/geometry.ts';

export const AOI_LAYERS = ['page', 'fixed'] as const;
const AOI_FOLLOWS = ['content', 'place'] as const;

const named = {
  name: z.string().trim().min(1).max(200),
  tags: z.array(z.string()).default([]),
  /** Where a fixed part covers content that scrolls: which of the two is meant. */
  layer: z.enum(AOI_LAYERS).optional(),
  /** In a page that differs by person. An advert slot keeps its place. Absent means `content`. */
  follows: z.enum(AOI_FOLLOWS).optional(),
  colour: z
    .string()
    .regex(/^#[0-9a-f]{6}$/, 'must be a colour written as #rrggbb, such as #0072b2')
    .optional(),
};
const box = {
  x: z.number(),
  y: z.number(),
  width: z.number().positive(),
  height: z.number().positive(),
};

/** An area of interest, in page pixels. */
const aoiSchema = z.discriminatedUnion('shape', [
  z.object({ ...named, shape: z.literal('rectangle'), ...box }),
  z.object({ ...named, shape: z.literal('ellipse'), ...box }),
  z.object({
    ...named,
    shape: z.literal('polygon'),
    points: z.array(z.tuple([z.number(), z.number()])).min(3),
  }),
]);

export const aoiListSchema = z
  .array(aoiSchema)
  .refine(
    (aois) => new Set(aois.map(({ name }) => name)).size === aois.length,
    'Two AOIs have the same name',
  );

export type Aoi = z.output<typeof aoiSchema>;

const ELLIPSE_CORNERS = 96;

export function outlineOf(aoi: Aoi): Outline {
  if (aoi.shape === 'polygon') return aoi.points;
  const { x, y, width, height } = aoi;
  if (aoi.shape === 'rectangle') {
    return [
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ];
  }
  return Array.from({ length: ELLIPSE_CORNERS }, (_, corner) => {
    const angle = (corner / ELLIPSE_CORNERS) * 2 * Math.PI;
    return [x + (width * (1 + Math.cos(angle))) / 2, y + (height * (1 + Math.sin(angle))) / 2];
  });
}

export function boundsOf(aoi: Aoi) {
  const outline = outlineOf(aoi);
  const [xs, ys] = [outline.map(([x]) => x), outline.map(([, y]) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

export function boxOfAoi(aoi: Aoi): Box {
  return boxFromXywh(boundsOf(aoi));
}

/** Left and top edges are inside and the others outside, so AOIs that touch share no point. */
export function aoiHolds(aoi: Aoi, { x, y }: Point): boolean {
  if (aoi.shape === 'polygon') {
    const crossings = aoi.points.filter(([x1, y1], index) => {
      const [x2, y2] = aoi.points.at(index - 1)!;
      return y1 > y !== y2 > y && x < x1 + ((x2 - x1) * (y - y1)) / (y2 - y1);
    });
    return crossings.length % 2 === 1;
  }
  const [across, down] = [(x - aoi.x) / aoi.width, (y - aoi.y) / aoi.height];
  if (aoi.shape === 'ellipse') return Math.hypot(across - 0.5, down - 0.5) <= 0.5;
  return across >= 0 && across < 1 && down >= 0 && down < 1;
}

export function moveAoi(aoi: Aoi, dx: number, dy: number): Aoi {
  if (aoi.shape !== 'polygon') return { ...aoi, x: aoi.x + dx, y: aoi.y + dy };
  return { ...aoi, points: aoi.points.map(([x, y]) => [x + dx, y + dy]) };
}

/** Adds AOIs. One with an existing name replaces that AOI, and keeps its colour if it has none. */
export function mergeAois(existing: readonly Aoi[], added: readonly Aoi[]): Aoi[] {
  const byName = new Map(existing.map((aoi) => [aoi.name, aoi]));
  for (const aoi of added) {
    const colour = aoi.colour ?? byName.get(aoi.name)?.colour;
    byName.set(aoi.name, colour ? { ...aoi, colour } : aoi);
  }
  return [...byName.values()];
}
