import { boxArea, isMostlyIn, overlap, overlapShare, type Box } from '../../common/math/boxes.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { Observation, SeenPart } from '../frame-map/observation.ts';
import { recogniser, tilesOfThumbnail, type Thumbnail } from '../matching/thumbnails.ts';
import type { PassResult } from './pass-result.ts';

const { nearlyAllShare } = TUNING.shares;

/** An overlay, and an observation in which its outline was visible. */
export interface Outlined {
  seen: SeenPart;
  index: number;
}

interface KnownOverlay {
  seen: SeenPart;
  pageIndex: number;
  isIn(thumbnail: Thumbnail): boolean;
}

export function isSameOutline(a: Box, b: Box): boolean {
  return overlapShare(a, b) >= nearlyAllShare;
}

function isWithin(box: Box, other: Box): boolean {
  return boxArea(overlap(box, other)) >= boxArea(box) * nearlyAllShare;
}

/** One for each overlay, however often it was seen. */
function distinctOverlays(
  { grid, observations, verdicts }: PassResult,
  outlined: readonly Outlined[],
) {
  const known: KnownOverlay[] = [];
  for (const { seen, index } of outlined) {
    const thumbnail = observations[index]!.thumbnail!;
    const pageIndex = verdicts[index]!.page;
    const isThis = (each: KnownOverlay) =>
      each.pageIndex === pageIndex &&
      isSameOutline(each.seen.box, seen.box) &&
      each.isIn(thumbnail);
    if (known.some(isThis)) continue;
    known.push({ seen, pageIndex, isIn: recogniser(thumbnail, tilesOfThumbnail(grid, seen.box)) });
  }
  return known;
}

/**
 * Adds a known overlay on top where it is visible but was not found whole, and removes its pieces.
 */
function restore(observation: Observation, { seen, isIn }: KnownOverlay): Observation {
  const { parts, thumbnail } = observation;
  const overlapping = parts.filter(
    ({ isMisfit, box }) => isMisfit && (isMostlyIn(box, seen.box) || isMostlyIn(seen.box, box)),
  );
  const isFound = overlapping.some(
    ({ kind, box }) => kind === 'overlay' && isWithin(seen.box, box),
  );
  if (!thumbnail || overlapping.length === 0 || isFound || !isIn(thumbnail)) return observation;
  const others = parts.filter((part) => !(part.isMisfit && isWithin(part.box, seen.box)));
  return { ...observation, parts: [{ ...seen }, ...others] };
}

/**
 * An overlay is found by its outline, but a white bar has none over a white part of the page. So an
 * unmatched region is also an overlay if it has the position and appearance of an overlay that is
 * found earlier or later.
 */
export function restoreOverlays(pass: PassResult, outlined: readonly Outlined[]): PassResult {
  const known = distinctOverlays(pass, outlined);
  const observations = pass.observations.map((observation, index) =>
    known
      .filter(({ pageIndex }) => pageIndex === pass.verdicts[index]!.page)
      .reduce(restore, observation),
  );
  return { ...pass, observations };
}
