import type { Box } from '../../../../shared/common/math/boxes.ts';

export function pathOfBoxes(boxes: readonly Box[]): string {
  return boxes
    .map(({ left, top, right, bottom }) => `M${left} ${top}H${right}V${bottom}H${left}Z`)
    .join('');
}
