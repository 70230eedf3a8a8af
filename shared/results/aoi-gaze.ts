import type { Aoi } from '../aois/aoi.ts';
import { isOnPage } from '../correction/place-fixations.ts';
import type { Looks } from '../correction/segment-gaze/segment-gaze.ts';
import type { Piece } from '../correction/segment-gaze/page-fixations.ts';
import { isInAoi } from '../correction/segment-gaze/page-points.ts';
import { lengthMs, touching, type Stretch } from '../common/math/stretches.ts';
import type { Counting } from '../project/model.ts';
import type { Viewing } from './segment-result.ts';

/** One segment's looks at one AOI. */
export interface AoiLooks {
  pieces: Piece[];
  /** Runs of them, from the first one's start to the last one's end. */
  visits: Stretch[];
}

const ROUNDING_MS = 1e-6;

/**
 * The fixations that only a scroll brought into the AOI or took out, for too short a time.
 * One that spans two segments is judged whole.
 */
function glancesOf(all: readonly Looks[], inside: readonly Piece[][], minMs: number): Set<number> {
  const insideMs = new Map<number, number>();
  for (const piece of inside.flat())
    insideMs.set(piece.onsetMs, (insideMs.get(piece.onsetMs) ?? 0) + lengthMs(piece));
  const glances = new Set<number>();
  if (insideMs.size === 0) return glances;
  all.forEach(({ pieces, basis }, index) => {
    if (basis === 'samples') return;
    const own = new Set(inside[index]);
    for (const piece of pieces) {
      const isElsewhere = !own.has(piece) && isOnPage(piece);
      if (isElsewhere && insideMs.get(piece.onsetMs)! < minMs - ROUNDING_MS)
        glances.add(piece.onsetMs);
    }
  });
  return glances;
}

function visitsOf(looks: Looks, pieces: readonly Piece[]): Stretch[] {
  if (pieces.length === 0) return [];
  const inside = new Set(pieces);
  const fixations = new Set(pieces.map(({ fixation }) => fixation));
  const visits: Stretch[] = [];
  let visit: Stretch | undefined;
  for (const piece of looks.pieces) {
    // The eye has not moved while a frame under it cannot be placed.
    if (piece.layer === 'unknown' && fixations.has(piece.fixation)) continue;
    const { startMs, stopMs } = piece;
    if (!inside.has(piece)) visit = undefined;
    else if (visit && touching(looks.seen, { startMs: visit.stopMs, stopMs }).length < 2)
      visit.stopMs = stopMs;
    else visits.push((visit = { startMs, stopMs }));
  }
  return visits;
}

/** For each of the viewings, in their order. The AOIs are taken as one, so no look counts twice. */
export function looksAtAois(
  aois: readonly Aoi[],
  viewings: readonly Viewing[],
  { min_split_fixation_ms: minMs }: Counting,
): AoiLooks[] {
  const results = new Map<Viewing, AoiLooks>();
  for (const own of Map.groupBy(viewings, ({ recordingId }) => recordingId).values()) {
    const all = own.map(({ looks }) => looks);
    const inside = all.map(({ pieces }) =>
      pieces.filter((piece) => aois.some((aoi) => isInAoi(aoi, piece))),
    );
    const glances = glancesOf(all, inside, minMs);
    own.forEach((viewing, index) => {
      const pieces = inside[index]!.filter(({ onsetMs }) => !glances.has(onsetMs));
      results.set(viewing, { pieces, visits: visitsOf(viewing.looks, pieces) });
    });
  }
  return viewings.map((viewing) => results.get(viewing)!);
}
