// The parts of a frame, at a moment when the page is on its way to or from that frame.
import { boxOf, moveBox, overlapShare } from '../../../common/math/boxes.ts';
import type { PixelRect } from '../../../common/math/geometry.ts';
import { maxBy } from '../../../common/math/statistics.ts';
import type { Part } from '../../part.ts';
import type { MapStep } from '../../screen-map.ts';
import { TUNING } from '../../tuning.ts';
import { MAX_ERROR_PX } from './moves.ts';

const { samePlacePx } = TUNING.sizes;

/** The same part in the other frame, if it moved by this much. */
function findMoved(part: Part, others: readonly Part[], dx: number, dy: number) {
  const box = boxOf(part.rect);
  // A column keeps its outline while its content moves, and a block does not.
  const shareOf = ({ rect }: Part) =>
    Math.max(...[box, moveBox(box, -dx, -dy)].map((each) => overlapShare(each, boxOf(rect))));
  const alike = others.filter(
    (other) =>
      other.layer === part.layer &&
      other.detection === part.detection &&
      Math.abs(other.shiftX - part.shiftX - dx) <= samePlacePx &&
      Math.abs(other.shiftY - part.shiftY - dy) <= samePlacePx &&
      shareOf(other) > 0,
  );
  return maxBy(alike, shareOf);
}

function rectBetween(from: PixelRect, to: PixelRect, share: number): PixelRect {
  return from.map((px, edge) => Math.round(px + (to[edge]! - px) * share)) as PixelRect;
}

/**
 * The parts of `own` at the offset of `now`, which lies towards `other`. What moves with the page
 * shares its doubt. The list is the same one if nothing in it moves.
 */
export function carryParts(own: MapStep, other: MapStep, now: MapStep): MapStep['parts'] {
  const distanceTo = ({ scrollX = 0, scrollY }: MapStep) =>
    [scrollX - (own.scrollX ?? 0), scrollY - own.scrollY] as const;
  const [allX, allY] = distanceTo(other);
  const [dx, dy] = distanceTo(now);
  const share = Math.hypot(dx, dy) / Math.hypot(allX, allY);
  if (share === 0 && !now.isUnsureBetweenFrames) return own.parts;

  function carry(part: Part): Part {
    if (part.layer === 'fixed' || part.layer === 'unknown') return part;
    const moved = findMoved(part, other.parts ?? [], allX, allY);
    if (!moved && (part.layer === 'overlay' || findMoved(part, other.parts ?? [], 0, 0)))
      return part;
    // A part that only one frame shows probably moves with the page.
    const isGuess = !moved && Math.hypot(dx, dy) > MAX_ERROR_PX;
    const isDoubtful = part.layer === 'page' && (now.isUnsureBetweenFrames || isGuess);
    return {
      ...part,
      rect: moved ? rectBetween(part.rect, moved.rect, share) : part.rect,
      shiftX: part.shiftX + dx,
      shiftY: part.shiftY + dy,
      ...(isDoubtful && { status: 'doubtful' }),
    };
  }
  const parts = own.parts?.map(carry);
  return parts?.some((part, index) => part !== own.parts![index]) ? parts : own.parts;
}
