// Covers the version with patches: one for each largest section whose content moved as a whole.
import { boxAround, centreOf } from '../../common/math/boxes.ts';
import { median } from '../../common/math/statistics.ts';
import type { Knots, Patch } from '../../screen-map/version-map.ts';
import type { Axis } from '../layout/borders.ts';
import type { Card } from '../layout/cards.ts';
import type { Block } from '../layout/layout.ts';
import { EDGES } from '../layout/sections.ts';
import { columnOf, findColumns, type Column } from './columns.ts';
import { marginKnots } from './margins.ts';
import type { Pairing } from './pairs.ts';
import type { Target } from './targets.ts';

const SAME_SHIFT_PX = 4;
const BESIDE_PX = 2;

/** A patch, and the tokens of the version in it. */
export interface FilledPatch extends Patch, Pick<Block, 'first' | 'end'> {}

export interface PatchRequest {
  pairing: Pairing;
  targets: readonly (Target | undefined)[];
  cardOf: readonly (Card | undefined)[];
  zoom: number;
  isReflowed: boolean;
}

function rising(knots: Knots): Knots {
  const kept: Knots = [];
  for (const knot of knots) {
    const last = kept.at(-1);
    if (!last || (knot[0] > last[0] && knot[1] > last[1])) kept.push(knot);
  }
  return kept;
}

/** The two ends of the content, if all of it has one shift. */
function shiftedAlong(targets: readonly Target[], axis: Axis, zoom: number): Knots | undefined {
  const shifts = targets.flatMap(({ from, to }) => {
    const edges = EDGES[axis].map((edge) => to[edge] - from[edge] / zoom);
    // The edges of a word are less exact than its centre, but show a picture of another size.
    return Math.abs(edges[0]! - edges[1]!) > 2 * SAME_SHIFT_PX
      ? edges
      : [(edges[0]! + edges[1]!) / 2];
  });
  const shift = zoom === 1 ? Math.round(median(shifts)) : median(shifts);
  if (shifts.some((each) => Math.abs(each - shift) > SAME_SHIFT_PX)) return undefined;
  const content = boxAround(targets.map(({ from }) => from));
  return EDGES[axis].map((edge) => [content[edge], content[edge] / zoom + shift]);
}

/** The edges of each word of a line, or of a picture and the part of it that both images show. */
function edgesAlong(targets: readonly Target[], axis: Axis): Knots {
  const [start, end] = EDGES[axis];
  const [{ pair }] = targets as [Target];
  if (axis === 'x' && targets.length > 1) {
    const sure = targets.filter(
      (each, index) => each.pair ?? (index === 0 || index === targets.length - 1),
    );
    return rising(
      sure.flatMap(({ from, to }): Knots => [
        [from[start], to[start]],
        [from[end], to[end]],
      ]),
    );
  }
  const from = boxAround(targets.map((each) => each.from));
  const to = boxAround(targets.map((each) => each.to));
  const [inner, pageInner] = pair?.crops ?? [from, to];
  return rising([
    [from[start], to[start]],
    [inner[start] + 1, pageInner[start] + 1],
    [inner[end] - 1, pageInner[end] - 1],
    [from[end], to[end]],
  ]);
}

function goesOn(before: Target | undefined, target: Target | undefined): boolean {
  if (!before || !target) return before === target;
  const isFurther = centreOf(target.to).x >= centreOf(before.to).x;
  return isFurther && before.line === target.line && before.isDoubtful === target.isDoubtful;
}

class PatchMaker {
  readonly patches: FilledPatch[] = [];
  private readonly request: PatchRequest;
  private readonly columns: Column[];

  constructor(request: PatchRequest) {
    const { pairing, targets, zoom, isReflowed } = request;
    this.request = request;
    this.columns = isReflowed ? findColumns(pairing.version, targets, zoom) : [];
  }

  cover(block: Block): void {
    const { area, first, end, parts } = block;
    const own = this.request.targets.slice(first, end);
    if (own.every((target) => !target)) return void this.patches.push({ area, first, end });
    const isAlike = own.every((target) => target && target.isDoubtful === own[0]?.isDoubtful);
    const [x, y] = (['x', 'y'] as const).map((axis) =>
      isAlike ? shiftedAlong(own as Target[], axis, this.request.zoom) : undefined,
    );
    if (x && y && this.keepsItsLines(block)) this.add(block, { x, y });
    else if (parts.length === 0) this.coverLine(block);
    else parts.forEach((part) => this.cover(part));
  }

