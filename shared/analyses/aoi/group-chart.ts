// One measure of each AOI by group: every participant's point, the mean and its 95% interval.
import { max } from 'd3-array';
import { scaleLinear } from 'd3-scale';
import { UserError } from '../../common/errors.ts';
import type { Size } from '../../common/math/geometry.ts';
import { clamp, sum } from '../../common/math/statistics.ts';
import type { PictureInput } from '../../plots/on-page/kind.ts';
import type { ChartPicture } from '../../plots/on-page/picture.ts';
import { spellingNotes } from '../../project/grouping.ts';
import { variableOf } from '../../project/variables.ts';
import { axisBelow, axisHeight, ticksAcross, type Scale } from '../../plots/svg/axes.ts';
import { circle, GRID, INK, label, line, MUTED, path, type Shape } from '../../plots/svg/shapes.ts';
import { BOLD, fitted, widestOf, wrapped } from '../../plots/svg/text.ts';
import {
  estimateOf,
  formatInterval,
  formatMean,
  measureNamed,
  displayUnitOf,
  shownInterval,
  whoCounts,
  type Estimate,
} from './estimate.ts';
import { MEASURE_TITLES, type SummedMeasure } from './measure-titles.ts';
import { measuresOfPicture, type PageMeasures, type GroupSummaryRow } from './page-measures.ts';
import type { PersonValues } from './person.ts';

interface Block {
  name: string;
  colour: string;
  rows: (Estimate & { group: string })[];
}

/** With few participants, an interval can be far wider than the points. This limits the axis. */
const MAX_AXIS_PER_POINT = 1.5;
const TAG_COLOUR = '#3d4754';
/** Between two AOIs, in rows. */
const BLOCK_GAP = 0.35;

/** For each participant with gaze, whether they are in no group. */
function ungroupedOf({ participantIds, segments, groupVariable = '' }: PageMeasures): boolean[] {
  const grouped = segments.filter((segment) => variableOf(segment, groupVariable) !== '');
  const groupedIds = new Set(grouped.map(({ participant }) => participant.id));
  return participantIds.map((id) => !groupedIds.has(id));
}

function blocksOf(input: PictureInput, measured: PageMeasures, measure: SummedMeasure): Block[] {
  const isUngrouped = ungroupedOf(measured);
  const rowOf = (group: string, people: PersonValues) => ({
    ...estimateOf(people, measure),
    group,
  });

  /** Those in no group get a row too, so that the chart shows everyone whom its n counts. */
  function rowsOf([everyone, ...groups]: GroupSummaryRow[]) {
    const { people } = everyone!;
    if (groups.length === 0) return [rowOf('All', people)];
    const rows = groups.map((row) => rowOf(row.group, row.people));
    const others = people[measure].filter((_, index) => isUngrouped[index]);
    return others.length > 0
      ? [...rows, rowOf('No group', { ...people, [measure]: others })]
      : rows;
  }

  if (!input.spec.byTag) {
    const byAoi = Map.groupBy(measured.summary, ({ aoi }) => aoi.name);
    return input.aois.map(({ name, colour }) => ({ name, colour, rows: rowsOf(byAoi.get(name)!) }));
  }
  if (measured.byTag.length === 0)
    throw new UserError('No AOI of the page has a tag. Give them tags first.');
  return [...Map.groupBy(measured.byTag, ({ tag }) => tag)].map(([name, all]) => ({
    name,
    colour: TAG_COLOUR,
    rows: rowsOf(all),
  }));
}

/** Spreads overlapping points vertically (dodging). */
function dodged(xs: readonly number[], radius: number, room: number) {
  const stacks = Map.groupBy(
    xs.toSorted((a, b) => a - b),
    (x) => Math.round(x / (2 * radius)),
  );
  return [...stacks.values()].flatMap((stack) => {
    const step = Math.min(2 * radius, room / Math.max(1, stack.length - 1));
    return stack.map((x, index) => ({ x, dy: (index - (stack.length - 1) / 2) * step }));
  });
}

/** An end that is beyond the axis is drawn as an arrow. */
function intervalShapes(ends: number[], toX: Scale, y: number, size: number): Shape[] {
  const [least, most] = toX.domain() as [number, number];
  const stroke = { stroke: INK, strokeWidth: 1.6, fill: 'none' };
  const xs = ends.map((end) => toX(clamp(end, least, most)));
  const caps = ends.map((end, side) => {
    const isCut = end < least - 1e-9 || end > most + 1e-9;
    const back = isCut ? xs[side]! + (side === 0 ? size : -size) : xs[side]!;
    return path(
      `M${back} ${y - size}L${xs[side]} ${y}L${back} ${y + size}`,
      stroke,
      y - size,
      y + size,
    );
  });
  return [line(xs[0]!, y, xs[1]!, y, stroke), ...caps];
}

function diamond(x: number, y: number, size: number): Shape {
  const d = `M${x} ${y - size}L${x + size} ${y}L${x} ${y + size}L${x - size} ${y}Z`;
  return path(d, { fill: INK, stroke: '#fff', strokeWidth: 1 }, y - size, y + size);
}

