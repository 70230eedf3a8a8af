import type { FixedArea, FixedBundle } from '../../../../shared/correction/fixed-areas.ts';
import { rectOf, type XYWH } from '../../../ui/EditableBox.tsx';

/** In the form, every area has its own rule. Areas keep the order of their bundles. */
export interface RuledArea extends FixedArea {
  when?: FixedBundle['when'];
}

export function ruledAreas(bundles: readonly FixedBundle[]): RuledArea[] {
  return bundles.flatMap(({ when, areas }) => areas.map((area) => ({ ...area, when })));
}

export function toBundles(areas: readonly RuledArea[]): FixedBundle[] {
  return areas.map(({ when, screen, page }) => ({ when, areas: [{ screen, page }] }));
}

/** Keeps the area's corner on the page, since both rectangles must be the same size. */
export function withScreenBox(area: RuledArea, box: XYWH): RuledArea {
  return {
    ...area,
    screen: rectOf(box),
    page: rectOf({ ...box, x: area.page[0], y: area.page[1] }),
  };
}

export function describeRule({ when = {} }: RuledArea): string {
  const range = (min: number | undefined, max: number | undefined, unit: string) => {
    if (min === undefined) return max !== undefined && `up to ${max} ${unit}`;
    return max === undefined ? `from ${min} ${unit}` : `${min} to ${max} ${unit}`;
  };
  const parts = [
    range(when.scroll_min, when.scroll_max, 'px'),
    range(when.time_min, when.time_max, 'ms'),
  ];
  return parts.filter(Boolean).join(', ') || 'always';
}