  /** In a card, the frame tells where the space beside a line is. */
  private columnAt(index: number): Column | undefined {
    const { line, isPicture } = this.request.pairing.version.tokens[index]!;
    return isPicture || this.request.cardOf[index] ? undefined : columnOf(this.columns, line.box);
  }

  /** Whether the space beside its lines moves with their words. */
  private keepsItsLines({ first, end }: Block): boolean {
    const { targets, pairing, isReflowed } = this.request;
    const { tokens } = pairing.version;
    for (let index = first; isReflowed && index < end; index++) {
      const { pair, to, line } = targets[index]!;
      if (tokens[index]!.line === tokens[index - 1]?.line || tokens[index]!.isPicture) continue;
      if (this.columnAt(index) || (pair && to.left - line.box.left > 2 * SAME_SHIFT_PX))
        return false;
    }
    return true;
  }

  /** A line is split where it breaks on the page. The space beside it keeps its place in the column. */
  private coverLine(block: Block): void {
    const { targets, pairing, zoom } = this.request;
    const { tokens } = pairing.version;
    const { area, first, end } = block;
    const knotsOf = (own: Target[]) => ({
      x: edgesAlong(own, 'x'),
      y: shiftedAlong(own, 'y', zoom) ?? edgesAlong(own, 'y'),
    });
    if (tokens[first]!.isPicture) return this.add(block, knotsOf([targets[first]!]));

    const { box } = tokens[first]!.line;
    let piece = { first, left: Math.max(area.left, box.left - BESIDE_PX) };
    for (let index = first + 1; index <= end; index++) {
      if (index < end && goesOn(targets[index - 1], targets[index])) continue;
      const right =
        index < end
          ? (tokens[index - 1]!.box.right + tokens[index]!.box.left) / 2
          : Math.min(area.right, box.right + BESIDE_PX);
      const part = { area: { ...area, left: piece.left, right }, first: piece.first, end: index };
      const own = targets.slice(piece.first, index) as Target[];
      if (own[0]) this.add(part, knotsOf(own), ['y']);
      else this.patches.push(part);
      if (index === end && own[0]) {
        const column = this.columnAt(first);
        const x = column?.x ?? [[box.left, own[0].line.box.left]];
        this.add({ ...part, area }, { ...knotsOf(own), x }, column ? ['y'] : ['x', 'y']);
      }
      piece = { first: index, left: right };
    }
  }

  /** `fitted` are the axes along which the margins are fitted to those on the page. */
  private add(
    block: Omit<Block, 'parts'>,
    inner: Record<Axis, Knots>,
    fitted: Axis[] = ['x', 'y'],
  ): void {
    const { area, first, end } = block;
    const { pairing, zoom, isReflowed } = this.request;
    const targets = this.request.targets.slice(first, end) as Target[];
    const lines = [...new Set(pairing.version.tokens.slice(first, end).map(({ line }) => line))];
    const content = boxAround(lines.map(({ box }) => box));
    const request = {
      version: { layout: pairing.version, lines, content, area },
      page: pairing.page,
      targets,
      zoom,
    };
    const [x, y] = (['x', 'y'] as const).map((axis) => {
      const [before, after] = ([0, 1] as const).map((side) => {
        const start = inner[axis].at(-side)!;
        const margin =
          isReflowed && fitted.includes(axis) ? marginKnots(request, axis, side, start) : [];
        const [own, other] = margin.at(-1) ?? start;
        const edge = area[EDGES[axis][side]];
        const isShort = side === 0 ? edge < own : edge > own;
        return isShort ? [...margin, [edge, other + (edge - own) / zoom] as Knots[number]] : margin;
      });
      return [...before!.reverse(), ...inner[axis], ...after!];
    }) as [Knots, Knots];
    const status = targets[0]!.isDoubtful && { status: 'doubtful' as const };
    this.patches.push({ area, first, end, knots: { x, y }, ...status });
  }
}

export function coverWithPatches(request: PatchRequest): FilledPatch[] {
  const maker = new PatchMaker(request);
  maker.cover(request.pairing.version.whole);
  return maker.patches;
}
