import { boundsOf, type Aoi } from '../aois/aoi.ts';
import type { Box } from '../math/boxes.ts';

export function boxAround(aoi: Aoi): Box {
  const { x, y, width, height } = boundsOf(aoi);
  return { left: x, top: y, right: x + width, bottom: y + height };
}
