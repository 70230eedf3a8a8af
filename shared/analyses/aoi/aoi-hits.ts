import { aoiHolds, type Aoi } from '../../aois/aoi.ts';
import type { Piece } from '../../correction/segment-gaze/page-fixations.ts';
import { isInAoi } from '../../correction/segment-gaze/page-points.ts';
import type { Size } from '../../common/math/geometry.ts';
import { joinStretches, type Stretch } from '../../common/math/stretches.ts';
import type { Counting } from '../../project/model.ts';
import { looksAtAois, type AoiLooks } from '../../results/aoi-gaze.ts';
import type { Viewing } from '../../results/segment-result.ts';
import { exposureFinder } from './visibility.ts';

/** All that passed between one segment and one AOI. Measures are functions of this. */
export interface Encounter extends Viewing, AoiLooks {
  clicksMs: number[];
  /** When enough of it showed, or it was looked at. */
  visible: Stretch[];
}

/** Several AOIs are taken as one. It is visible while any of them is. */
export function encountersOf(
  aois: readonly Aoi[],
  page: Size,
  viewings: readonly Viewing[],
  counting: Counting,
): Encounter[] {
  const finders = aois.map((aoi) => exposureFinder(aoi, page));
  return looksAtAois(aois, viewings, counting).map(({ pieces, visits }, index) => {
    const viewing = viewings[index]!;
    const { looks } = viewing;
    const clicks = looks.clicks.filter((click) => aois.some((aoi) => isInAoi(aoi, click)));
    return {
      ...viewing,
      pieces,
      visits,
      clicksMs: clicks.map(({ timeMs }) => timeMs),
      visible: joinStretches([...finders.flatMap((find) => find(looks)), ...pieces]),
    };
  });
}

/** Where gaze fell both on a fixed part and on what it covers, and the AOI does not say which counts. */
export function layerNote(aoi: Aoi, viewings: readonly Viewing[]): string[] {
  if (aoi.layer) return [];
  const isHeld = (piece: Piece) => aoiHolds(aoi, piece);
  const covered = viewings.flatMap(({ looks }) =>
    looks.pieces.filter((piece) => piece.beneath && isHeld(piece)),
  );
  if (covered.length === 0) return [];
  const meansPart = covered.some((piece) => !isInAoi(aoi, piece));
  const isMixed = viewings.some(({ looks }) =>
    looks.pieces.some((piece) => piece.layer === 'fixed' && isHeld(piece)),
  );
  if (!meansPart && !isMixed) return [];
  const meaning = meansPart ? 'the fixed part alone' : 'both';
  return [
    `In the AOI "${aoi.name}", a fixed part covers content that scrolls. It is taken to mean ${meaning}. Set its layer to say which.`,
  ];
}
