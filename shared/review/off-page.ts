import { hasLength, joinStretches, type Stretch } from '../math/stretches.ts';
import type { Find } from '../project/model.ts';

/** What is left of stretches without the others. */
export function without(stretches: readonly Stretch[], others: readonly Stretch[]): Stretch[] {
  const cuts = joinStretches(others);
  return stretches.flatMap((stretch) => {
    const inside = cuts.filter(
      ({ startMs, stopMs }) => stopMs > stretch.startMs && startMs < stretch.stopMs,
    );
    const starts = [stretch.startMs, ...inside.map(({ stopMs }) => stopMs)];
    return starts
      .map((startMs, at) => ({ startMs, stopMs: inside[at]?.startMs ?? stretch.stopMs }))
      .filter(hasLength);
  });
}

/** Of a recording's time on no page, what is on none of the finds either. */
export function unexplained(
  finds: readonly Find[],
  recordingId: string,
  offPage: readonly Stretch[],
): Stretch[] {
  const visits = finds
    .flatMap((find) => find.visits)
    .filter((visit) => visit.recordingId === recordingId);
  return without(offPage, visits);
}
