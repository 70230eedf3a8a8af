import { aoiHolds, type Aoi } from '../aois/aoi.ts';
import type { Stretch } from '../math/stretches.ts';
import type { Looks } from './looks.ts';

/** Runs of fixations in the AOI, from the first one's start to the last one's end. */
export function visitsTo(aoi: Aoi, { pieces }: Looks): Stretch[] {
  const visits: Stretch[] = [];
  let wasInside = false;
  for (const piece of pieces) {
    const isInside = aoiHolds(aoi, piece);
    if (isInside && wasInside) visits.at(-1)!.stopMs = piece.stopMs;
    else if (isInside) visits.push({ startMs: piece.startMs, stopMs: piece.stopMs });
    wasInside = isInside;
  }
  return visits;
}
