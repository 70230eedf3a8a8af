// Transitions between AOIs, as a matrix.
import { max } from 'd3-array';
import { scaleBand } from 'd3-scale';
import { UserError } from '../../common/errors.ts';
import type { Size } from '../../common/math/geometry.ts';
import { countColour, countColours } from '../../plots/on-page/colours.ts';
import type { PictureInput } from '../../plots/on-page/kind.ts';
import type { ChartPicture } from '../../plots/on-page/picture.ts';
import { swatch, swatchWidth } from '../../plots/svg/legend.ts';
import { label, moved, MUTED, rect, type Shape } from '../../plots/svg/shapes.ts';
import { BOLD, fitted, inkOn, textWidth, widestOf } from '../../plots/svg/text.ts';
import { measuresOfPicture } from './page-measures.ts';
import type { Transition } from './transitions.ts';

type Aois = PictureInput['aois'];

/** More rows do not fit on a slide. */
const MAX_AOIS = 16;

/** The AOIs with the most transitions, in their original order. */
function busiest(aois: Aois, pairs: readonly Transition[]): Aois {
  const counts = new Map<number, number>();
  for (const { from, to, count } of pairs)
    for (const index of [from, to]) counts.set(index + 1, (counts.get(index + 1) ?? 0) + count);
  return aois
    .toSorted((a, b) => (counts.get(b.number) ?? 0) - (counts.get(a.number) ?? 0))
    .slice(0, MAX_AOIS)
    .sort((a, b) => a.number - b.number);
}

function drawMatrix(
  aois: Aois,
  counts: (number | null)[][],
  most: number,
  size: Size,
  fontSize: number,
): Shape[] {
  const names = aois.map(({ name }) => name);
  const badges = aois.map(({ name, colour, number }) => ({
    label: name,
    colour,
    badge: String(number),
  }));
  const badgeWidth = swatchWidth(badges, fontSize);
  const nameWidth = Math.min(size.width * 0.36, widestOf(names, fontSize));
  const left = nameWidth + badgeWidth + fontSize;
  const indexes = [...aois.keys()];
  const toX = scaleBand(indexes, [left, size.width]).paddingInner(0.03);
  const toY = scaleBand(indexes, [fontSize * 3.4, size.height]).paddingInner(0.06);
  const [width, height] = [toX.bandwidth(), toY.bandwidth()];
  const nameRoom = width - badgeWidth - fontSize * 0.6;
  const areColumnsNamed = widestOf(names, fontSize) <= nameRoom;
  const heading = { fontSize, fontWeight: BOLD };

  const heads = indexes.flatMap((index) => {
    const [badge, name] = [swatch(badges[index]!, badgeWidth, fontSize), names[index]!];
    const [rowY, columnY] = [toY(index)! + height / 2, fontSize * 2.4];
    const named = areColumnsNamed ? name : '';
    const textX = badgeWidth + (named ? fontSize * 0.4 : 0);
    const columnX = toX(index)! + (width - textX - textWidth(named, fontSize)) / 2;
    return [
      label(nameWidth, rowY + fontSize * 0.36, fitted(name, nameWidth, fontSize), {
        fontSize,
        textAnchor: 'end',
      }),
      ...moved(badge, nameWidth + fontSize / 2, rowY),
      ...moved(badge, columnX, columnY),
      label(columnX + textX, columnY + fontSize * 0.36, named, { fontSize }),
    ];
  });
  const cells = indexes.flatMap((from) =>
    indexes.flatMap((to) => {
      const [x, y, count] = [toX(to)!, toY(from)!, counts[from]![to] ?? null];
      const fill = from === to || count === null ? '#e9ebee' : countColour(count / (most || 1));
      const style = { fontSize, fill: count ? inkOn(fill) : MUTED, textAnchor: 'middle' };
      return [
        rect(x, y, width, height, { fill }),
        label(
          x + width / 2,
          y + height / 2 + fontSize * 0.36,
          from === to ? '' : String(count ?? '–'),
          style,
        ),
      ];
    }),
  );
  return [
    label(left - fontSize / 2, fontSize * 2.76, 'From', { ...heading, textAnchor: 'end' }),
    label((left + size.width) / 2, fontSize, 'To', { ...heading, textAnchor: 'middle' }),
    ...heads,
    ...cells,
  ];
}

export function transitionChart(input: PictureInput): ChartPicture {
  if (input.aois.length < 2) throw new UserError('Transitions need two AOIs. Draw or choose more.');
  const { transitions, summary } = measuresOfPicture(input);
  const { pairs } = transitions[0]!;
  const measured = new Set(
    summary.filter((row) => row.summary.participants).map(({ aoi }) => aoi.name),
  );
  const aois = busiest(input.aois, pairs);
  const found = new Map(pairs.map(({ from, to, count }) => [`${from + 1} ${to + 1}`, count]));
  const counts = aois.map((from) =>
    aois.map(
      (to) =>
        found.get(`${from.number} ${to.number}`) ??
        (measured.has(from.name) && measured.has(to.name) ? 0 : null),
    ),
  );
  const most = max(counts.flat(), (count) => count) ?? 0;
  const cut =
    aois.length < input.aois.length
      ? ` Only the ${aois.length} of ${input.aois.length} AOIs with the most transitions are shown.`
      : '';
  return {
    heights: (fontSize) => [
      (aois.length * 1.3 + 3.4) * fontSize,
      (aois.length * 6 + 3.4) * fontSize,
    ],
    draw: (size, fontSize) => drawMatrix(aois, counts, most, size, fontSize),
    legend: {
      title: 'Transitions',
      colours: countColours(),
      range: [0, most],
      unit: '',
      isWhole: true,
    },
    note: `How often the gaze went from one AOI to the next, over all participants. Fixations outside all AOIs are ignored.${cut}`,
  };
}