function drawBlocks(
  blocks: Block[],
  measure: SummedMeasure,
  size: Size,
  fontSize: number,
): Shape[] {
  const { factor, unit } = displayUnitOf(measure);
  const all = blocks.flatMap(({ rows }) => rows);
  const groupOf = ({ group, values }: Block['rows'][number]) =>
    `${fitted(group, size.width / 8, fontSize)} (n = ${values.length})`;
  const nameWidth = Math.min(
    size.width / 4,
    widestOf(
      blocks.map(({ name }) => name),
      fontSize,
      BOLD,
    ),
  );
  const groupsLeft = nameWidth + fontSize;
  const intervalsLeft =
    size.width -
    widestOf(
      all.map((row) => formatInterval(row, measure)),
      fontSize,
    );
  const meansRight = intervalsLeft - fontSize / 2;
  const meanWidth = widestOf(
    all.map(({ mean }) => formatMean(mean, measure)),
    fontSize,
    BOLD,
  );
  const left = groupsLeft + widestOf(all.map(groupOf), fontSize) + fontSize * 1.2;

  const greatest = max(all, ({ values }) => max(values)) ?? 0;
  const reach = clamp(max(all, ({ high }) => high) ?? 0, greatest, greatest * MAX_AXIS_PER_POINT);
  const most = measure === 'looked' ? 100 : reach * factor || 1;
  const toX = scaleLinear([0, most], [left, meansRight - meanWidth - fontSize * 1.5]).nice();
  const bottom = size.height - axisHeight(fontSize);
  const rowHeight = bottom / (all.length + blocks.length * BLOCK_GAP);
  const radius = Math.min(fontSize * 0.36, rowHeight * 0.24);

  function drawRow(row: Block['rows'][number], colour: string, y: number): Shape[] {
    const baseline = y + fontSize * 0.36;
    const xs = row.values.map((value) => toX(value * factor));
    const ends = shownInterval(row).map((end) => end * factor);
    return [
      label(groupsLeft, baseline, groupOf(row), { fontSize, fill: MUTED }),
      ...(Number.isFinite(row.low) ? intervalShapes(ends, toX, y, radius * 0.8) : []),
      ...dodged(xs, radius, rowHeight * 0.9 - 2 * radius).map(({ x, dy }) =>
        circle(x, y + dy, radius, { fill: colour, fillOpacity: 0.75, stroke: '#fff' }),
      ),
      ...(xs.length > 0 ? [diamond(toX(row.mean * factor), y, radius * 1.1)] : []),
      label(meansRight, baseline, formatMean(row.mean, measure), {
        fontSize,
        fontWeight: BOLD,
        textAnchor: 'end',
      }),
      label(intervalsLeft, baseline, formatInterval(row, measure), { fontSize, fill: MUTED }),
    ];
  }

  const blockHeight = bottom / blocks.length;
  const shapes = blocks.flatMap(({ name, colour, rows }, index) => {
    const top = index * blockHeight;
    const middleOf = (row: number) => top + (BLOCK_GAP / 2 + row + 0.5) * rowHeight;
    const lines = wrapped(name, nameWidth + 1, fontSize, BOLD);
    const last = Math.min(lines.length, rows.length) - 1;
    const heading = [
      ...lines.slice(0, last),
      fitted(lines.slice(last).join(' '), nameWidth, fontSize, BOLD),
    ];
    return [
      line(0, top, size.width, top, { stroke: GRID }),
      ...heading.map((text, row) =>
        label(0, middleOf(0) + fontSize * (0.36 + 1.1 * row), text, { fontSize, fontWeight: BOLD }),
      ),
      ...rows.flatMap((row, at) => drawRow(row, colour, middleOf(at))),
    ];
  });
  const title = MEASURE_TITLES[measure] + (unit && ` (${unit.trim()})`);
  const axis = axisBelow(toX, ticksAcross(toX, fontSize), {
    y: bottom,
    gridTop: 0,
    fontSize,
    title,
  });
  return [...axis, ...shapes];
}

export function groupChart(input: PictureInput): ChartPicture {
  const measure = measureNamed(input.spec.measure);
  const measured = measuresOfPicture(input);
  const blocks = blocksOf(input, measured, measure);
  const rowCount = sum(blocks.map(({ rows }) => rows.length + BLOCK_GAP));
  const isGrouped = measured.summary.some(({ group }) => group !== '');
  const by = [input.spec.byTag ? 'tag' : 'AOI', ...(isGrouped ? [measured.groupVariable] : [])];
  const only = whoCounts(measure) === 'participants' ? '' : ' who looked';
  const isCut = blocks.some(({ rows }) => rows.some(({ low }) => low < 0));
  const notes = [
    `Dots are participants${only}. Diamonds are means, and lines are 95% intervals${isCut ? ', cut at 0' : ''}.`,
    'An arrow shows that an interval goes beyond the axis.',
    ...spellingNotes(measured.segments, measured.groupVariable),
  ];
  return {
    title: `${MEASURE_TITLES[measure]} by ${by.join(' and ')}`,
    heights: (fontSize) => [
      rowCount * fontSize * 1.1 + axisHeight(fontSize),
      rowCount * fontSize * 6 + axisHeight(fontSize),
    ],
    draw: (size, fontSize) => drawBlocks(blocks, measure, size, fontSize),
    note: notes.join(' '),
  };
}
