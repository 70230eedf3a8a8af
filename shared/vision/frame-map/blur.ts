import type { Box } from '../../common/math/boxes.ts';
import { mean, median, standardDeviation } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { Offset } from '../matching/fit.ts';
import type { Search } from '../matching/search.ts';
import { TILE_CELLS, TILE_ROWS, type TileGrid } from '../matching/tiles.ts';
import type { GreyImage } from '../pixels/strips.ts';
import { Expected } from './expected.ts';
import type { Explanation } from './explain.ts';
import { findMisfits } from './misfits.ts';
import type { Region } from './regions.ts';
import { isVeiled, lineThrough, PLAIN_TONE, toneFrom } from './tone.ts';

const { noiseShare, smallShare } = TUNING.shares;
const { faintGrey, changedGrey } = TUNING.greys;
const { detailFrom } = TUNING.matching;

/** A map that a blurred frame may still have: the last clear one, or a page's top. Topmost first. */
export type Backdrop = { offset: Offset; box: Box; isPinned: boolean }[];

export function backdropOf({ main, regions }: Explanation): Backdrop {
  return [...regions, main].map(({ fit, box, isPinned }) => ({
    offset: fit.offset,
    box,
    isPinned,
  }));
}

/** Each tile's mean grey, mixed with those above and below it, which no usual blur changes. */
function coarseGreys(grid: TileGrid, image: GreyImage): number[] {
  const means = grid.tiles.map((tile) => grid.meanOf(image, tile));
  return means.map(
    (grey, tile) =>
      ((means[tile - grid.across] ?? grey) + 2 * grey + (means[tile + grid.across] ?? grey)) / 4,
  );
}

/** Whether a frame has so little detail left that it may be blurred. */
export function mayBeBlurred({ view }: Search): boolean {
  const soft = view.weights.filter((weight) => weight < detailFrom);
  return soft.length >= view.grid.count / 2;
}

/**
 * A dialog's veil can blur the page past finding it by its detail. It is still the page if its
 * coarse greys are those of a known map, dimmed. What is sharp then lies on top.
 */
export function explainBlurred(search: Search, backdrop: Backdrop): Explanation | undefined {
  const { view } = search;
  const { grid } = view;
  const all = backdrop.map(({ offset, box, isPinned }): Region => {
    return { fit: search.fit(offset), box, isPinned, isTied: false, tone: PLAIN_TONE };
  });
  const expected = new Expected(view, all);
  const [shown, seen] = [coarseGreys(grid, expected.image), coarseGreys(grid, view.image)];
  const patchOf = (tile: number) => ({ shown: shown[tile]!, seen: seen[tile]! });
  const residualOf = (tile: number, line: (grey: number) => number) =>
    Math.abs(line(shown[tile]!) - seen[tile]!);

  // The rim of the screen is behind the veil wherever the dialog lies, so it gives the first line.
  const isRim = (tile: number) =>
    Math.abs((tile % grid.across) / grid.across - 0.5) > 0.35 ||
    Math.abs(tile / grid.count - 0.5) > 0.42;
  const soft = grid.tiles.filter((tile) => view.weights[tile]! < detailFrom);
  const first = lineThrough(soft.filter(isRim).map(patchOf));
  const within = Math.max(changedGrey, median(soft.map((tile) => residualOf(tile, first))));
  const line = lineThrough(soft.filter((tile) => residualOf(tile, first) <= within).map(patchOf));
  const behind = soft.filter((tile) => residualOf(tile, line) <= changedGrey);

  const slope = line(1) - line(0);
  const spread = standardDeviation(behind.map((tile) => shown[tile]!));
  const residual = mean(behind.map((tile) => residualOf(tile, line)));
  const tone = toneFrom(line);
  const isBehindVeil =
    isVeiled(tone) &&
    behind.length >= grid.count / 2 &&
    slope >= noiseShare &&
    // Any grey screen would fit a page of one grey.
    spread >= faintGrey &&
    residual <= spread * slope * smallShare;
  if (!isBehindVeil) return undefined;

  const { pixels, width } = expected.image;
  const isBehind = new Uint8Array(grid.count);
  for (const tile of behind) isBehind[tile] = 1;
  for (let at = 0; at < pixels.length; at++) {
    const row = Math.floor(at / width / TILE_ROWS);
    const tile = row * grid.across + Math.floor((at % width) / TILE_CELLS);
    pixels[at] = isBehind[tile] ? view.image.pixels[at]! : tone[pixels[at]!]!;
  }
  expected.scores.set(view.weights.map((weight) => (weight < detailFrom ? 0 : -weight)));
  for (const region of all) region.tone = tone;
  const misfits = findMisfits({ view, expected, isAnimated: () => false }).map(({ kind, box }) => ({
    box,
    kind: kind === 'overlay' ? kind : ('unknown' as const),
  }));
  return { main: all.at(-1)!, regions: all.slice(0, -1), misfits, expected };
}
