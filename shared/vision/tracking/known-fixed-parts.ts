import { overlapShare, type Box } from '../../common/math/boxes.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { SeenPart } from '../frame-map/observation.ts';
import { recogniser, tilesOfThumbnail, type Thumbnail } from '../matching/thumbnails.ts';
import { findFixedBoxes } from './fixed-boxes.ts';
import type { PassResult } from './pass-result.ts';

const { mostShare } = TUNING.shares;

interface KnownPart {
  seen: SeenPart;
  pageIndex: number;
  isIn(thumbnail: Thumbnail): boolean;
}

function findKnown(known: KnownPart[], pageIndex: number, box: Box, thumbnail: Thumbnail) {
  return known.find(
    (each) =>
      each.pageIndex === pageIndex &&
      // An overlay's box can reach over the blank space beside it.
      overlapShare(each.seen.box, box) >= mostShare &&
      each.isIn(thumbnail),
  );
}

/**
 * Before the first scroll, a fixed part that the page image shows a little to the side looks like
 * an overlay. It is recognised by the position and appearance that it has later, as a fixed part.
 */
export function withKnownFixedParts(pass: PassResult): PassResult {
  const fixedBoxes = findFixedBoxes(pass);
  const known: KnownPart[] = [];
  pass.observations.forEach(({ parts, thumbnail }, index) => {
    const pageIndex = pass.verdicts[index]!.page;
    for (const seen of parts) {
      const box = !seen.isMisfit && !seen.isDoubtful && fixedBoxes.get(seen);
      if (!box || !thumbnail || findKnown(known, pageIndex, box, thumbnail)) continue;
      const isIn = recogniser(thumbnail, tilesOfThumbnail(pass.grid, box));
      // A plain bar would be recognised nowhere.
      if (isIn(thumbnail)) known.push({ seen: { ...seen, box }, pageIndex, isIn });
    }
  });
  const observations = pass.observations.map((observation, index) => {
    const { parts, thumbnail } = observation;
    const recognised = (seen: SeenPart) => {
      const fixed =
        seen.kind === 'overlay' &&
        findKnown(known, pass.verdicts[index]!.page, seen.box, thumbnail!);
      return fixed ? { ...fixed.seen } : seen;
    };
    return thumbnail ? { ...observation, parts: parts.map(recognised) } : observation;
  });
  return { ...pass, observations };
}
