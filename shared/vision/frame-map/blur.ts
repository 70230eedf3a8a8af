import type { Box } from '../../common/math/boxes.ts';
import { clamp, mean, median, standardDeviation, sum } from '../../common/math/statistics.ts';
import type { Offset } from '../matching/fit.ts';
import type { Search } from '../matching/search.ts';
import { TILE_CELLS, TILE_ROWS, type TileGrid } from '../matching/tiles.ts';
import type { GreyImage } from '../pixels/strips.ts';
import { TUNING } from '../tuning.ts';
import { Expected } from './expected.ts';
import type { Explanation } from './explain.ts';
import { findMisfits } from './misfits.ts';
import type { Region } from './regions.ts';
import { isVeiled, lineThrough, PLAIN_TONE, toneFrom } from './tone.ts';

const { detailFrom, noiseShare, minChange } = TUNING.matching;
const { faintGrey, otherGrey } = TUNING.greys;
const { smallShare } = TUNING.following;
const { mostShare } = TUNING.deciding;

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
  const within = Math.max(minChange, median(soft.map((tile) => residualOf(tile, first))));
  const line = lineThrough(soft.filter((tile) => residualOf(tile, first) <= within).map(patchOf));
  const behind = soft.filter((tile) => residualOf(tile, line) <= minChange);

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
    residual <= spread * slope * smallShare &&
    followsContent(behind, all.at(-1)!, expected.owners, shown, seen);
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

/** A dark sidebar beside a light page fits any offset. The steps from tile to tile do not. */
function followsContent(
  tiles: readonly number[],
  main: Region,
  owners: readonly Region[],
  shown: readonly number[],
  seen: readonly number[],
): boolean {
  const { across } = main.fit.view.grid;
  const own = new Set(tiles.filter((tile) => owners[tile] === main));
  const pairs = [...own].filter((tile) => own.has(tile + 2 * across));
  const stepsOf = (greys: readonly number[]) =>
    pairs.map((tile) => clamp(greys[tile + 2 * across]! - greys[tile]!, -otherGrey, otherGrey));
  const [a, b] = [stepsOf(shown), stepsOf(seen)];
  const product = (x: number[], y: number[]) => sum(x.map((value, index) => value * y[index]!));
  return product(a, b) > mostShare * Math.sqrt(product(a, a) * product(b, b));
}
