import { z } from 'zod';
import { rectHeight, rectWidth } from '../common/math/geometry.ts';
import { rectSchema } from '../screen-map/rect-schema.ts';

const areaSchema = z
  .strictObject({ screen: rectSchema, page: rectSchema })
  .refine(
    ({ screen, page }) =>
      Math.abs(rectWidth(screen) - rectWidth(page)) +
        Math.abs(rectHeight(screen) - rectHeight(page)) <
      1e-6,
    'The screen and page rectangles must be the same size',
  );

const ruleSchema = z
  .strictObject({
    scroll_min: z.number().optional(),
    scroll_max: z.number().optional(),
    time_min: z.number().optional(),
    time_max: z.number().optional(),
  })
  .refine(
    (rule) => !(rule.scroll_min! > rule.scroll_max!) && !(rule.time_min! > rule.time_max!),
    'A minimum is larger than its maximum',
  );

/** Parts of the screen that do not scroll, in bundles that apply always or under a rule. */
export const fixedAreasSchema = z.array(
  z.strictObject({ when: ruleSchema.optional(), areas: z.array(areaSchema) }),
);

export type FixedBundle = z.output<typeof fixedAreasSchema>[number];
export type FixedArea = FixedBundle['areas'][number];

export function isActive({ when }: FixedBundle, scrollY: number, timeMs: number): boolean {
  return (
    !when ||
    (scrollY >= (when.scroll_min ?? -Infinity) &&
      scrollY <= (when.scroll_max ?? Infinity) &&
      timeMs >= (when.time_min ?? -Infinity) &&
      timeMs <= (when.time_max ?? Infinity))
  );
}

export function dependsOnScroll({ when }: FixedBundle): boolean {
  return when?.scroll_min !== undefined || when?.scroll_max !== undefined;
}

/** In order of precedence. */
export function activeAreas(
  bundles: readonly FixedBundle[],
  scrollY: number,
  timeMs: number,
): FixedArea[] {
  return bundles
    .filter((bundle) => isActive(bundle, scrollY, timeMs))
    .flatMap(({ areas }) => areas);
}
