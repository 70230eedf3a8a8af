// A screenshot is often blank where a picture or an iframe is lazy-loaded. In the video, that
// content has its own outline, like an overlay. But it is part of the page.
import { boxAround, isMostlyIn, moveBox, overlap, type Box } from '../../common/math/boxes.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { SeenPart } from '../frame-map/observation.ts';
import { CELL_PX } from '../matching/cells.ts';
import type { PassResult } from './pass-result.ts';

const { paddingPx } = TUNING.sizes;
const { transitionMs } = TUNING.times;
const { minMoveRows } = TUNING.fixed;

type Shift = { dx: number; dy: number };

/** A blank area of a page image, where the video shows content. */
interface Blank {
  pageIndex: number;
  /** In cells of the image. */
  box: Box;
  /** Its vertical offset minus that of the main content. */
  leadRows: number;
  occurrences: { seen: SeenPart; index: number }[];
}

function inImage(box: Box, { dx, dy }: Shift): Box {
  return moveBox(box, dx / CELL_PX, dy);
}

function mostlyOverlap(a: Box, b: Box): boolean {
  return isMostlyIn(a, b) || isMostlyIn(b, a);
}

function findBlanks({ observations, verdicts }: PassResult): Blank[] {
  const blanks: Blank[] = [];
  observations.forEach(({ parts }, index) => {
    const { page: pageIndex, place } = verdicts[index]!;
    if (!place) return;
    for (const seen of parts.filter(({ blankAt }) => blankAt)) {
      const box = inImage(seen.box, seen.blankAt!);
      let blank = blanks.find(
        (each) => each.pageIndex === pageIndex && mostlyOverlap(box, each.box),
      );
      if (!blank) {
        blank = { pageIndex, box, leadRows: seen.blankAt!.dy - place.dy, occurrences: [] };
        blanks.push(blank);
      }
      blank.box = boxAround([blank.box, box]);
      blank.occurrences.push({ seen, index });
    }
  });
  return blanks;
}

/**
 * Whether it stayed in place on the screen while the page moved, just before or after a detection.
 */
function hasStayed({ observations, verdicts, grid }: PassResult, { occurrences }: Blank): boolean {
  return occurrences.some(({ seen: { box }, index }) => {
    if (box.top === 0 && box.bottom === grid.whole.bottom) return false;
    return [index - 1, index + 1].some((other) => {
      const rows = Math.abs((verdicts[other]?.place?.dy ?? NaN) - verdicts[index]!.place!.dy);
      const isInPlace = ({ isMisfit, box: then }: SeenPart) =>
        isMisfit &&
        mostlyOverlap(box, then) &&
        Math.max(Math.abs(then.top - box.top), Math.abs(then.bottom - box.bottom)) < rows / 4;
      return rows >= minMoveRows && observations[other]!.parts.some(isInPlace);
    });
  });
}

/** The blank area's offset in an observation. Undefined on another page. */
function offsetOf({ verdicts }: PassResult, blank: Blank, index: number): Shift | undefined {
  const { page, place } = verdicts[index]!;
  if (page !== blank.pageIndex || !place) return undefined;
  return { dx: place.dx, dy: place.dy + blank.leadRows };
}

/**
 * Whether it appeared and disappeared only by scrolling. A menu or a pop-up opens and closes in
 * view.
 */
function comesWithPage(pass: PassResult, blank: Blank): boolean {
  let [wasOutOfView, emptyMs] = [false, 0];
  for (const [index, { parts }] of pass.observations.entries()) {
    const offset = offsetOf(pass, blank, index);
    if (!offset) continue;
    const visible = overlap(inImage(pass.grid.whole, offset), blank.box);
    wasOutOfView ||= !visible;
    const isEmpty =
      visible &&
      visible.bottom - visible.top >= paddingPx &&
      !parts.some(({ isMisfit, box }) => isMisfit && mostlyOverlap(inImage(box, offset), visible));
    emptyMs = isEmpty ? emptyMs + pass.lengthsMs[index]! : 0;
    if (emptyMs > transitionMs) return false;
  }
  return wasOutOfView;
}

/** Removes the overlays that are really lazy-loaded content. They get the offset around them. */
export function withLazyLoading(pass: PassResult): PassResult {
  const pictures = findBlanks(pass).filter(
    (blank) => !hasStayed(pass, blank) && comesWithPage(pass, blank),
  );
  const own = new Set(pictures.flatMap(({ occurrences }) => occurrences.map(({ seen }) => seen)));
  const observations = pass.observations.map((observation) => ({
    ...observation,
    parts: observation.parts.filter((seen) => !own.has(seen)),
  }));
  return { ...pass, observations };
}
